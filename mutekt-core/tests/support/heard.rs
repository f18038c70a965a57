//! An observer that records what it is told.

#![allow(dead_code, reason = "each test binary uses its own part")]

use std::sync::{Arc, Mutex};

use mutekt_core::prelude::*;

pub struct Heard<T> {
    values: Arc<Mutex<Vec<T>>>,
    _subscription: Subscription,
}

impl<T: StateValue> Heard<T> {
    /// Records changes only: the call with the current value is left out.
    pub fn changes_of(place: &impl Readable<Value = T>) -> Self {
        let values = Arc::new(Mutex::new(Vec::new()));
        let record = values.clone();
        let subscription = place.observe(move |value| {
            // Cloned first, so that a `Clone` that panics poisons nothing.
            let value = value.clone();
            record.lock().unwrap().push(value);
        });
        values.lock().unwrap().clear();
        Self {
            values,
            _subscription: subscription,
        }
    }

    /// What was heard since the last call.
    pub fn take(&self) -> Vec<T> {
        std::mem::take(&mut self.values.lock().unwrap())
    }

    /// How many calls there were since the last look.
    pub fn calls(&self) -> usize {
        self.take().len()
    }
}
