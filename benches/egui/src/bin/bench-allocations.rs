//! Counts an idle frame's allocations. It is a program of its own, since counting slows the
//! allocator.

use bench_egui::{TALL, bound, frames, plain};
use bench_measure::{Comparison, Target, Unit, row};

fn main() {
    let work = "Allocations in an idle egui frame";
    row(work, "`&mut` fields", Target::Plus(0.0), || {
        let (ours, peer) = (frames(TALL, bound()), frames(TALL, plain()));
        Comparison::exact(Unit::Count, allocations(ours), allocations(peer))
    });
}

fn allocations(mut frame: impl FnMut(u64)) -> f64 {
    const FRAMES: u64 = 100;
    let counted = allocation_counter::measure(|| (0..FRAMES).for_each(&mut frame));
    counted.count_total as f64 / FRAMES as f64
}
