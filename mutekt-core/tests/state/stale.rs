//! `adapter::on_stale` and `on_change`, which tell a screen to look again.

use std::{
    sync::{Mutex, mpsc},
    thread,
};

use mutekt_core::{
    adapter::{on_change, on_stale, revision},
    prelude::*,
};

use crate::models::{Counter, MutableSample};

fn stale_calls(handle: &impl Readable) -> (Counter, Subscription) {
    let calls = Counter::default();
    let counted = calls.clone();
    (calls, on_stale(handle, move || counted.add()))
}

#[test]
fn a_place_is_stale_only_when_it_changes() {
    let model = MutableSample::default();
    let (calls, subscription) = stale_calls(&model.a);
    model.a.set(0);
    model.b.set(1);
    assert_eq!(calls.take(), 0);
    model.a.set(1);
    model.a.set(2);
    assert_eq!((calls.take(), model.subscriber_count()), (2, 1));
    drop(subscription);
    model.a.set(3);
    assert_eq!((calls.take(), model.subscriber_count()), (0, 0));
}

#[test]
fn a_place_is_stale_when_it_goes_and_when_it_returns() {
    let option = Mutable::from_value(Some(1));
    let (calls, _subscription) = stale_calls(&option.some().unwrap());
    option.set(None);
    assert_eq!(calls.take(), 1);
    option.set(Some(1));
    assert_eq!(calls.take(), 1);
}

#[test]
fn a_derived_value_is_stale_once_a_commit_and_the_writer_does_not_compute_it() {
    let (model, computations) = (MutableSample::default(), Counter::default());
    let counted = computations.clone();
    let sum = combine((&model.a, &model.b), move |(a, b)| {
        counted.add();
        a + b
    });
    let (calls, _subscription) = stale_calls(&sum);
    (1..=50).for_each(|n| model.update(|model| (model.a, model.b) = (n, n)));
    assert_eq!((calls.take(), computations.take()), (50, 0));
    assert_eq!((sum.get(), computations.take()), (100, 1));
}

#[test]
fn a_flat_map_is_followed_to_wherever_it_was_last_read() {
    let (is_left, sides) = (Mutable::from_value(true), [0, 0].map(Mutable::from_value));
    let flows = sides.each_ref().map(Mutable::as_state_flow);
    let chosen = is_left.flat_map(move |is_left| flows[usize::from(!is_left)].clone());
    let shown = chosen.map(|value| value * 2);
    let (calls, subscription) = stale_calls(&shown);

    shown.get();
    sides[0].set(1);
    assert_eq!((calls.take(), shown.get()), (1, 2));
    is_left.set(false);
    assert_eq!((calls.take(), shown.get()), (1, 0));
    sides[0].set(2);
    assert_eq!(calls.take(), 0);
    sides[1].set(3);
    assert_eq!((calls.take(), shown.get()), (1, 6));

    drop(subscription);
    shown.get();
    assert_eq!(sides[1].subscriber_count(), 0);
}

#[test]
fn a_flat_map_that_was_computed_before_the_subscription_is_followed_too() {
    let inner = Mutable::from_value(0);
    let flow = inner.as_state_flow();
    let outer = Mutable::from_value(());
    let followed = outer.flat_map(move |()| flow.clone());
    followed.get();
    let (calls, _subscription) = stale_calls(&followed);
    followed.get();
    inner.set(1);
    assert_eq!(calls.take(), 1);
}

#[test]
fn no_writer_waits_for_another_threads_stale_call() {
    let count = Mutable::from_value(0);
    let (entered, has_entered) = mpsc::channel();
    let (finish, may_finish) = mpsc::channel::<()>();
    let (may_finish, me) = (Mutex::new(may_finish), thread::current().id());
    let _subscription = on_stale(&count, move || {
        entered.send(()).unwrap();
        if thread::current().id() != me {
            may_finish.lock().unwrap().recv().unwrap();
        }
    });
    thread::scope(|threads| {
        threads.spawn(|| count.set(1));
        has_entered.recv().unwrap();
        (2..10).for_each(|n| count.set(n));
        finish.send(()).unwrap();
    });
    assert_eq!(has_entered.try_iter().count(), 8);
}

#[test]
fn a_stale_call_may_write_the_model() {
    let model = MutableSample::default();
    let b = model.b.clone();
    let _subscription = on_stale(&model.a, move || b.update(|b| *b += 1));
    model.a.set(1);
    assert_eq!(model.b.get(), 1);
}

#[test]
fn a_derived_value_that_goes_and_comes_back_is_a_change_if_anybody_read_it_between() {
    let (model, calls) = (MutableSample::default(), Counter::default());
    let (doubled, counted) = (model.a.map(|a| a * 2), calls.clone());
    let _subscription = on_change(&doubled, move || counted.add());
    for is_read in [false, true] {
        Mutable::from_value(()).update(|()| {
            model.a.set(1);
            assert!(!is_read || doubled.get() == 2);
            model.a.set(0);
        });
        assert_eq!(calls.take(), usize::from(is_read));
    }
}

#[test]
fn a_screen_that_subscribes_inside_an_update_hears_of_that_update() {
    let (model, calls) = (MutableSample::default(), Counter::default());
    let counted = calls.clone();
    let _subscription = model.a.update_returning(|a| {
        *a = 1;
        on_change(&model.a, move || counted.add())
    });
    assert_eq!(calls.take(), 1);
}

#[test]
fn a_revision_grows_with_each_value_and_presence_that_anybody_has_read() {
    let option = Mutable::from_value(Some(1));
    let is_many = option.some().unwrap().map(|count| *count > 9);
    let has_grown = |reads: &[Option<u8>]| {
        let before = revision(&is_many).unwrap();
        for read in reads {
            option.set(*read);
            is_many.get();
        }
        revision(&is_many).unwrap() > before
    };
    assert!(!has_grown(&[Some(2), Some(1)]));
    assert!(has_grown(&[Some(20), Some(1)]));
    assert!(has_grown(&[None, Some(1)]));
    assert_eq!(revision(&option), None);
}
