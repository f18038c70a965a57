//! A write that wakes observers, beside the least that could do so: a lock and a list of closures.

use std::{hint::black_box, sync::Mutex};

use bench_measure::{Target, race, row};
use bench_state::{InVec, NOTES, in_vec};
use mutekt_core::prelude::*;

pub fn run() {
    let peer = "`Mutex` and callbacks";
    for (count, shown) in [
        (1, "1 observer"),
        (100, "100 observers"),
        (10_000, "10,000 observers"),
    ] {
        row(&format!("Write with {shown}"), peer, Target::None, || {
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
