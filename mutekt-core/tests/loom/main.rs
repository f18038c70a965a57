//! The real commit and subscription code, under every interleaving that loom can reach.
//!
//! Run with `cargo xtask test loom`.

#![cfg(mutekt_loom)]

#[path = "../support/heard.rs"]
mod heard;
#[path = "../support/polling.rs"]
mod polling;

mod derived;
mod observers;
mod places;
mod spares;
mod streams;
mod writers;

use mutekt_core::prelude::*;

#[derive(Clone, Debug, Default, PartialEq, MutableModel)]
struct Pair {
    left: u8,
    right: u8,
}

/// Runs `test` under each schedule with up to three preemptions, or `LOOM_MAX_PREEMPTIONS`.
fn explore(test: impl Fn() + Send + Sync + 'static) {
    let mut builder = loom::model::Builder::new();
    builder.preemption_bound.get_or_insert(3);
    builder.max_branches = 10_000;
    // Loom's own stacks are too small for an unoptimised build.
    let test = std::sync::Arc::new(test);
    builder.check(move || {
        let test = test.clone();
        spawn(move || test()).join().unwrap();
    });
}

fn spawn<R: Send + 'static>(
    work: impl FnOnce() -> R + Send + 'static,
) -> loom::thread::JoinHandle<R> {
    loom::thread::Builder::new()
        .stack_size(1 << 15)
        .spawn(work)
        .unwrap()
}

/// Runs `there` on another thread, with a clone of the handle, while `here` runs on this one.
fn race<H: Clone + Send + 'static, R>(
    handle: &H,
    there: impl FnOnce(H) + Send + 'static,
    here: impl FnOnce() -> R,
) -> R {
    let handle = handle.clone();
    let thread = spawn(move || there(handle));
    let result = here();
    thread.join().unwrap();
    result
}

fn add_one(counter: &Mutable<u8>) {
    counter.update(|count| *count += 1);
}
