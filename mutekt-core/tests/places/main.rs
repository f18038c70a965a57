//! Places that come and go: nested models, options, enums, maps and rows.

#![cfg(not(target_arch = "wasm32"))]

#[path = "../support/allocations.rs"]
mod allocations;
#[path = "../support/heard.rs"]
mod heard;
#[path = "../support/polling.rs"]
mod polling;

mod consistency;
mod costs;
mod gone;
mod items;
mod leaks;
mod list;
mod maps;
mod models;
mod nested;
mod options;
mod projections;
mod random;
mod rows;
mod threads;
mod variants;

use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(11),
        failure_persistence: None,
        ..Config::default()
    }
}
