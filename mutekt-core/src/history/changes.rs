//! Every change of a place, read without an executor.
//!
//! It is not an observer, because one may skip values, and every change must be a step.

use std::sync::Arc;

use crate::{
    handles::{Mutable, sealed::Handle},
    reflect::value::StateValue,
    store::Snapshot,
    subscribe::{OnChange, Transitions},
};

pub(super) struct Changes<T> {
    transitions: Transitions<T>,
    capacity: usize,
    on_change: OnChange,
}

impl<T: StateValue> Changes<T> {
    /// Starts with the present value. Each later change calls `on_change` on the writer's thread,
    /// with no lock held.
    pub(super) fn new(
        state: &Mutable<T>,
        capacity: usize,
        on_change: impl Fn() + Send + Sync + 'static,
    ) -> Self {
        Self::start(state, capacity, Arc::new(on_change))
    }

    fn start(state: &Mutable<T>, capacity: usize, on_change: OnChange) -> Self {
        let source = Handle::source(state).clone();
        Self {
            transitions: Transitions::calling(source, capacity, Some(on_change.clone())),
            capacity,
            on_change,
        }
    }

    /// Starts again after the present value. Gives back whatever may hold a value, to be dropped.
    pub(super) fn restart(&mut self, state: &Mutable<T>) -> impl Send + use<T> {
        let fresh = Self::start(state, self.capacity, self.on_change.clone());
        (std::mem::replace(self, fresh), self.read())
    }

    /// The changes that are ready. Any that were lost to lag merge into the one after them.
    pub(super) fn read(&mut self) -> Vec<Snapshot<T>> {
        self.transitions.take_ready()
    }
}
