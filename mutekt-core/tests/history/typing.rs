//! The steps that typing and dragging make.

use std::time::Duration;

use mutekt_core::{
    adapter::{Gesture, Typing},
    prelude::*,
    text::Codec,
};

use crate::undo_all;

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Trip {
    bags: u8,
    seats: u8,
}

const fn trip(bags: u8, seats: u8) -> Trip {
    Trip { bags, seats }
}

/// On the way to 300, the field holds 3 and then 30.
fn type_too_many(bags: &Mutable<u8>) -> Typing {
    let mut typing = Typing::new(bags, Codec::standard());
    for text in ["3", "30", "300"] {
        typing.input(text);
    }
    assert_eq!(bags.get(), 30);
    typing
}

#[test]
fn a_drag_is_one_step_in_a_default_history() {
    let model = MutableTrip::default();
    let history = History::new(&model, 100);
    let drag = Gesture::begin(&model.bags);
    (1..=200).for_each(|bags| model.bags.set(bags));
    drop(drag);
    assert_eq!(undo_all(&history, &model), [trip(0, 0)]);
}

#[test]
fn typing_that_is_given_up_leaves_no_step() {
    for pause in [Duration::ZERO, Duration::from_secs(3600)] {
        let model = MutableTrip::default();
        let history = History::new(&model, 100).merge_within(pause);
        model.bags.set(7);
        history.end_step();
        type_too_many(&model.bags).escape();
        assert_eq!(model.get(), trip(7, 0));
        assert_eq!(undo_all(&history, &model), [trip(0, 0)]);
    }
}

#[test]
fn an_edit_that_the_typing_joined_is_still_undone() {
    let model = MutableTrip::default();
    let history = History::new(&model, 100).merge_within(Duration::from_secs(3600));
    model.set(trip(7, 1));
    type_too_many(&model.bags).escape();
    assert_eq!(undo_all(&history, &model), [trip(0, 0)]);
}

#[test]
fn another_fields_step_outlasts_the_typing_around_it() {
    let model = trip(7, 0).mutable();
    let history = History::new(&model, 100);
    let mut typing = type_too_many(&model.bags);
    model.seats.set(2);
    typing.escape();
    assert_eq!(model.get(), trip(7, 2));
    assert_eq!(undo_all(&history, &model), [trip(7, 0)]);
}
