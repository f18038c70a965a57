//! Times a push to 100,000 samples that a screen shows.

use std::{collections::VecDeque, hint::black_box, sync::Mutex};

use bench_measure::{Target, interleave, row, seconds};
use egui::{Context, RawInput, Ui};
use mutekt_core::{Ring, prelude::*};
use mutekt_egui::prelude::*;

const SAMPLES: usize = 100_000;
const PUSHES_PER_FRAME: u32 = 100;

fn main() {
    let work = "Push to a watched `Ring` of 100,000";
    let peer = "`Mutex<VecDeque>` and `request_repaint`";
    row(work, peer, Target::Times(20.0), || {
        let mut ring = Ring::new(SAMPLES);
        ring.extend((0..SAMPLES).map(|_| 0.0));
        let ring = Mutable::from_value(ring);
        let ours = between_frames(
            |ui| _ = black_box(ui.watch(&ring).last().copied()),
            |_, sample| ring.update(|ring| ring.push(sample)),
        );

        let deque = Mutex::new(VecDeque::from(vec![0.0; SAMPLES]));
        let peer = between_frames(
            |_| _ = black_box(deque.lock().unwrap().back().copied()),
            |context, sample| {
                let mut deque = deque.lock().unwrap();
                deque.pop_front();
                deque.push_back(sample);
                drop(deque);
                context.request_repaint();
            },
        );
        interleave(1001, ours, peer)
    });
}

/// Returns a function that runs a frame, and then gives the seconds for one of the pushes after it.
fn between_frames(show: impl Fn(&mut Ui), push: impl Fn(&Context, f64)) -> impl FnMut() -> f64 {
    let context = Context::default();
    move || {
        let frame = context.run_ui(RawInput::default(), &show);
        frame.drop_without_applying_deltas();
        let pushes = || (0..PUSHES_PER_FRAME).for_each(|nth| push(&context, nth.into()));
        let taken = seconds(pushes);
        context.flush_repaint_requests();
        assert!(context.has_requested_repaint());
        taken / f64::from(PUSHES_PER_FRAME)
    }
}
