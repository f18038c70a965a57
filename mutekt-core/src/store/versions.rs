//! The current version of a model, and the former ones that are kept to be written again.
//!
//! All of this is under the state lock, so it runs none of the user's code and drops no value.

use std::{
    mem,
    sync::{Arc, Weak},
};

use super::{Node, Store, deferred, spare::Spare, sync::unique_number};
use crate::reflect::value::AnyValue;

/// A screen may hold the last frame's snapshot and this frame's, while an observer holds a third.
const MOST_SPARES: usize = 3;

/// A model as one commit left it.
#[derive(Clone)]
pub struct Version {
    pub store: u64,
    pub commit: u64,
    pub root: Arc<Root>,
    pub is_closed: bool,
}

/// A whole model's value, as snapshots share it. Its last holder offers it back to the store.
pub struct Root {
    /// Shared with nobody. `None` only while this is dropped.
    value: Option<Arc<dyn AnyValue>>,
    pub(super) id: u64,
    store: Weak<Store>,
}

impl Root {
    pub(super) fn new(value: Arc<dyn AnyValue>, store: Weak<Store>) -> Arc<Self> {
        Arc::new(Self {
            value: Some(value),
            id: unique_number(),
            store,
        })
    }

    pub(super) fn sibling(&self, value: Arc<dyn AnyValue>) -> Arc<Self> {
        Self::new(value, self.store.clone())
    }

    #[inline]
    pub fn model(&self) -> &dyn AnyValue {
        self.value.as_deref().expect("a root has a value")
    }

    /// `None` if anybody else holds it.
    #[inline]
    pub(super) fn model_mut(this: &mut Arc<Self>) -> Option<&mut dyn AnyValue> {
        Arc::get_mut(Arc::get_mut(this)?.value.as_mut()?)
    }
}

impl Drop for Root {
    fn drop(&mut self) {
        if let (Some(store), Some(value)) = (self.store.upgrade(), self.value.take()) {
            store.take_back(self.id, value);
        }
    }
}

pub struct Versions {
    pub current: Arc<Root>,
    pub commit: u64,
    /// Oldest first.
    spares: Vec<Spare>,
}

impl Versions {
    pub fn new(current: Arc<Root>) -> Self {
        Self {
            current,
            commit: 0,
            spares: Vec::new(),
        }
    }

    /// Takes out a spare that no snapshot holds, and that passes `test`.
    pub fn take_spare(&mut self, test: impl Fn(&Spare) -> bool) -> Option<Spare> {
        let is_it = |spare: &Spare| spare.is_free() && test(spare);
        Some(self.spares.remove(self.spares.iter().rposition(is_it)?))
    }

    pub fn add_spare(&mut self, spare: Spare) {
        if self.spares.len() == MOST_SPARES {
            deferred::discard(self.spares.remove(0));
        }
        self.spares.push(spare);
    }

    pub fn lent_spare(&mut self, id: u64) -> Option<&mut Spare> {
        self.spares.iter_mut().find(|spare| spare.is_lent_as(id))
    }

    /// Makes `next` the current version, and the current one a spare.
    pub fn switch_to(&mut self, mut next: Spare) {
        next.trade_for(&mut self.current);
        self.add_spare(next);
    }

    /// For a write of the whole model.
    pub fn replace(&mut self, value: Arc<dyn AnyValue>) {
        let next = self.current.sibling(value);
        deferred::drop_root_later(mem::replace(&mut self.current, next));
    }

    /// Notes that the current version now differs from each spare at `node`.
    #[inline]
    pub fn wrote(&mut self, node: &Arc<Node>, is_inert: bool) {
        if self.spares.is_empty() {
            return;
        }
        if node.depth == 0 {
            // Bringing one up to date would cost as much as a new one.
            return deferred::discard(mem::take(&mut self.spares));
        }
        for spare in &mut self.spares {
            spare.falls_behind(node, is_inert);
        }
    }

    /// Lets go of each spare that keeps a replaced value, so that its last holder hands it back.
    #[inline]
    pub fn lend_outdated(&mut self) {
        self.spares.iter_mut().for_each(Spare::lend_if_outdated);
    }
}
