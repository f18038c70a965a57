//! The rules of state, through the public API.

#![cfg(not(target_arch = "wasm32"))]

#[path = "../support/allocations.rs"]
mod allocations;
#[path = "../support/heard.rs"]
mod heard;
#[path = "../support/polling.rs"]
mod polling;

mod computed;
mod contention;
mod costs;
mod cycles;
mod depth;
mod derived;
mod derived_costs;
mod derived_graphs;
mod leaks;
mod merging;
mod models;
mod observers;
mod overtaken;
mod panics;
mod readers;
mod reentry;
mod secrets;
mod stale;
mod streams;
mod together;
mod traits;
mod transitions;
mod versions;
mod writes;
