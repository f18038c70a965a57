use std::ops::Range;

use mutekt_core::prelude::*;

use crate::{heard::Heard, models::*};

#[derive(Clone, Debug, PartialEq)]
enum Page {
    Loading,
    Loaded(Note),
    Failed(String),
}

fn loaded(page: &Mutable<Page>) -> Option<MutableNote> {
    page.try_project(
        |page| {
            if let Page::Loaded(note) = page {
                Some(note)
            } else {
                None
            }
        },
        |page| {
            if let Page::Loaded(note) = page {
                Some(note)
            } else {
                None
            }
        },
    )
}

#[test]
fn tuple_items_of_one_type_are_separate_places() {
    let pair = Mutable::from_value((1, 2));
    let (first, second) = (
        pair.project(|p| &p.0, |p| &mut p.0),
        pair.project(|p| &p.1, |p| &mut p.1),
    );
    let heard = [&first, &second].map(Heard::changes_of);
    first.set(3);
    pair.update(|pair| pair.1 = 4);
    assert_eq!(heard.each_ref().map(Heard::take), [[3], [4]]);
    assert_ne!(first.place_id(), second.place_id());
}

#[test]
fn projections_made_by_one_piece_of_code_keep_what_each_captured() {
    let cells = Mutable::from_value([0; 3]);
    let cell = |at: usize| cells.project(move |cells| &cells[at], move |cells| &mut cells[at]);
    let handles = [0, 1, 2].map(cell);
    let heard = handles.each_ref().map(Heard::changes_of);
    handles[1].set(7);
    assert_eq!(cells.get(), [0, 7, 0]);
    assert_eq!(heard.each_ref().map(Heard::calls), [0, 1, 0]);
    assert_ne!(handles[0].place_id(), handles[1].place_id());
}

#[test]
fn a_field_of_a_foreign_struct_wakes_its_ancestors() {
    let range: Mutable<Range<u8>> = Mutable::from_value(1..2);
    let heard = Heard::changes_of(&range);
    range
        .project(|range| &range.end, |range| &mut range.end)
        .set(9);
    assert_eq!(heard.take(), vec![1..9; 1]);
}

#[test]
fn a_write_through_a_projection_wakes_the_field_that_it_overlaps() {
    let board = board_of(notes(1..=2)).mutable();
    let alias = board.project(|board| &board.listed, |board| &mut board.listed);
    let (field, other) = (board.listed.row(&1).unwrap(), board.listed.row(&2).unwrap());
    let aliased = Heard::changes_of(&alias.row(&1).unwrap().stars);
    let (stars, other) = (Heard::changes_of(&field.stars), Heard::changes_of(&other));
    alias.row(&1).unwrap().stars.set(1);
    field.stars.set(2);
    assert_eq!((stars.take(), aliased.take()), (vec![1, 2], vec![1, 2]));
    assert_eq!(other.calls(), 0);
}

#[test]
fn a_variant_is_present_only_while_the_enum_is_that_variant() {
    let page = Mutable::from_value(Page::Loading);
    assert!(loaded(&page).is_none());

    page.set(Page::Loaded(note(1)));
    let inside = loaded(&page).unwrap();
    inside.title.set("edited".into());
    assert_eq!(page.get(), Page::Loaded(titled(1, "edited")));

    page.set(Page::Failed("offline".into()));
    inside.title.set("late".into());
    assert_eq!(page.get(), Page::Failed("offline".into()));
    assert_eq!(
        (inside.is_present(), inside.title.get()),
        (false, "edited".into())
    );

    page.set(Page::Loaded(note(2)));
    assert_eq!((inside.is_present(), inside.get()), (true, note(2)));
}

#[test]
fn a_projection_goes_when_a_write_to_a_field_takes_its_part_away() {
    let board = board_of(notes([1])).mutable();
    let flow = board.as_state_flow();
    let selected = flow.try_project(|board| board.selected.as_ref()).unwrap();
    let length = selected.map(|note| note.title.len());
    assert_eq!(length.get(), 6);
    board.selected.some().unwrap().title.set("new".into());
    board.selected.set(None);
    assert_eq!(
        (selected.is_present(), selected.get(), length.get()),
        (false, titled(1, "new"), 3)
    );
}

#[test]
fn a_projection_may_choose_its_part_by_another_field() {
    let board = board_of(notes(0..2)).mutable();
    let current = board
        .as_state_flow()
        .project(|board| &board.plain[board.clock as usize].title);
    let heard = Heard::changes_of(&current);
    board.plain.row(&1).unwrap().title.set("second".into());
    board.clock.set(1);
    assert_eq!(heard.take(), ["second"]);
}
