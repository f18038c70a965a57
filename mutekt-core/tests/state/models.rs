use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    sync::{
        Arc,
        atomic::{AtomicUsize, Ordering},
    },
};

use mutekt_core::prelude::*;

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
pub struct Sample {
    pub a: i64,
    pub b: i64,
    pub ratio: f64,
    pub name: String,
}

#[derive(Clone, Default)]
pub struct Counter(Arc<AtomicUsize>);

impl Counter {
    pub fn add(&self) {
        self.0.fetch_add(1, Ordering::SeqCst);
    }

    /// The count since the last call.
    pub fn take(&self) -> usize {
        self.0.swap(0, Ordering::SeqCst)
    }
}

/// The message with which `work` panics.
pub fn panic_of(work: impl FnOnce()) -> String {
    let payload = catch_unwind(AssertUnwindSafe(work)).expect_err("it should have panicked");
    match payload.downcast::<String>() {
        Ok(message) => *message,
        Err(payload) => payload.downcast::<&str>().unwrap().to_string(),
    }
}

/// Stands for the rest of a large model.
pub struct CountsClones(pub Counter);

impl Clone for CountsClones {
    fn clone(&self) -> Self {
        self.0.add();
        Self(self.0.clone())
    }
}

impl PartialEq for CountsClones {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
