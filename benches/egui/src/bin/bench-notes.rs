//! Times a frame of the egui demo's notes screen, beside the same screen with a screenful of notes.

// The demo's own files, and not its crate, which would need a release build of eframe.
#[path = "../../../../demos/egui/src/notes/mod.rs"]
mod notes;
#[allow(dead_code)]
#[path = "../../../../demos/egui/src/theme.rs"]
mod theme;

use std::sync::Arc;

use bench_egui::frames;
use bench_measure::{Target, race, row};
use demo_view_models::{
    Storage,
    notes::{NotesViewModel, Phase},
};
use futures::executor::block_on;
use mutekt_core::prelude::*;

const FEW: usize = 100;

fn main() {
    for (count, shown) in [(10_000, "10,000"), (100_000, "100,000")] {
        for (doing, is_typing) in [("idle", false), ("typing", true)] {
            let work = format!("Notes frame, {doing}, {shown} notes");
            let target = match (count, is_typing) {
                (100_000, true) => Target::Times(1.5),
                _ => Target::None,
            };
            row(&work, "100 notes", target, || {
                race(app(count, is_typing), app(FEW, is_typing))
            });
        }
    }
}

/// Returns a function that runs one frame, after an edit of the open note if `is_typing`.
fn app(count: usize, is_typing: bool) -> impl FnMut(u64) {
    let vm = Arc::new(NotesViewModel::new(&Storage::in_memory()));
    block_on(vm.phase().wait_for(|phase| *phase == Phase::Ready)).unwrap();
    vm.add_samples(count);
    let id = vm.visible().get().nth(0).unwrap().id;
    vm.select(Some(id));
    let body = vm.notes.row(&id).unwrap().body.clone();
    vm.flush();

    let mut frame = frames(800.0, move |ui| notes::show(ui, &vm));
    move |number| {
        if is_typing {
            body.set(format!("Edit {number}"));
        }
        frame(number);
    }
}
