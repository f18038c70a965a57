//! Rule 9.

use std::task::Poll;

use mutekt_core::{Transitions, prelude::*};

use crate::{models::MutableSample, polling::Polled};

fn items<T: StateValue>(stream: &mut Polled<Transitions<T>>) -> Vec<Result<T, Lagged>> {
    let items = stream.drain().into_iter();
    items
        .map(|item| item.map(|value| T::clone(&value)))
        .collect()
}

#[test]
fn transitions_give_the_value_at_the_call_and_every_change() {
    let status = Mutable::from_value("idle");
    let mut stream = Polled::new(status.transitions(8));
    for next in ["loading", "loading", "done", "loading"] {
        status.set(next);
    }
    assert_eq!(
        items(&mut stream),
        ["idle", "loading", "done", "loading"].map(Ok)
    );
    status.set("done");
    assert_eq!(stream.take_wakes(), 1);
    drop(status);
    assert_eq!(
        (items(&mut stream), stream.poll_next()),
        (vec![Ok("done")], Poll::Ready(None))
    );
}

#[test]
fn past_its_capacity_it_drops_the_oldest_and_reports_the_count() {
    let model = MutableSample::default();
    let mut stream = Polled::new(model.a.transitions(3));
    (1..=2).for_each(|a| model.a.set(a));
    assert_eq!(items(&mut stream), [0, 1, 2].map(Ok));
    (3..=7).for_each(|a| model.a.set(a));
    assert_eq!(items(&mut stream), [Err(Lagged(2)), Ok(5), Ok(6), Ok(7)]);
}

#[test]
fn a_capacity_of_zero_still_holds_the_latest() {
    let count = Mutable::from_value(0);
    let mut stream = Polled::new(count.transitions(0));
    count.set(1);
    assert_eq!(items(&mut stream), [Err(Lagged(1)), Ok(1)]);
}

#[test]
fn writes_inside_another_models_update_are_all_counted() {
    let (outer, count) = (Mutable::from_value(()), Mutable::from_value(0));
    let (mut small, mut large) = (
        Polled::new(count.transitions(2)),
        Polled::new(count.transitions(5_001)),
    );
    outer.update(|()| (1..=5_000).for_each(|value| count.set(value)));
    assert_eq!(
        items(&mut small),
        [Err(Lagged(4_999)), Ok(4_999), Ok(5_000)]
    );
    assert_eq!(items(&mut large), Vec::from_iter((0..=5_000).map(Ok)));
}

#[test]
fn a_value_that_an_observer_corrects_is_a_transition_too() {
    let volume = Mutable::from_value(0);
    let _clamp = volume.observe({
        let volume = volume.clone();
        move |value| volume.set((*value).min(10))
    });
    let mut stream = Polled::new(volume.transitions(8));
    volume.set(99);
    assert_eq!(items(&mut stream), [0, 99, 10].map(Ok));
}

#[test]
fn a_derived_value_lags_only_by_its_own_changes() {
    let count = Mutable::from_value(0);
    let mut stream = Polled::new(count.map(|count| count / 1_000).transitions(4));
    (1..=3_000).for_each(|value| count.set(value));
    assert_eq!(items(&mut stream), [0, 1, 2, 3].map(Ok));
}

#[test]
fn transitions_of_two_models_never_go_backwards() {
    let (outer, a, b) = (
        Mutable::from_value(()),
        Mutable::from_value(0),
        Mutable::from_value(0),
    );
    let mut stream = Polled::new(combine((&a, &b), |(a, b)| (*a, *b)).transitions(16));
    a.set(1);
    b.set(1);
    assert_eq!(items(&mut stream), [(0, 0), (1, 0), (1, 1)].map(Ok));

    outer.update(|()| {
        b.set(2);
        a.set(2);
        a.set(3);
    });
    assert_eq!(items(&mut stream), [(2, 2), (3, 2)].map(Ok));
}

#[test]
fn transitions_follow_a_flat_map() {
    let (first, second) = (Mutable::from_value(1), Mutable::from_value(10));
    let flows = [first.as_state_flow(), second.as_state_flow()];
    let choice = Mutable::from_value(0);
    let mut stream = Polled::new(
        choice
            .flat_map(move |choice: &usize| flows[*choice].clone())
            .transitions(8),
    );
    first.set(2);
    choice.set(1);
    first.set(3);
    second.set(11);
    second.set(12);
    assert_eq!(items(&mut stream), [1, 2, 10, 11, 12].map(Ok));
}
