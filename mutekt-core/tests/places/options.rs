use mutekt_core::prelude::*;

use crate::{heard::Heard, models::*};

#[test]
fn some_is_none_while_the_option_is() {
    let board = MutableBoard::default();
    assert!(board.selected.some().is_none());
    assert!(board.as_state_flow().selected.some().is_none());
    board.selected.set(Some(note(1)));
    assert_eq!(board.selected.some().unwrap().get(), note(1));
}

#[test]
fn a_child_view_sees_its_last_value_while_the_option_becomes_none() {
    let board = board_of(notes([1])).mutable();
    let child = board.as_state_flow().selected.some().unwrap();
    let (sender, seen) = std::sync::mpsc::channel();
    let _parent = board.selected.observe(move |selected| {
        sender
            .send((selected.is_some(), child.title.get()))
            .unwrap();
    });
    board.selected.some().unwrap().title.set("edited".into());
    board.selected.set(None);
    assert_eq!(seen.try_iter().last(), Some((false, "edited".into())));
}

#[test]
fn some_names_whatever_is_inside_and_not_one_record() {
    let board = board_of(notes([1])).mutable();
    let inside = board.selected.some().unwrap();
    let presence = Heard::changes_of(&inside.presence());
    board.selected.set(Some(note(2)));
    assert_eq!(inside.get(), note(2));
    inside.id.set(3);
    assert_eq!(board.selected.get(), Some(titled(3, "note 2")));
    assert_eq!(presence.calls(), 0);
}

#[test]
fn replacing_the_option_wakes_only_the_fields_that_differ() {
    let board = board_of(notes([1])).mutable();
    let inside = board.selected.some().unwrap();
    let (title, stars) = (
        Heard::changes_of(&inside.title),
        Heard::changes_of(&inside.stars),
    );
    board.selected.set(Some(titled(1, "other")));
    assert_eq!((title.calls(), stars.calls()), (1, 0));
}

#[test]
fn an_option_in_an_option_is_gone_when_either_is_none() {
    let outer = Mutable::from_value(Some(Some(1)));
    let inner = outer.some().unwrap().some().unwrap();
    for emptied in [Some(None), None] {
        outer.set(Some(Some(2)));
        assert_eq!((inner.is_present(), inner.get()), (true, 2));
        outer.set(emptied);
        inner.set(3);
        assert_eq!(
            (inner.is_present(), inner.get(), outer.get()),
            (false, 2, emptied)
        );
    }
}

#[test]
fn a_float_in_an_option_compares_by_bits() {
    #[derive(Clone, PartialEq, MutableModel)]
    struct Gauge {
        level: Option<f64>,
    }
    let gauge = Gauge { level: Some(0.0) }.mutable();
    let level = gauge.level.some().unwrap();
    let heard = Heard::changes_of(&level);
    for (value, calls) in [(-0.0, 1), (f64::NAN, 1), (f64::NAN, 0)] {
        level.set(value);
        assert_eq!(heard.calls(), calls, "setting {value}");
    }
}

#[test]
fn flat_map_follows_the_selected_row() {
    let board = board_of(notes(1..=2)).mutable();
    let (selected, rows) = (Mutable::from_value(1), board.as_state_flow().listed.clone());
    let title = selected.flat_map(move |id| rows.row(id).unwrap().title.clone());
    let heard = Heard::changes_of(&title);
    selected.set(2);
    board
        .listed
        .row(&1)
        .unwrap()
        .title
        .set("not selected".into());
    board.listed.row(&2).unwrap().title.set("selected".into());
    board.listed.remove(&2);
    assert_eq!(heard.take(), ["note 2", "selected"]);
    assert_eq!(title.get(), "selected");
}
