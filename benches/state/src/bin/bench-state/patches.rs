//! A patch and an undo step of one row, in a long list beside a short one.

use std::hint::black_box;

use bench_measure::{Target, race, row};
use bench_state::{
    Note,
    undo::{LockedNote, Row},
};
use mutekt_core::{patch::Patch, prelude::*};

const LONG: u64 = 100_000;
const SHORT: u64 = 1_000;

pub fn run() {
    rows_of::<Note>("");
    rows_of::<LockedNote>(", with secrets");
    let work = "Patch of one moved row of 100,000";
    row(work, "1,000 rows", Target::None, || {
        race(moved(LONG), moved(SHORT))
    });
}

fn rows_of<R: Row>(kind: &str) {
    let work = format!("Patch of one edited row of 100,000{kind}");
    row(&work, "1,000 rows", Target::Times(2.0), || {
        race(edited::<R>(LONG), edited::<R>(SHORT))
    });
    let work = format!("Edit and undo one row of 100,000{kind}");
    row(&work, "1,000 rows", Target::Times(2.0), || {
        race(undone::<R>(LONG), undone::<R>(SHORT))
    });
}

fn between<R: Row>(before: List<R>, after: List<R>) -> impl FnMut(u64) {
    move |_| assert!(!Patch::between(black_box(&before), black_box(&after)).is_empty())
}

fn edited<R: Row>(rows: u64) -> impl FnMut(u64) {
    let before = R::list(rows);
    let mut after = before.clone();
    after.edit(&(rows / 2), |row| *row.stars() = 1).unwrap();
    between(before, after)
}

fn moved(rows: u64) -> impl FnMut(u64) {
    let before = Note::list(rows);
    let mut after = before.clone();
    after.move_to(&(rows / 2), 0);
    between(before, after)
}

fn undone<R: Row>(rows: u64) -> impl FnMut(u64) {
    let list = R::list(rows).mutable();
    let (row, history) = (list.row(&(rows / 2)).unwrap(), History::new(&list, 100));
    let observer = row.observe(|row| _ = black_box(row));
    move |n| {
        let _frame = black_box((&list, &observer)).0.snapshot();
        row.update(|row| *row.stars() = n);
        assert!(history.undo());
    }
}
