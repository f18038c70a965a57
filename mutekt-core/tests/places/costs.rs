//! What a commit costs in a long list, counted in the row's own `Clone`, `==` and key use.

use std::{
    cell::Cell,
    hash::{Hash, Hasher},
};

use mutekt_core::prelude::*;

use crate::allocations::allocations_in;

thread_local! {
    static CLONES: Cell<usize> = const { Cell::new(0) };
    static COMPARISONS: Cell<usize> = const { Cell::new(0) };
    static KEY_USES: Cell<usize> = const { Cell::new(0) };
    static WAKES: Cell<usize> = const { Cell::new(0) };
}

fn count(counter: &'static std::thread::LocalKey<Cell<usize>>) {
    counter.set(counter.get() + 1);
}

/// The first field of a row, so every clone and comparison of the row passes through it.
struct Probe;

impl Clone for Probe {
    fn clone(&self) -> Self {
        count(&CLONES);
        Self
    }
}

impl PartialEq for Probe {
    fn eq(&self, _: &Self) -> bool {
        count(&COMPARISONS);
        true
    }
}

/// Any visit to a row's subscriber has to clone, hash or compare its key.
#[derive(Eq)]
struct Id(usize);

impl Clone for Id {
    fn clone(&self) -> Self {
        count(&KEY_USES);
        Self(self.0)
    }
}

impl PartialEq for Id {
    fn eq(&self, other: &Self) -> bool {
        count(&KEY_USES);
        self.0 == other.0
    }
}

impl Hash for Id {
    fn hash<H: Hasher>(&self, state: &mut H) {
        count(&KEY_USES);
        self.0.hash(state);
    }
}

#[derive(Clone, PartialEq, MutableModel)]
struct Row {
    probe: Probe,
    #[mutekt(key)]
    id: Id,
    value: usize,
}

#[derive(Clone, PartialEq, MutableModel)]
struct Table {
    rows: List<Row>,
    clock: usize,
}

fn row(id: usize) -> Row {
    Row {
        probe: Probe,
        id: Id(id),
        value: 0,
    }
}

#[track_caller]
fn assert_cheap(what: &str, wakes: usize, work: impl FnOnce()) {
    let counters = [&CLONES, &COMPARISONS, &KEY_USES, &WAKES];
    counters.iter().for_each(|counter| counter.set(0));
    let allocations = allocations_in(work);
    let [clones, comparisons, key_uses, woken] = counters.map(|counter| counter.get());
    assert_eq!(woken, wakes, "{what}");
    assert!(
        clones <= 4 && comparisons <= 8 && key_uses <= 48 && allocations <= 80,
        "{what}: {clones} clones, {comparisons} comparisons, {key_uses} key uses, {allocations} allocations"
    );
}

fn commits_touch_a_handful_of_rows(len: usize) {
    let rows = Vec::from_iter((0..len).map(row)).try_into().unwrap();
    let table = Table { rows, clock: 0 }.mutable();
    let handle = |id| table.rows.row(&Id(id)).unwrap();
    let _each_row = Vec::from_iter((0..len).map(|id| handle(id).observe(|_| count(&WAKES))));
    let _ancestors = (table.observe(|_| ()), table.rows.observe(|_| ()));
    let keys = table.rows.keys().observe(|_| count(&WAKES));

    // Several rounds, because storage that reuses old versions pays for a write in later ones.
    for round in 1..=4 {
        let id = round * len / 5;
        assert_cheap("a row's field", 1, || handle(id).value.set(round));
        assert_cheap("a whole row", 1, || {
            handle(id + 1).update(|row| row.value += 1)
        });
        assert_cheap("an equal row", 0, || handle(id + 2).set(row(id + 2)));
        assert_cheap("another field", 0, || table.clock.set(round));
        assert_cheap("a row under a snapshot", 1, || {
            let _frame = table.snapshot();
            handle(id + 3).value.set(round);
        });
        assert_cheap("a row through the whole model", 1, || {
            table.update(|table| table.rows.edit(&Id(id + 4), |row| row.value += 1).unwrap());
        });
        assert_cheap("a row through a copy of the model", 1, || {
            let mut copy = table.get();
            copy.rows.edit(&Id(id + 5), |row| row.value += 1).unwrap();
            table.set(copy);
        });
    }

    // A new `Vec` of keys is linear by its nature.
    drop(keys);
    for round in 1..=4 {
        assert_cheap("push", 0, || {
            assert!(table.rows.push(row(len + round)).is_ok())
        });
        assert_cheap("insert", 0, || {
            assert!(table.rows.insert(len / 2, row(2 * len + round)).is_ok())
        });
        assert_cheap("remove", 0, || {
            assert!(table.rows.remove(&Id(round)).is_some())
        });
        assert_cheap("move", 0, || {
            table.rows.move_to(&Id(round + 10), len - 7);
        });
    }
}

#[test]
fn commits_touch_a_handful_of_a_thousand_observed_rows() {
    commits_touch_a_handful_of_rows(1_000);
}

#[test]
fn commits_touch_a_handful_of_a_hundred_thousand_observed_rows() {
    commits_touch_a_handful_of_rows(100_000);
}

#[test]
fn cloning_reading_and_reordering_a_list_clones_no_row() {
    let mut rows = List::try_from(Vec::from_iter((0..1_000).map(row))).unwrap();
    let allocations = allocations_in(|| {
        let copy = rows.clone();
        assert!(copy == rows && copy.get(&Id(500)).is_some());
        assert_eq!(
            copy.iter().skip(990).map(|row| row.id.0).sum::<usize>(),
            9_945
        );
    });
    let before = rows.clone();
    rows.reverse();
    rows.sort_by_key(|row| row.id.0);
    assert!(rows == before);
    rows.retain(|row| row.id.0 % 2 == 0);
    assert_eq!((allocations, CLONES.get(), COMPARISONS.get()), (0, 0, 0));
}
