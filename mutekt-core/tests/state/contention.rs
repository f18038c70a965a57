//! Rules 1, 7, 9 and 10, with real threads.

use std::{
    sync::{
        Arc,
        atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst},
        mpsc,
    },
    thread,
};

use futures::executor::block_on_stream;
use mutekt_core::prelude::*;

use crate::{heard::Heard, models::MutableSample};

/// Runs `write` on four threads, and `read` again and again until they finish.
fn race(writes_each: u32, write: impl Fn() + Sync, mut read: impl FnMut()) {
    thread::scope(|threads| {
        let writers = [(); 4].map(|()| threads.spawn(|| (0..writes_each).for_each(|_| write())));
        while !writers.iter().all(|writer| writer.is_finished()) {
            read();
            thread::yield_now();
        }
    });
}

/// Runs `work` while another thread repeats `flood`.
fn under_flood(flood: impl Fn() + Sync, work: impl FnOnce()) {
    let is_over = AtomicBool::new(false);
    thread::scope(|threads| {
        threads.spawn(|| {
            while !is_over.load(SeqCst) {
                flood();
            }
        });
        work();
        is_over.store(true, SeqCst);
    });
}

#[test]
fn four_threads_adding_to_one_field_lose_no_write() {
    let model = MutableSample::default();
    let mut last = 0;
    race(
        100_000,
        || model.a.update(|a| *a += 1),
        || {
            let now = model.a.get();
            assert!(now >= last);
            last = now;
        },
    );
    assert_eq!(model.a.get(), 400_000);
}

#[test]
fn no_snapshot_shows_half_of_a_transfer() {
    let model = MutableSample::default();
    let transfer = || {
        model.update(|model| (model.a, model.b) = (model.a - 1, model.b + 1));
        model.ratio.update(|ratio| *ratio += 1.0);
    };
    race(5_000, transfer, || {
        model.with(|model| assert_eq!(model.a + model.b, 0))
    });
    assert_eq!((model.b.get(), model.ratio.get()), (20_000, 20_000.0));
}

#[test]
fn compare_and_set_admits_one_of_several_racers() {
    let count = Mutable::from_value(0);
    let add = || {
        while !count.with(|seen| count.compare_and_set(seen, seen + 1)) {}
    };
    race(2_000, add, || {});
    assert_eq!(count.get(), 8_000);
}

#[test]
fn an_observer_never_overlaps_repeats_or_goes_backwards_and_ends_on_the_latest() {
    let model = MutableSample::default();
    let heard = [
        Heard::changes_of(&model.a),
        Heard::changes_of(&model.a.map(|a| *a)),
    ];
    let write = || {
        model.a.update(|a| *a += 1);
        model.b.update(|b| *b += 1);
    };
    race(5_000, write, || {});
    for values in heard.map(|heard| heard.take()) {
        assert!(values.is_sorted_by(|a, b| a < b));
        assert_eq!(values.last(), Some(&20_000));
    }
}

#[test]
fn combine_never_mixes_two_commits() {
    let model = MutableSample::default();
    let is_torn = Arc::new(AtomicBool::new(false));
    let total = combine((&model.a.map(|a| *a), &model.b), {
        let is_torn = is_torn.clone();
        move |(a, b)| {
            is_torn.fetch_or(a + b != 0, SeqCst);
            *b
        }
    });
    let _subscription = total.observe(|_| {});
    let transfer = || {
        let written = model.try_update(|model| {
            (model.a, model.b) = (model.a - 1, model.b + 1);
            Ok::<_, ()>(model.b)
        });
        assert!(
            total.get() >= written.unwrap(),
            "a derived value lagged behind our own write"
        );
    };
    race(3_000, transfer, || assert!(total.get() <= 12_000));
    assert!(!is_torn.load(SeqCst));
}

#[test]
fn transitions_account_for_every_commit_in_order() {
    for capacity in [3, usize::MAX] {
        let count = Mutable::from_value(0);
        let transitions = count.transitions(capacity);
        let reader = thread::spawn(|| {
            let mut next = 0;
            for item in block_on_stream(transitions) {
                match item {
                    Ok(value) => assert_eq!(*value, std::mem::replace(&mut next, *value + 1)),
                    Err(Lagged(missed)) => next += missed,
                }
            }
            next
        });
        race(3_000, || count.update(|count| *count += 1), || {});
        drop(count);
        assert_eq!(reader.join().unwrap(), 12_001);
    }
}

#[test]
fn a_stream_on_another_thread_ends_on_the_final_value() {
    let model = MutableSample::default();
    let stream = model.a.stream();
    let reader = thread::spawn(|| Vec::from_iter(block_on_stream(stream).map(|a| *a)));
    race(5_000, || model.a.update(|a| *a += 1), || {});
    drop(model);
    let values = reader.join().unwrap();
    assert!(values.is_sorted_by(|a, b| a < b));
    assert_eq!(values.last(), Some(&20_000));
}

#[test]
fn a_flood_of_slow_updates_does_not_shut_out_another_writer() {
    let model = MutableSample::default();
    under_flood(
        || model.a.update(|_| thread::yield_now()),
        || (0..50).for_each(|_| model.b.update(|b| *b += 1)),
    );
    assert_eq!(model.b.get(), 50);
}

#[test]
fn a_flood_does_not_keep_another_writer_running_the_observer() {
    let model = MutableSample::default();
    let flooded = model.a.clone();
    let me = thread::current().id();
    // On our thread, each call lasts until the flood has committed again or is made to wait.
    let _slow = model.observe(move |seen| {
        if thread::current().id() == me {
            (0..200)
                .take_while(|_| flooded.get() == seen.a)
                .for_each(|_| thread::yield_now());
        }
    });
    under_flood(
        || model.a.update(|a| *a += 1),
        || (0..20).for_each(|_| model.b.update(|b| *b += 1)),
    );
    assert_eq!(model.b.get(), 20);
}

#[test]
fn a_write_inside_an_observer_does_not_wait_for_a_blocked_observer() {
    let (trigger, target) = (Mutable::from_value(0), Mutable::from_value(0));
    let (entered, has_entered) = mpsc::channel();
    let (finish, may_finish) = mpsc::channel::<()>();
    let _blocked = target.observe(move |value| {
        entered.send(*value).unwrap();
        if *value == 1 {
            may_finish.recv().unwrap();
        }
    });
    let _forward = trigger.observe({
        let target = target.clone();
        move |value| target.set(*value)
    });
    thread::scope(|threads| {
        threads.spawn(|| target.set(1));
        assert_eq!(Vec::from_iter(has_entered.iter().take(2)), [0, 1]);
        trigger.set(2);
        finish.send(()).unwrap();
    });
    assert_eq!(Vec::from_iter(has_entered.try_iter()), [2]);
}

#[test]
fn observers_that_write_each_others_models_from_two_threads_settle() {
    let (left, right) = (Mutable::from_value(0), Mutable::from_value(0));
    let raise = |other: &Mutable<i32>| {
        let other = other.clone();
        move |value: &i32| other.update(|other| *other = (*other).max(*value))
    };
    let _links = (left.observe(raise(&right)), right.observe(raise(&left)));
    thread::scope(|threads| {
        for side in [&left, &right] {
            threads.spawn(|| (0..3_000).for_each(|_| side.update(|value| *value += 1)));
        }
    });
    assert_eq!(left.get(), right.get());
    assert!(left.get() >= 3_000);
}

#[test]
fn a_flood_that_keeps_switching_a_flat_map_does_not_keep_another_writer_observing() {
    let model = MutableSample::default();
    let (writer, calls) = (thread::current().id(), Arc::new(AtomicUsize::new(0)));
    let (flow, counted) = (model.as_state_flow(), calls.clone());
    let followed = model.a.flat_map(move |&a| {
        // Slow on the writer's thread, so that the flood always gets a commit in.
        if a > 0 && thread::current().id() == writer && counted.fetch_add(1, SeqCst) < 1_000 {
            (0..200)
                .take_while(|_| flow.a.get() == a)
                .for_each(|_| thread::yield_now());
        }
        flow.project(move |model| if a < 0 { &model.a } else { &model.b })
    });
    let _subscription = followed.observe(|_| {});
    let add = || model.a.update(|a| *a += 1);
    under_flood(add, || {
        for _ in 0..20 {
            calls.store(0, SeqCst);
            add();
            thread::yield_now();
            if calls.load(SeqCst) >= 1_000 {
                break;
            }
        }
    });
    assert!(calls.load(SeqCst) < 1_000);
}
