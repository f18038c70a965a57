//! Rule 9.

use std::{task::Poll, thread};

use mutekt_core::{Transitions, computed, prelude::*};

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
    assert_eq!(items(&mut stream), [(1, 2), (2, 2), (3, 2)].map(Ok));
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

#[test]
fn transitions_of_two_models_written_inside_an_update_give_every_step() {
    let [outer, a, b] = [0; 3].map(Mutable::from_value);
    let (x, y) = (a.clone(), b.clone());
    let sums = [
        combine((&a, &b), |(a, b)| a + b),
        computed(move |read| read.get(&x) + read.get(&y)),
    ];
    let streams = sums.map(|sum| Polled::new(sum.transitions(8)));
    outer.update(|_| {
        a.set(1);
        a.set(2);
        b.set(10);
    });
    for mut stream in streams {
        assert_eq!(items(&mut stream), [0, 1, 2, 12].map(Ok));
    }
}

#[test]
fn transitions_of_two_models_with_a_writer_each_give_every_step() {
    let (a, b) = (Mutable::from_value(0), Mutable::from_value(0));
    let mut stream = Polled::new(combine((&a, &b), |(a, b)| a + b).transitions(4_096));
    thread::scope(|threads| {
        for count in [&a, &b] {
            threads.spawn(|| (1..=1_000).for_each(|value| count.set(value)));
        }
    });
    assert_eq!(items(&mut stream), Vec::from_iter((0..=2_000).map(Ok)));
}

#[test]
fn a_commit_that_was_lost_to_lag_still_counts_in_later_transitions() {
    let [outer, a, b] = [0; 3].map(Mutable::from_value);
    let mut stream = Polled::new(combine((&a, &b), |(a, b)| (*a, *b)).transitions(1));
    outer.update(|_| {
        b.set(7);
        (1..=2_000).for_each(|value| a.set(value));
    });
    assert_eq!(items(&mut stream), [Err(Lagged(2_001)), Ok((2_000, 7))]);
}

#[test]
fn transitions_do_not_show_an_old_value_of_a_field_that_they_switch_to() {
    let (shows_b, model) = (Mutable::from_value(false), MutableSample::default());
    let (flag, fields) = (shows_b.clone(), model.clone());
    let shown = computed(move |read| {
        read.get(if read.get(&flag) {
            &fields.b
        } else {
            &fields.a
        })
    });
    let mut stream = Polled::new(shown.transitions(8));
    model.b.set(5);
    shows_b.set(true);
    model.a.set(7);
    Mutable::from_value(()).update(|()| {
        shows_b.set(false);
        model.a.set(8);
    });
    assert_eq!(items(&mut stream), [0, 5, 8].map(Ok));
}
