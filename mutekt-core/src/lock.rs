//! Locking for plain bookkeeping, which loom need not see.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// Locks data that is whole between any two statements, so that a panic cannot have damaged it.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
