//! A write that wakes observers, beside Leptos, and beside the least that could do so: a lock and a
//! list of closures.

use std::{hint::black_box, sync::Mutex};

use bench_measure::{Target, race, row};
use bench_state::{InVec, InVecStoreFields, NOTES, in_vec};
use mutekt_core::prelude::*;
use reactive_graph::{effect::ImmediateEffect, signal::RwSignal};
use reactive_stores::Store;

const CALLBACKS: &str = "`Mutex` and callbacks";

pub fn run() {
    one_observer();
    for (count, shown) in [(100, "100"), (10_000, "10,000")] {
        let work = format!("Write with {shown} observers");
        row(&work, CALLBACKS, Target::None, || {
            race(ours(count, |model| &model.count), callbacks(count))
        });
    }
    let work = "Write with 10,000 observers of another field";
    row(work, "no observer", Target::None, || {
        race(
            ours(10_000, |model| &model.total),
            ours(0, |model| &model.total),
        )
    });
}

/// An `ImmediateEffect` runs inside the write as our observers do, and needs no executor.
fn one_observer() {
    use reactive_graph::traits::{Get, Set};

    let work = "Write a number that has one observer";
    let ours = || ours(1, |model| &model.count);
    row(work, "a Leptos signal", Target::Times(0.4), || {
        let count = RwSignal::new(0);
        let _effect = ImmediateEffect::new_isomorphic(move || _ = black_box(count.get()));
        race(ours(), |n| black_box(&count).set(n))
    });
    row(work, "`reactive_stores`", Target::Times(0.1), || {
        let count = Store::new(in_vec(NOTES)).count();
        let _effect = ImmediateEffect::new_isomorphic(move || _ = black_box(count.get()));
        race(ours(), |n| black_box(&count).set(n))
    });
    row(work, "`Mutex` and a callback", Target::Times(20.0), || {
        race(ours(), callbacks(1))
    });
}

/// Observes `count`, and writes the field that `written` picks.
fn ours(observers: usize, written: fn(&Mutable<InVec>) -> &Mutable<u64>) -> impl FnMut(u64) {
    let model = in_vec(NOTES).mutable();
    let observe = |_| model.count.observe(|count| _ = black_box(*count));
    let observers: Vec<_> = (0..observers).map(observe).collect();
    let written = written(&model).clone();
    move |n| black_box((&written, &observers)).0.set(n)
}

fn callbacks(observers: usize) -> impl FnMut(u64) {
    let model = Mutex::new(in_vec(NOTES));
    let callback = |_| Box::new(|count: &u64| _ = black_box(*count)) as Box<dyn Fn(&u64)>;
    let callbacks: Vec<_> = (0..observers).map(callback).collect();
    move |n| {
        black_box(&model).lock().unwrap().count = n;
        black_box(&callbacks).iter().for_each(|call| call(&n));
    }
}
