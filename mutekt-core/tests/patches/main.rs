//! `Patch`, and random runs of undo over the same model.
#![cfg(not(target_arch = "wasm32"))]

#[path = "../support/allocations.rs"]
mod allocations;
mod applying;
mod costs;
mod document;
mod laws;
mod paths;
mod random_secrets;
mod random_undo;

use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(16),
        failure_persistence: None,
        ..Config::default()
    }
}
