//! Events, scopes and timers, natively.

#![cfg(all(not(target_arch = "wasm32"), feature = "scope"))]

#[path = "../support/polling.rs"]
mod polling;

mod broadcast;
mod cancelling;
mod events;
mod flows;
mod jobs;
mod latest;
mod runtimes;
mod throttle;

use std::time::Duration;

fn ms(millis: u64) -> Duration {
    Duration::from_millis(millis)
}

/// Runs its closure when it is dropped.
struct OnDrop<F: FnMut()>(F);

impl<F: FnMut()> Drop for OnDrop<F> {
    fn drop(&mut self) {
        self.0();
    }
}
