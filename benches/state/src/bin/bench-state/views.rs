//! A filtered, sorted view with a sum, all observed.

use std::{
    hint::black_box,
    sync::{
        Arc,
        atomic::{AtomicU64, Ordering::Relaxed},
    },
};

use bench_measure::{Target, race, row};
use bench_state::Note;
use eyeball_im::{ObservableVector, VectorDiff};
use eyeball_im_util::vector::VectorObserverExt;
use futures::{FutureExt, StreamExt};
use futures_signals::signal_vec::{MutableVec, SignalVecExt, VecDiff};
use mutekt_core::{adapter::RowSource, prelude::*};

const ROWS: u64 = 100_000;

/// The sum that an observer last saw.
static SEEN: AtomicU64 = AtomicU64::new(0);

#[derive(Clone, Copy)]
enum Work {
    /// Gives a row somewhere in the list new stars, which sort it elsewhere or hide it.
    Edit,
    /// Pushes a row, and then removes the one in the middle.
    PushAndRemove,
}

pub fn run() {
    for (name, work) in [
        ("Edit", Work::Edit),
        ("Push and remove", Work::PushAndRemove),
    ] {
        let name = &format!("{name} a row under a view with a sum, 100,000 rows");
        check_that_the_sides_agree(work);
        row(name, "1,000 rows", Target::Times(3.0), || {
            race(ours(ROWS, work), ours(1_000, work))
        });
        row(name, "`eyeball-im-util`", Target::Times(1.0), || {
            race(ours(ROWS, work), eyeball(ROWS, work))
        });
        row(name, "`futures-signals`", Target::Times(1.0), || {
            race(ours(ROWS, work), signals(ROWS, work))
        });
    }
    let (work, peer) = (
        "Change a view's query, 100,000 rows",
        "filter and sort into a `List`",
    );
    row(work, peer, Target::Times(1.5), || {
        race(change_query(), filter_and_sort())
    });
}

fn check_that_the_sides_agree(work: Work) {
    fn sum_after(side: impl FnMut(u64)) -> u64 {
        (1..=50).for_each(side);
        SEEN.swap(0, Relaxed)
    }
    let sum = sum_after(ours(100, work));
    let peers = [sum_after(eyeball(100, work)), sum_after(signals(100, work))];
    assert_eq!(peers, [sum; 2]);
}

fn stars(seed: u64) -> u64 {
    seed.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40
}

fn note(id: u64) -> Note {
    Note {
        id,
        title: format!("Note {id}"),
        body: String::new(),
        stars: stars(id),
    }
}

fn list(rows: u64) -> List<Note> {
    List::try_from_iter((0..rows).map(note)).ok().unwrap()
}

fn is_shown(note: &Note, hidden: u64) -> bool {
    note.stars % 4 != hidden
}

fn edited_row(n: u64, rows: u64) -> u64 {
    n * 7919 % rows
}

fn ours(rows: u64, work: Work) -> impl FnMut(u64) {
    let notes = list(rows).mutable();
    let view = notes.live_view().filter(|note| is_shown(note, 0));
    let view = view.sort_by_key(|note| note.stars);
    let observers = (
        RowSource::row_order(&view).observe(|order| _ = black_box(order)),
        (view.sum(|note| note.stars)).observe(|sum| SEEN.store(*sum, Relaxed)),
    );
    move |n| {
        black_box(&observers);
        match work {
            Work::Edit => notes.update(|notes| {
                let edit = |note: &mut Note| note.stars = stars(rows + n);
                notes.edit(&edited_row(n, rows), edit).unwrap();
            }),
            Work::PushAndRemove => {
                notes.push(note(rows + n - 1)).ok().unwrap();
                notes.remove(&(rows / 2 + n - 1)).unwrap();
            }
        }
    }
}

/// It has no sum, so the subscriber keeps one from the diffs.
fn eyeball(rows: u64, work: Work) -> impl FnMut(u64) {
    let mut notes = ObservableVector::new();
    notes.append((0..rows).map(|id| Arc::new(note(id))).collect());
    let kept = notes.subscribe().filter(|note| is_shown(note, 0));
    let (mut shown, mut diffs) = kept.sort_by_key(|note| note.stars);
    let mut sum: u64 = shown.iter().map(|note| note.stars).sum();
    move |n| {
        match work {
            Work::Edit => {
                let at = edited_row(n, rows) as usize;
                let mut note = Note::clone(&notes[at]);
                note.stars = stars(rows + n);
                notes.set(at, Arc::new(note));
            }
            Work::PushAndRemove => {
                notes.push_back(Arc::new(note(rows + n - 1)));
                notes.remove(rows as usize / 2);
            }
        }
        while let Some(Some(diff)) = diffs.next().now_or_never() {
            let (gone, new) = match &diff {
                VectorDiff::PushFront { value }
                | VectorDiff::PushBack { value }
                | VectorDiff::Insert { value, .. } => (None, Some(value)),
                VectorDiff::Set { index, value } => (shown.get(*index), Some(value)),
                VectorDiff::Remove { index } => (shown.get(*index), None),
                VectorDiff::PopFront => (shown.front(), None),
                VectorDiff::PopBack => (shown.back(), None),
                _ => unreachable!("one row changes at a time"),
            };
            sum = sum + new.map_or(0, |it| it.stars) - gone.map_or(0, |it| it.stars);
            diff.apply(&mut shown);
        }
        SEEN.store(sum, Relaxed);
    }
}

/// Its own `sum` reads every row after each change, so the subscriber keeps one from the diffs.
fn signals(rows: u64, work: Work) -> impl FnMut(u64) {
    let notes = MutableVec::new_with_values((0..rows).map(|id| Arc::new(note(id))).collect());
    let kept = notes.signal_vec_cloned().filter(|note| is_shown(note, 0));
    let sorted = kept.sort_by_cloned(|a, b| a.stars.cmp(&b.stars));
    let mut diffs = sorted.map(|note| note.stars).to_stream();
    let Some(Some(VecDiff::Replace { values: mut shown })) = diffs.next().now_or_never() else {
        unreachable!("the first diff holds every row")
    };
    let mut sum: u64 = shown.iter().sum();
    move |n| {
        let mut rows_now = notes.lock_mut();
        match work {
            Work::Edit => {
                let at = edited_row(n, rows) as usize;
                let mut note = Note::clone(&rows_now[at]);
                note.stars = stars(rows + n);
                rows_now.set_cloned(at, Arc::new(note));
            }
            Work::PushAndRemove => {
                rows_now.push_cloned(Arc::new(note(rows + n - 1)));
                rows_now.remove(rows as usize / 2);
            }
        }
        drop(rows_now);
        while let Some(Some(diff)) = diffs.next().now_or_never() {
            sum = match diff {
                VecDiff::Push { value } | VecDiff::InsertAt { value, .. } => sum + value,
                VecDiff::UpdateAt { index, value } => sum + value - shown[index],
                VecDiff::RemoveAt { index } => sum - shown[index],
                VecDiff::Pop {} => sum - shown[shown.len() - 1],
                _ => sum,
            };
            diff.apply_to_vec(&mut shown);
        }
        SEEN.store(sum, Relaxed);
    }
}

fn change_query() -> impl FnMut(u64) {
    let (notes, hidden) = (list(ROWS).mutable(), Mutable::from_value(0));
    let view = (notes.live_view()).filter_with(&hidden, |note, hidden| is_shown(note, *hidden));
    let order = RowSource::row_order(&view.sort_by_key(|note| note.stars));
    let observer = order.observe(|order| _ = black_box(order));
    move |n| black_box((&hidden, &observer)).0.set(n % 4)
}

fn filter_and_sort() -> impl FnMut(u64) {
    let (notes, mut shown) = (list(ROWS), List::new());
    move |n| {
        let mut kept = Vec::from_iter(notes.iter().filter(|note| is_shown(note, n % 4)));
        kept.sort_by_key(|note| note.stars);
        *black_box(&mut shown) = List::try_from_iter(kept.into_iter().cloned()).ok().unwrap();
    }
}
