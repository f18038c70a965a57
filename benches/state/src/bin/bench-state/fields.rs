//! One thread, with nothing subscribed.

use std::{hint::black_box, sync::Mutex};

use arc_swap::ArcSwap;
use bench_measure::{Comparison, Target::Times, race, row};
use bench_state::{InVecStoreFields, NOTES, in_list, in_vec};
use eyeball::SharedObservable;
use mutekt_core::prelude::*;
use reactive_stores::Store;
use tokio::sync::watch;

pub fn run() {
    row("Write one number", "eyeball", Times(1.0), || {
        let peer = SharedObservable::new(in_vec(NOTES));
        write_beside(|n| black_box(&peer).update(|model| model.count = n))
    });
    row("Write one number", "`Mutex`", Times(2.0), || {
        write_beside(mutex_write(NOTES))
    });
    row("Write one number", "`reactive_stores`", Times(0.1), || {
        let count = Store::new(in_vec(NOTES)).count();
        write_beside(|n| reactive_graph::traits::Set::set(black_box(&count), n))
    });

    row("Read one number", "`Mutex`", Times(1.5), || {
        let (model, peer) = (in_vec(NOTES).mutable(), Mutex::new(in_vec(NOTES)));
        let count = &model.count;
        race(
            |_| _ = black_box(black_box(count).get()),
            |_| _ = black_box(black_box(&peer).lock().unwrap().count),
        )
    });
    row("Take a snapshot", "arc-swap", Times(1.2), || {
        let model = in_vec(NOTES).mutable();
        let peer = ArcSwap::from_pointee(in_vec(NOTES));
        race(
            |_| drop(black_box(black_box(&model).snapshot())),
            |_| drop(black_box(black_box(&peer).load_full())),
        )
    });

    for (notes, shown) in [(NOTES, "10,000"), (10 * NOTES, "100,000")] {
        let work = format!("Write while holding a snapshot, {shown} notes");
        row(&work, "`Mutex` write", Times(10.0), || {
            let model = in_vec(notes).mutable();
            let count = &model.count;
            let ours = |n| {
                let held = black_box(&model).snapshot();
                black_box(count).set(n);
                assert_eq!(held.count, n - 1);
            };
            race(ours, mutex_write(notes))
        });
    }

    row("`update` two fields", "tokio `watch`", Times(1.0), || {
        let (model, peer) = (in_list(NOTES).mutable(), watch::Sender::new(in_vec(NOTES)));
        race(
            |n| black_box(&model).update(|model| (model.count, model.total) = (n, n)),
            |n| black_box(&peer).send_modify(|model| (model.count, model.total) = (n, n)),
        )
    });
    let (work, target) = (
        "`update` two fields, notes in a `Vec`",
        bench_measure::Target::None,
    );
    row(work, "tokio `watch`", target, || {
        let (model, peer) = (in_vec(NOTES).mutable(), watch::Sender::new(in_vec(NOTES)));
        race(
            |n| black_box(&model).update(|model| (model.count, model.total) = (n, n)),
            |n| black_box(&peer).send_modify(|model| (model.count, model.total) = (n, n)),
        )
    });
}

fn write_beside(peer: impl FnMut(u64)) -> Comparison {
    let model = in_vec(NOTES).mutable();
    let count = &model.count;
    race(|n| black_box(count).set(n), peer)
}

fn mutex_write(notes: u64) -> impl FnMut(u64) {
    let model = Mutex::new(in_vec(notes));
    move |n| black_box(&model).lock().unwrap().count = n
}
