//! Queries and commands, natively and on a paused clock.

#![cfg(all(not(target_arch = "wasm32"), feature = "scope"))]

#[path = "../support/allocations.rs"]
mod allocations;
#[path = "../support/heard.rs"]
mod heard;

mod cache;
mod commands;
mod endings;
mod forms;
mod keys;
mod optimistic;
mod polling;
mod retries;
mod server;
mod threads;

use std::time::Duration;

fn ms(millis: u64) -> Duration {
    Duration::from_millis(millis)
}

/// Moves the paused clock on. Every task that can run has done so when it returns.
async fn pass(millis: u64) {
    tokio::time::sleep(ms(millis)).await;
    for _ in 0..16 {
        tokio::task::yield_now().await;
    }
}
