//! One thread's reads and writes of a model's fields.

use std::{hint::black_box, sync::Mutex};

use arc_swap::ArcSwap;
use bench_measure::{Target, race, row};
use bench_state::{NOTES, in_list, in_vec};
use mutekt_core::prelude::*;
use tokio::sync::watch;

pub fn run() {
    reads();
    let work = "Write a number that has no observer";
    row(work, "`Mutex`", Target::None, || {
        let (model, peer) = (in_vec(NOTES).mutable(), Mutex::new(in_vec(NOTES)));
        let count = &model.count;
        race(
            |n| black_box(count).set(n),
            |n| black_box(&peer).lock().unwrap().count = n,
        )
    });
    let work = "Write an observed number under a snapshot";
    row(work, "no snapshot", Target::None, || {
        race(observed_write(true), observed_write(false))
    });
    two_fields();
}

fn reads() {
    row("Read one number", "`Mutex`", Target::None, || {
        let (model, peer) = (in_vec(NOTES).mutable(), Mutex::new(in_vec(NOTES)));
        let count = &model.count;
        race(
            |_| _ = black_box(black_box(count).get()),
            |_| _ = black_box(black_box(&peer).lock().unwrap().count),
        )
    });
    row("Take a snapshot", "arc-swap", Target::None, || {
        let model = in_vec(NOTES).mutable();
        let peer = ArcSwap::from_pointee(in_vec(NOTES));
        race(
            |_| drop(black_box(black_box(&model).snapshot())),
            |_| drop(black_box(black_box(&peer).load_full())),
        )
    });
}

fn observed_write(holds_snapshot: bool) -> impl FnMut(u64) {
    let model = in_vec(NOTES).mutable();
    let observer = model.count.observe(|count| _ = black_box(*count));
    move |n| {
        let held = holds_snapshot.then(|| model.snapshot());
        black_box((&model.count, &observer)).0.set(n);
        assert!(held.is_none_or(|held| held.count == n - 1));
    }
}

/// Our side observes one of the fields, and the peer has a receiver.
fn two_fields() {
    fn beside_watch(work: &str, ours: impl FnOnce() -> (Subscription, Box<dyn Fn(u64)>)) {
        row(work, "tokio `watch`", Target::None, || {
            let ((_observer, ours), (peer, _receiver)) = (ours(), watch::channel(in_vec(NOTES)));
            race(ours, |n| {
                black_box(&peer).send_modify(|model| (model.count, model.total) = (n, n));
            })
        });
    }
    let observe = |count: &Mutable<u64>| count.observe(|count| _ = black_box(*count));

    beside_watch("`update` two fields, notes in a `List`", || {
        let model = in_list(NOTES).mutable();
        let observer = observe(&model.count);
        let write = move |n| model.update(|model| (model.count, model.total) = (n, n));
        (observer, Box::new(write))
    });
    beside_watch("`update` two fields, notes in a `Vec`", || {
        let model = in_vec(NOTES).mutable();
        let observer = observe(&model.count);
        let write = move |n| model.update(|model| (model.count, model.total) = (n, n));
        (observer, Box::new(write))
    });
    beside_watch("`update_together` two fields, notes in a `Vec`", || {
        let model = in_vec(NOTES).mutable();
        let observer = observe(&model.count);
        let write = move |n| {
            let places = (&model.count, &model.total);
            update_together(places, |(count, total)| (*count, *total) = (n, n)).unwrap();
        };
        (observer, Box::new(write))
    });
}
