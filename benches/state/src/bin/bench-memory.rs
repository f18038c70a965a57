//! Counts bytes and allocations beside `reactive_stores`. It is a program of its own, since counting slows the
//! allocator.

use bench_measure::{Comparison, Target, Unit, row};
use bench_state::{
    InVecStoreFields, NOTES, Note, NoteStoreFields, in_list, in_vec,
    undo::{LockedNote, Row},
};
use mutekt_core::prelude::*;
use reactive_graph::effect::ImmediateEffect;
use reactive_stores::{ArcStore, Store};

fn main() {
    use reactive_graph::traits::{GetUntracked, Set, Track};

    // Both sides build their bookkeeping on first use, so each model is used once.
    report("Bytes per empty model, after one write", || {
        let ours = bytes_each(|_| {
            let model = in_vec(0).mutable();
            model.count.set(1);
            model
        });
        let peer = bytes_each(|_| {
            let store = ArcStore::new(in_vec(0));
            store.clone().count().set(1);
            store
        });
        (ours, peer)
    });
    report("Bytes per field handle", || {
        let (model, store) = (in_vec(0).mutable(), Store::new(in_vec(0)));
        let ours = bytes_each(|_| model.count.clone());
        (ours, bytes_each(|_| store.count()))
    });
    report("Bytes per row handle, after reading a field", || {
        let (model, store) = (in_list(NOTES).mutable(), Store::new(in_vec(NOTES)));
        let ours = bytes_each(|id| {
            let note = model.notes.row(&id).unwrap();
            note.stars.get();
            note
        });
        let peer = bytes_each(|id| {
            let note = store.notes().at_key(id);
            note.stars().get_untracked();
            note
        });
        (ours, peer)
    });
    let work = "Bytes for a row's handle and one observed field";
    row(work, "`reactive_stores`", Target::Under(1_000.0), || {
        let (ours, store) = (observed_row(), Store::new(in_vec(NOTES)));
        let peer = bytes_each(|id| {
            let note = store.notes().at_key(id);
            let effect = ImmediateEffect::new_isomorphic(move || note.stars().track());
            (effect, note)
        });
        Comparison::exact(Unit::Bytes, ours, peer)
    });
    let work = "Bytes for a two-field row's handle and one observed field";
    row(work, "four fields", Target::Under(1_000.0), || {
        #[derive(Clone, PartialEq, MutableModel)]
        struct Vote {
            #[mutekt(key)]
            id: u64,
            stars: u64,
        }

        let votes = Vec::from_iter((0..NOTES).map(|id| Vote { id, stars: 0 }));
        let votes = Mutable::from_value(List::try_from(votes).ok().unwrap());
        let ours = bytes_each(|id| {
            let vote = votes.row(&id).unwrap();
            (vote.stars.observe(|_| ()), vote)
        });
        Comparison::exact(Unit::Bytes, ours, observed_row())
    });
    let work = "Allocations to write a number that has one observer";
    row(work, "`reactive_stores`", Target::Under(1.0), || {
        let (model, count) = (in_vec(0).mutable(), Store::new(in_vec(0)).count());
        let _observer = model.count.observe(|_| ());
        let _effect = ImmediateEffect::new_isomorphic(move || count.track());
        let ours = allocations_each(|n| model.count.set(n));
        Comparison::exact(Unit::Count, ours, allocations_each(|n| count.set(n)))
    });
    report("Bytes per subscription", || {
        let (model, count) = (in_vec(0).mutable(), Store::new(in_vec(0)).count());
        let ours = bytes_each(|_| model.count.observe(|_| ()));
        let peer = bytes_each(|_| ImmediateEffect::new_isomorphic(move || count.track()));
        (ours, peer)
    });
    undo_steps::<Note>("");
    undo_steps::<LockedNote>(", with secrets");
    large("Vec", || in_vec(NOTES), |model| model.count.set(1));
    large("List", || in_list(NOTES), |model| model.count.set(1));
    bench_state::opening::peaks(|open| allocation_counter::measure(open).bytes_max);
}

fn observed_row() -> f64 {
    let model = in_list(NOTES).mutable();
    bytes_each(|id| {
        let note = model.notes.row(&id).unwrap();
        (note.stars.observe(|_| ()), note)
    })
}

fn undo_steps<R: Row>(kind: &str) {
    let of = |rows: u64| {
        let list = R::list(rows).mutable();
        bytes(|| {
            let history = History::new(&list, 100);
            for id in (0..100).map(|n| n * 7919 % rows) {
                list.row(&id).unwrap().update(|row| *row.stars() += 1);
            }
            history
        })
    };
    let work = format!("Bytes of 100 undo steps, each one row of 100,000{kind}");
    row(&work, "1,000 rows", Target::Under(1e6), || {
        Comparison::exact(Unit::Bytes, of(100_000), of(1_000))
    });
}

/// A write under a snapshot is what makes a model keep a second version.
fn large<M: MutableModel>(collection: &str, make: fn() -> M, write: fn(&Mutable<M>)) {
    let work = format!("Bytes of 10,000 notes in a `{collection}`, in use");
    row(&work, "a plain struct", Target::None, || {
        let ours = bytes(|| {
            let model = Mutable::new(make());
            let _held = model.snapshot();
            write(&model);
            model
        });
        Comparison::exact(Unit::Bytes, ours, bytes(|| in_vec(NOTES)))
    });
}

fn report(work: &str, measure: impl FnOnce() -> (f64, f64)) {
    row(work, "`reactive_stores`", Target::None, || {
        let (ours, peer) = measure();
        Comparison::exact(Unit::Bytes, ours, peer)
    });
}

/// The mean over many, which counts the value itself and its share of any table that it joins.
fn bytes_each<T>(make: impl FnMut(u64) -> T) -> f64 {
    bytes(|| (0..NOTES).map(make).collect::<Vec<T>>()) / NOTES as f64
}

/// The mean over many writes, after a first that may size a buffer.
fn allocations_each(write: impl Fn(u64)) -> f64 {
    write(1);
    let counted = allocation_counter::measure(|| (2..NOTES + 2).for_each(&write));
    counted.count_total as f64 / NOTES as f64
}

/// The heap memory that `make` leaves allocated while its result lives.
fn bytes<T>(make: impl FnOnce() -> T) -> f64 {
    let mut kept = None;
    allocation_counter::measure(|| kept = Some(make())).bytes_current as f64
}
