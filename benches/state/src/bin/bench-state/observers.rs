//! A write that wakes observers, and one that leaves them asleep.

use std::hint::black_box;

use bench_measure::{Target, race, row};
use bench_state::{InVecStoreFields, NOTES, in_vec};
use mutekt_core::prelude::*;
use reactive_graph::effect::ImmediateEffect;
use reactive_stores::Store;

pub fn run() {
    let peer = "`reactive_stores`";
    for (count, shown) in [
        (1, "1 observer"),
        (100, "100 observers"),
        (10_000, "10,000 observers"),
    ] {
        row(&format!("Write with {shown}"), peer, Target::None, || {
            race(ours(count, true), stores(count, true))
        });
    }
    let work = "Write with 10,000 observers of another field";
    row(work, peer, Target::None, || {
        race(ours(10_000, false), stores(10_000, false))
    });
}

fn ours(observers: usize, same_field: bool) -> impl FnMut(u64) {
    let model = in_vec(NOTES).mutable();
    let observe = |_| model.count.observe(|count| _ = black_box(*count));
    let observers: Vec<_> = (0..observers).map(observe).collect();
    let written = if same_field {
        &model.count
    } else {
        &model.total
    }
    .clone();
    move |n| black_box((&written, &observers)).0.set(n)
}

fn stores(observers: usize, same_field: bool) -> impl FnMut(u64) {
    use reactive_graph::traits::{Get, Set};

    let store = Store::new(in_vec(NOTES));
    let count = store.count();
    let observe = |_| ImmediateEffect::new_isomorphic(move || _ = black_box(count.get()));
    let observers: Vec<_> = (0..observers).map(observe).collect();
    let written = if same_field { count } else { store.total() };
    move |n| black_box((&written, &observers)).0.set(n)
}
