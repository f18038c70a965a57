//! Undo and redo.
#![cfg(not(target_arch = "wasm32"))]

#[path = "../support/allocations.rs"]
mod allocations;
mod company;
mod ignoring;
mod keeping;
mod labels;
mod panics;
mod secrets;
mod steps;
mod typing;

use mutekt_core::prelude::*;

/// The values that undoing everything passes through.
fn undo_all<T: StateValue>(history: &History<T>, state: &Mutable<T>) -> Vec<T> {
    let values = std::iter::from_fn(|| history.undo().then(|| state.get()));
    // A history that never runs out fails its test instead of hanging it.
    values.take(10_000).collect()
}

fn counter(limit: usize) -> (Mutable<i32>, History<i32>) {
    let count = Mutable::from_value(0);
    let history = History::new(&count, limit);
    (count, history)
}

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Note {
    #[mutekt(key)]
    id: u64,
    title: String,
}

fn notes(count: u64) -> Mutable<List<Note>> {
    let note = |id| Note {
        id,
        title: format!("Note {id}"),
    };
    Mutable::from_value(List::try_from((0..count).map(note).collect::<Vec<_>>()).unwrap())
}
