//! The standard library's locks, or loom's under `--cfg mutekt_loom`.
//!
//! Poisoning is ignored: whatever can panic under one of our locks runs before anything changes.

use std::sync::PoisonError;

#[cfg(mutekt_loom)]
use loom::sync as primitives;
#[cfg(not(mutekt_loom))]
use std::sync as primitives;

pub use primitives::{
    MutexGuard,
    atomic::{AtomicU64, AtomicUsize, Ordering},
};

#[derive(Default)]
pub struct Mutex<T>(primitives::Mutex<T>);

impl<T> Mutex<T> {
    pub fn new(value: T) -> Self {
        Self(primitives::Mutex::new(value))
    }

    #[inline]
    pub fn lock(&self) -> MutexGuard<'_, T> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[derive(Default)]
pub struct Condvar(primitives::Condvar);

impl Condvar {
    pub fn wait<'a, T>(&self, guard: MutexGuard<'a, T>) -> MutexGuard<'a, T> {
        if cfg!(all(target_arch = "wasm32", not(target_feature = "atomics"))) {
            unreachable!("with one thread there is nobody to wait for");
        }
        self.0.wait(guard).unwrap_or_else(PoisonError::into_inner)
    }

    pub fn notify_one(&self) {
        self.0.notify_one();
    }

    pub fn notify_all(&self) {
        self.0.notify_all();
    }
}

/// A number that no other call returns.
pub fn unique_number() -> u64 {
    static NEXT: std::sync::atomic::AtomicU64 = std::sync::atomic::AtomicU64::new(1);
    NEXT.fetch_add(1, Ordering::Relaxed)
}
