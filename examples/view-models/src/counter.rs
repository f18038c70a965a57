//! 7GUIs 1: a button that counts its clicks.

use mutekt_core::prelude::*;

#[derive(Clone, PartialEq, Default, MutableModel)]
struct State {
    count: u64,
}

#[derive(Default)]
pub struct Counter {
    state: MutableState,
}

impl Counter {
    pub fn count(&self) -> StateFlow<u64> {
        self.state.count.as_state_flow()
    }

    pub fn add(&self) {
        self.state.count.update(|count| *count += 1);
    }
}
