//! Whom a commit tells.

use std::sync::Arc;

use super::Version;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Event {
    /// The value changed, or the place came back.
    Changed,
    /// The place went, and its handles keep the value that it had.
    Went,
    /// The model's last `Mutable` was dropped.
    Closed,
}

pub trait Listener: Send + Sync {
    /// Called in commit order, under the tree lock. It may take the listener's own lock and queue
    /// deferred work, and must run none of the user's code.
    fn notify(self: Arc<Self>, event: Event, version: &Version);
}

/// The listeners of one place, oldest first. Removal leaves a gap, so that it is cheap in any order.
#[derive(Default)]
pub struct Listeners {
    slots: Vec<(u64, Option<Arc<dyn Listener>>)>,
    gaps: usize,
}

impl Listeners {
    /// Each `id` must be larger than the last.
    pub fn add(&mut self, id: u64, listener: Arc<dyn Listener>) {
        if self.slots.is_empty() {
            self.slots.reserve_exact(1);
        }
        self.slots.push((id, Some(listener)));
    }

    pub fn remove(&mut self, id: u64) -> Option<Arc<dyn Listener>> {
        let position = self.slots.binary_search_by_key(&id, |(id, _)| *id).ok()?;
        let listener = self.slots[position].1.take();
        self.gaps += 1;
        if self.gaps * 2 > self.slots.len() {
            self.slots.retain(|(_, listener)| listener.is_some());
            self.slots.shrink_to_fit();
            self.gaps = 0;
        }
        listener
    }

    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = &Arc<dyn Listener>> {
        self.slots
            .iter()
            .filter_map(|(_, listener)| listener.as_ref())
    }
}
