//! The bounded queue behind an inbox.

use std::collections::VecDeque;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::handles::{Mutable, Readable, StateFlow};
use crate::lock::lock;

/// A count that only exists to wake those who watch it.
#[derive(Clone)]
pub(super) struct Notifier(Mutable<u64>);

impl Notifier {
    pub fn new() -> Self {
        Self(Mutable::from_value(0))
    }

    /// Runs observers, so no queue may be locked.
    pub fn notify(&self) {
        self.0.update(|count| *count = count.wrapping_add(1));
    }

    pub fn notifications(&self) -> StateFlow<u64> {
        self.0.to_state_flow()
    }
}

pub(super) struct Queue<T> {
    events: Mutex<VecDeque<T>>,
    capacity: usize,
    missed: AtomicU64,
    room: Notifier,
}

#[track_caller]
pub(super) fn assert_capacity(capacity: usize) {
    assert!(
        capacity > 0,
        "an event queue needs a capacity of at least 1"
    );
}

impl<T> Queue<T> {
    pub fn new(capacity: usize) -> Self {
        Self {
            events: Mutex::default(),
            capacity,
            missed: AtomicU64::new(0),
            room: Notifier::new(),
        }
    }

    /// Gives the event back when the queue is full.
    pub fn push(&self, event: T) -> Result<(), T> {
        let mut events = lock(&self.events);
        if events.len() == self.capacity {
            return Err(event);
        }
        events.push_back(event);
        Ok(())
    }

    /// Returns the event that made way, for the caller to drop with no lock held.
    pub fn push_over_oldest(&self, event: T) -> Option<T> {
        let mut events = lock(&self.events);
        let mut oldest = None;
        if events.len() == self.capacity {
            self.missed.fetch_add(1, Ordering::Relaxed);
            oldest = events.pop_front();
        }
        events.push_back(event);
        oldest
    }

    pub fn pop(&self) -> Option<T> {
        let (event, was_full) = {
            let mut events = lock(&self.events);
            let was_full = events.len() == self.capacity;
            (events.pop_front(), was_full)
        };
        if was_full {
            self.room.notify();
        }
        event
    }

    /// Changes whenever a full queue gets room.
    pub fn room(&self) -> StateFlow<u64> {
        self.room.notifications()
    }

    pub fn len(&self) -> usize {
        lock(&self.events).len()
    }

    pub fn missed(&self) -> u64 {
        self.missed.load(Ordering::Relaxed)
    }
}
