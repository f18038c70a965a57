use std::sync::{Arc, Mutex};

use mutekt_core::{adapter::on_stale, prelude::*};

use crate::{MutablePair, Pair, add_one, explore, heard::Heard, race};

/// An observer that keeps its first call too, and can be preempted in the middle of each.
fn record(count: &Mutable<u8>) -> (Arc<Mutex<Vec<u8>>>, Subscription) {
    let (values, flow) = (Arc::new(Mutex::new(Vec::new())), count.as_state_flow());
    let record = values.clone();
    let subscription = count.observe(move |&value| {
        assert!(flow.get() >= value);
        record.lock().unwrap().push(value);
    });
    (values, subscription)
}

#[track_caller]
fn assert_rises_to(values: &[u8], last: u8) {
    assert!(values.is_sorted_by(|a, b| a < b), "{values:?}");
    assert_eq!(values.last(), Some(&last), "{values:?}");
}

#[test]
fn an_observer_of_two_writers_never_goes_backwards_and_ends_on_the_latest() {
    explore(|| {
        let pair = MutablePair::default();
        let (values, _subscription) = record(&pair.left);
        race(&pair.left, |left| add_one(&left), || add_one(&pair.left));
        assert_rises_to(&values.lock().unwrap(), 2);
    });
}

#[test]
fn writers_of_two_fields_wake_each_fields_observer_once() {
    explore(|| {
        let pair = MutablePair::default();
        let heard = [&pair.left, &pair.right].map(Heard::changes_of);
        race(&pair.left, |left| left.set(1), || pair.right.set(2));
        assert_eq!(heard.each_ref().map(Heard::take), [[1], [2]]);
    });
}

#[test]
fn a_new_subscriber_does_not_miss_a_racing_write() {
    explore(|| {
        let pair = MutablePair::default();
        let (values, _subscription) = race(&pair, |pair| pair.left.set(1), || record(&pair.left));
        assert_rises_to(&values.lock().unwrap(), 1);
    });
}

#[test]
fn a_new_subscriber_does_not_miss_a_racing_write_to_the_whole_model() {
    explore(|| {
        let pair = MutablePair::default();
        let write = |pair: MutablePair| pair.update(|pair| pair.left = 1);
        let (values, _subscription) = race(&pair, write, || record(&pair.left));
        assert_rises_to(&values.lock().unwrap(), 1);
    });
}

#[test]
fn a_subscription_dropped_during_a_write_is_freed_and_hears_no_later_one() {
    explore(|| {
        let pair = MutablePair::default();
        let (values, subscription) = record(&pair.left);
        race(
            &pair.left,
            |left| add_one(&left),
            || {
                drop(subscription);
                pair.left.update(|left| *left += 10);
            },
        );
        assert_eq!(pair.subscriber_count(), 0);
        let values = Arc::into_inner(values).expect("the observer was dropped");
        assert!(matches!(values.into_inner().unwrap()[..], [0] | [0, 1]));
    });
}

#[test]
fn an_observer_that_clamps_holds_against_another_writer() {
    explore(|| {
        let count = Mutable::from_value(0);
        let clamped = count.clone();
        let _clamp = count.observe(move |&value| {
            if value > 5 {
                clamped.update(|value| *value = 5.min(*value));
            }
        });
        let heard = Heard::changes_of(&count);
        race(&count, |count| count.set(9), || count.set(7));
        assert_eq!((count.get(), heard.take().last()), (5, Some(&5)));
    });
}

#[test]
fn an_observer_that_copies_a_field_ends_level_with_two_writers() {
    explore(|| {
        let pair = MutablePair::default();
        let right = pair.right.clone();
        let _copy = pair.left.observe(move |&left| right.set(left));
        let heard = Heard::changes_of(&pair.right);
        race(&pair.left, |left| add_one(&left), || add_one(&pair.left));
        assert_eq!(pair.get(), Pair { left: 2, right: 2 });
        assert_rises_to(&heard.take(), 2);
    });
}

#[test]
fn observers_that_write_each_others_models_do_not_deadlock() {
    explore(|| {
        let (a, b) = (Mutable::from_value(0), Mutable::from_value(0));
        let raise = |other: &Mutable<u8>| {
            let other = other.clone();
            move |&value: &u8| other.update(|other| *other = value.max(*other))
        };
        let _links = (a.observe(raise(&b)), b.observe(raise(&a)));
        race(&a, |a| a.update(|a| *a = 1.max(*a)), || b.set(2));
        assert_eq!((a.get(), b.get()), (2, 2));
    });
}

#[test]
fn a_write_inside_another_models_update_is_delivered_with_no_lock_held() {
    explore(|| {
        let (outer, inner) = (Mutable::from_value(0), Mutable::from_value(0));
        let echo = outer.clone();
        let _echo = inner.observe(move |&value| echo.update(|echo| *echo = value.max(*echo)));
        race(
            &inner,
            |inner| add_one(&inner),
            || outer.update(|_| add_one(&inner)),
        );
        assert_eq!((inner.get(), outer.get()), (2, 2));
    });
}

/// The observer is left to one writer, becomes crowded, and is taken over by the other.
#[test]
fn an_observer_that_a_writer_has_to_wait_for_still_ends_on_the_latest() {
    explore(|| {
        let count = Mutable::from_value(0);
        let (values, _subscription) = record(&count);
        let twice = |count: Mutable<u8>| (0..2).for_each(|_| add_one(&count));
        race(&count, twice, || add_one(&count));
        assert_rises_to(&values.lock().unwrap(), 3);
    });
}

#[test]
fn a_screen_that_reads_after_subscribing_sees_a_racing_write_or_is_told() {
    explore(|| {
        let pair = MutablePair::default();
        let is_stale = Arc::new(Mutex::new(false));
        let told = is_stale.clone();
        let subscribe = || {
            let subscription = on_stale(&pair.left, move || *told.lock().unwrap() = true);
            (pair.left.get(), subscription)
        };
        let (seen, _subscription) = race(&pair, |pair| pair.left.set(1), subscribe);
        assert!(seen == 1 || *is_stale.lock().unwrap());
    });
}
