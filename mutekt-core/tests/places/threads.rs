//! Rows that are edited on one thread while another moves or removes them.

use std::{
    sync::{
        Arc, Barrier,
        atomic::{AtomicBool, Ordering},
    },
    thread,
};

use mutekt_core::prelude::*;

use crate::{heard::Heard, models::*};

const WRITES: u32 = 2_000;

/// Repeats `disturb` on another thread for as long as `work` runs.
fn while_disturbed(disturb: impl Fn() + Sync, work: impl FnOnce() + Send) {
    let done = AtomicBool::new(false);
    thread::scope(|threads| {
        threads.spawn(|| {
            while !done.load(Ordering::Relaxed) {
                disturb();
            }
        });
        let outcome = threads.spawn(work).join();
        done.store(true, Ordering::Relaxed);
        outcome.unwrap();
    });
}

#[test]
fn writes_reach_their_own_row_while_the_rows_are_shuffled() {
    let board = board_of(notes(1..=3)).mutable();
    let rows = [board.listed.row(&1).unwrap(), board.plain.row(&1).unwrap()];
    let heard = rows.each_ref().map(|row| Heard::changes_of(&row.stars));
    let shuffle = || {
        board.update(|board| {
            board.listed.reverse();
            board.plain.rotate_left(1);
        });
    };
    while_disturbed(shuffle, || {
        for row in rows.iter().cycle().take(2 * WRITES as usize) {
            row.stars.update(|stars| *stars += 1);
        }
    });
    let board = board.get();
    for row in board.listed.iter().chain(&board.plain) {
        assert_eq!(row.stars, if row.id == 1 { WRITES } else { 0 });
    }
    for values in heard.each_ref().map(Heard::take) {
        assert!(values.is_sorted_by(|a, b| a < b));
        assert_eq!(values.last(), Some(&WRITES));
    }
}

#[test]
fn a_handle_never_goes_backwards_while_its_row_comes_and_goes() {
    let board = board_of(notes(1..=3)).mutable();
    let row = board.listed.row(&2).unwrap();
    let flicker = || {
        let removed = board.listed.remove(&2).unwrap();
        board.listed.insert(0, removed).unwrap();
    };
    while_disturbed(flicker, || {
        let mut accepted = 0;
        while accepted < WRITES {
            let write = row.stars.try_update(|stars| {
                *stars += 1;
                Ok::<_, ()>(())
            });
            match write {
                Ok(()) => accepted += 1,
                Err(error) => assert!(matches!(error, WriteError::Gone)),
            }
            assert_eq!(row.stars.get(), accepted);
        }
    });
    assert_eq!(
        board
            .listed
            .with(|rows| rows.iter().map(|row| row.stars).sum::<u32>()),
        WRITES
    );
}

#[test]
fn a_slow_reader_does_not_turn_back_the_last_value_of_a_derived_place() {
    let source = Mutable::from_value(Some(0));
    let barrier = Arc::new(Barrier::new(2));
    let gate = barrier.clone();
    let copy = source.map(move |&value| {
        if value == Some(1) {
            gate.wait();
            gate.wait();
        }
        value
    });
    let inside = copy.some().unwrap();
    source.set(Some(1));
    thread::scope(|threads| {
        threads.spawn(|| inside.get());
        barrier.wait();
        source.set(Some(2));
        let newer = inside.get();
        barrier.wait();
        assert_eq!(newer, 2);
    });
    source.set(None);
    assert_eq!(inside.get(), 2);
}
