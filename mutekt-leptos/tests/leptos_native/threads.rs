use std::sync::Mutex;
use std::thread;

use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;

use crate::fixtures::*;

const WRITES: i64 = 5_000;

#[test]
fn the_mirror_loses_no_workers_write_and_ends_on_the_latest() {
    let (_owner, profile) = (owner(), MutableProfile::default());
    let signals = profile.rw_signals();
    thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| (0..WRITES).for_each(|_| profile.age.update(|age| *age += 1)));
        }
        (0..WRITES).for_each(|round| signals.name.set(round.to_string()));
    });
    assert_eq!(
        (profile.age.get(), signals.age.get_untracked()),
        (4 * WRITES, 4 * WRITES)
    );
    assert_eq!(profile.name.get(), (WRITES - 1).to_string());
}

#[test]
fn racing_a_worker_each_write_to_the_signal_is_forwarded_once_and_nothing_else_is() {
    let (_owner, age) = (owner(), Mutable::from_value(0));
    let forwarded = std::sync::Arc::new(Mutex::new(Vec::new()));
    let (target, log) = (age.clone(), forwarded.clone());
    let binding = age.with_setter(move |value| {
        log.lock().unwrap().push(value);
        target.set(value);
    });
    let signal = binding.rw_signal();

    let written: Vec<i64> = (1..=WRITES).map(|round| -round).collect();
    thread::scope(|scope| {
        scope.spawn(|| (1..=WRITES).for_each(|round| age.set(round)));
        written.iter().for_each(|value| signal.set(*value));
    });
    assert!(*forwarded.lock().unwrap() == written);
    eventually(|| ArcRwSignal::from(signal).try_get_untracked() == Some(age.get()));
}

#[test]
fn a_write_that_a_worker_overtakes_before_it_is_notified_still_reaches_the_model() {
    let (_owner, age) = (owner(), Mutable::from_value(0));
    let signal = age.rw_signal();

    // The two halves of `set`, with a worker's commit between them.
    signal.update_untracked(|age| *age = -1);
    thread::scope(|scope| _ = scope.spawn(|| age.set(1)));
    signal.notify();

    assert_eq!((age.get(), signal.get_untracked()), (-1, -1));
}

#[test]
fn a_signal_can_be_read_at_any_time_and_never_goes_backwards() {
    let (_owner, age) = (owner(), Mutable::from_value(0));
    let signal = age.signal();
    thread::scope(|scope| {
        scope.spawn(|| (1..=WRITES).for_each(|round| age.set(round)));
        let mut last = 0;
        eventually(|| {
            let now = signal.get_untracked();
            assert!(now >= last);
            last = now;
            now == WRITES
        });
    });
}

#[test]
fn owners_may_come_and_go_while_a_worker_writes() {
    let (_root, profile) = (owner(), MutableProfile::default());
    thread::scope(|scope| {
        let worker = scope.spawn(|| (1..=WRITES).for_each(|round| profile.age.set(round)));
        while !worker.is_finished() {
            Owner::new().with(|| (profile.rw_signals(), profile.signals()));
        }
    });
    assert_eq!((profile.age.get(), profile.subscriber_count()), (WRITES, 0));
}
