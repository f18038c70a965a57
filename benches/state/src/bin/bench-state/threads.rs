//! Two threads that add to one number.

use std::{
    sync::{Barrier, Mutex},
    thread,
};

use bench_measure::{Comparison, Target, interleave, row, seconds};
use bench_state::{NOTES, in_vec};
use eyeball::SharedObservable;
use mutekt_core::prelude::*;

const ROUNDS: usize = 31;
const WRITES_PER_THREAD: u64 = 100_000;

pub fn run() {
    row("Two threads writing", "`Mutex`", Target::None, || {
        let peer = Mutex::new(in_vec(NOTES));
        beside(|| peer.lock().unwrap().count += 1)
    });
    row("Two threads writing", "eyeball", Target::None, || {
        let peer = SharedObservable::new(in_vec(NOTES));
        beside(|| peer.update(|model| model.count += 1))
    });
}

fn beside(peer: impl Fn() + Sync) -> Comparison {
    let model = in_vec(NOTES).mutable();
    let count = &model.count;
    let ours = || count.update(|count| *count += 1);
    let result = interleave(ROUNDS, || contend(&ours), || contend(&peer));
    assert_eq!(count.get(), ROUNDS as u64 * 2 * WRITES_PER_THREAD);
    result
}

/// Seconds per write.
fn contend(write: &(impl Fn() + Sync)) -> f64 {
    let start = Barrier::new(2);
    let writer = || {
        start.wait();
        (0..WRITES_PER_THREAD).for_each(|_| write());
    };
    let elapsed = seconds(|| {
        thread::scope(|scope| {
            scope.spawn(writer);
            writer();
        });
    });
    elapsed / (2 * WRITES_PER_THREAD) as f64
}
