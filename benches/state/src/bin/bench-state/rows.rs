//! Lists in which every row has an observer: making them, and editing one row.

use std::{
    hint::black_box,
    sync::atomic::{AtomicU64, Ordering::Relaxed},
};

use bench_measure::{Target, interleave, race, row, seconds};
use bench_state::{InVecStoreFields, NOTES, Note, NoteStoreFields, in_list, in_vec};
use mutekt_core::prelude::*;
use reactive_graph::{effect::ImmediateEffect, signal::ArcRwSignal};
use reactive_stores::Store;

/// What the last observer to run has seen. Each edit checks it, so no side can skip the work.
static SEEN: AtomicU64 = AtomicU64::new(0);

/// Which of `rows` the nth edit goes to.
type Pick = fn(n: u64, rows: u64) -> u64;

const SAME: Pick = |_, rows| rows / 2;
/// A prime stride visits every row, and leaves none in the processor's cache.
const SCATTERED: Pick = |n, rows| n * 7919 % rows;

pub fn run() {
    let (peer, own) = ("`reactive_stores`", "10,000 rows");
    row("Edit one observed row", peer, Target::Times(1.0), || {
        race(ours(NOTES, SAME), stores(NOTES, SAME))
    });
    let work = "Edit one observed row of 100,000";
    row(work, own, Target::Times(1.5), || {
        race(ours(10 * NOTES, SAME), ours(NOTES, SAME))
    });
    row("Edit scattered observed rows", peer, Target::None, || {
        race(ours(NOTES, SCATTERED), stores(NOTES, SCATTERED))
    });
    let work = "Edit scattered observed rows of 100,000";
    row(work, own, Target::None, || {
        race(ours(10 * NOTES, SCATTERED), ours(NOTES, SCATTERED))
    });
    let work = "Type in a row under a snapshot, beside a `Vec` of 10,000";
    row(work, "an empty `Vec`", Target::Times(1.2), || {
        race(typing(NOTES), typing(0))
    });
    let work = "Make 10,000 rows, and observe one field of each";
    row(work, "signals and effects", Target::Times(1.5), || {
        interleave(31, observe_rows, observe_signals)
    });
}

fn typing(archived: u64) -> impl FnMut(u64) {
    #[derive(Clone, PartialEq, MutableModel)]
    struct Book {
        notes: List<Note>,
        archive: Vec<Note>,
    }

    let (notes, archive) = (in_list(100).notes, in_vec(archived).notes);
    let book = Book { notes, archive }.mutable();
    let title = book.notes.row(&50).unwrap().title.clone();
    let observer = title.observe(|title| SEEN.store(title.len() as u64, Relaxed));
    move |n| {
        let _frame = black_box((&book, &observer)).0.snapshot();
        let length = n % 20;
        title.set("x".repeat(length as usize));
        assert_eq!(SEEN.load(Relaxed), length);
    }
}

/// Both sides start from a `Vec` of notes, and are dropped after the clock stops.
fn observe_rows() -> f64 {
    let (notes, mut kept) = (in_vec(NOTES).notes, Vec::new());
    seconds(|| {
        let notes = Mutable::from_value(List::try_from(notes).ok().unwrap());
        kept.extend((0..NOTES).map(|id| {
            let note = notes.row(&id).unwrap();
            let observer = note.stars.observe(|stars| SEEN.store(*stars, Relaxed));
            (note, observer)
        }));
    })
}

fn observe_signals() -> f64 {
    use reactive_graph::traits::With;

    let (notes, mut kept) = (in_vec(NOTES).notes, Vec::new());
    seconds(|| {
        kept.extend(notes.into_iter().map(|note| {
            let note = ArcRwSignal::new(note);
            let read = note.clone();
            let observer = move || read.with(|note| SEEN.store(note.stars, Relaxed));
            (note, ImmediateEffect::new_isomorphic(observer))
        }));
    })
}

fn ours(rows: u64, pick: Pick) -> impl FnMut(u64) {
    let model = in_list(rows).mutable();
    let observed = |id| {
        let note = model.notes.row(&id).unwrap();
        let observer = note.observe(|note| SEEN.store(note.stars, Relaxed));
        (note.stars.clone(), observer)
    };
    let handles: Vec<_> = (0..rows).map(observed).collect();
    move |n| {
        black_box(&handles[pick(n, rows) as usize].0).set(n);
        assert_eq!(SEEN.load(Relaxed), n);
    }
}

/// An `ImmediateEffect` runs inside the write as our observers do, and needs no executor.
fn stores(rows: u64, pick: Pick) -> impl FnMut(u64) {
    use reactive_graph::traits::{Read, Set};

    let store = Store::new(in_vec(rows));
    let observed = |id| {
        let note = store.notes().at_key(id);
        let observer = move || SEEN.store(note.read().stars, Relaxed);
        (note.stars(), ImmediateEffect::new_isomorphic(observer))
    };
    let handles: Vec<_> = (0..rows).map(observed).collect();
    move |n| {
        black_box(&handles[pick(n, rows) as usize].0).set(n);
        assert_eq!(SEEN.load(Relaxed), n);
    }
}
