//! Ids for new notes, which no other window will give to one of its own.

use std::sync::atomic::{AtomicU64, Ordering};

/// Counts up from a random start. Two windows that each counted from their highest id would give two
/// notes one key, and that cannot be merged.
pub(super) struct Ids(AtomicU64);

impl Ids {
    pub fn new() -> Self {
        let random = getrandom::u64().expect("the system has a source of randomness");
        // Below 2^53, so that a tool which reads JSON numbers as floats leaves them as they are.
        Self(AtomicU64::new(random >> 12))
    }

    pub fn next(&self) -> u64 {
        self.0.fetch_add(1, Ordering::Relaxed)
    }
}
