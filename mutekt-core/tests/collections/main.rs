//! Large collections: live views, their sums, `is_set_to`, `Ring` and the order of rows.

#![cfg(not(target_arch = "wasm32"))]

#[path = "../support/allocations.rs"]
mod allocations;
#[path = "../support/heard.rs"]
mod heard;

mod bad_functions;
mod costs;
mod list;
mod random;
mod ring;
mod selection;
mod sums;
mod views;

use std::sync::{
    Arc,
    atomic::{AtomicUsize, Ordering::Relaxed},
};

use mutekt_core::prelude::*;
use proptest::test_runner::{Config, RngSeed};

#[derive(Clone, Debug, PartialEq, MutableModel)]
struct Part {
    #[mutekt(key)]
    id: u32,
    stock: i32,
    weight: f64,
}

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Depot {
    parts: List<Part>,
    least: i32,
    is_reversed: bool,
}

fn part(id: u32, stock: i32) -> Part {
    let weight = f64::from(stock) / 4.0;
    Part { id, stock, weight }
}

/// The ids count from 0.
fn parts(stocks: impl IntoIterator<Item = i32>) -> List<Part> {
    List::try_from_iter((0..).zip(stocks).map(|(id, stock)| part(id, stock))).unwrap()
}

fn depot(stocks: impl IntoIterator<Item = i32>) -> MutableDepot {
    let parts = parts(stocks);
    Mutable::new(Depot {
        parts,
        ..Depot::default()
    })
}

fn ids(rows: &impl Readable<Value = List<Part>>) -> Vec<u32> {
    rows.with(|rows| rows.keys().copied().collect())
}

#[derive(Clone, Default)]
struct Tally(Arc<AtomicUsize>);

impl Tally {
    fn add(&self) {
        self.0.fetch_add(1, Relaxed);
    }

    fn take(&self) -> usize {
        self.0.swap(0, Relaxed)
    }
}

/// A repeatable stream of numbers.
fn numbers(mut state: u64) -> impl FnMut() -> u32 {
    move || {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (state >> 33) as u32
    }
}

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(17),
        failure_persistence: None,
        ..Config::default()
    }
}
