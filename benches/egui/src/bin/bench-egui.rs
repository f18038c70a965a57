//! Times idle frames.

use bench_egui::{TALL, bound, bound_by_line, frames, plain};
use bench_measure::{Target, race, row};

fn main() {
    let peer = "`&mut` fields";
    row(
        "egui frame of 200 bound widgets",
        peer,
        Target::Times(1.1),
        || race(frames(TALL, bound()), frames(TALL, plain())),
    );
    row(
        "egui frame of 200 widgets in 50 `bind`s",
        peer,
        Target::None,
        || race(frames(TALL, bound_by_line()), frames(TALL, plain())),
    );
}
