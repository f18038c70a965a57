//! What recording adds to a write. A program of its own, so that no other is built with the feature.

use std::hint::black_box;

use bench_measure::{Target, race, row};
use bench_state::{NOTES, in_vec};
use mutekt_core::{inspector::Inspector, prelude::*};

fn main() {
    let work = "Write a number that has one observer, while an inspector records";
    row(work, "no inspector", Target::Times(5.0), || {
        race(watched_write(Some(Inspector::new())), watched_write(None))
    });
}

/// The warm-up fills the timeline, so each timed commit also drops the oldest.
fn watched_write(inspector: Option<Inspector>) -> impl FnMut(u64) {
    let model = in_vec(NOTES).mutable();
    if let Some(inspector) = &inspector {
        inspector.add("model", &model);
    }
    let observer = model.count.observe(|count| _ = black_box(*count));
    let count = model.count.clone();
    move |n| black_box((&count, &observer, &inspector)).0.set(n)
}
