//! How a model is written while snapshots share it, without cloning it for each write.
//!
//! A *spare* is a former version, with a list of the places written since. Once its snapshots are
//! gone, copying those places makes it equal to the current version. A write then goes to the
//! spare, with no reader kept waiting, and the two change roles.
//!
//! A spare must not put off the `Drop` of a value that was replaced. So while it keeps one, the
//! store *lends* it to its snapshots and holds no reference. The last of them hands it back, and it
//! is brought up to date at once.

use std::{mem, sync::Arc};

use super::{Node, Store, deferred, versions::Root};
use crate::reflect::value::AnyValue;

/// Past this many places, a spare lists only fields, since a model has a fixed number of those.
const MOST_STALE_PARTS: usize = 32;
/// A spare that is brought up to date this often, and never written, is not earning its cost.
const MOST_IDLE_REFRESHES: u32 = 256;

pub struct Spare {
    /// `None` while it is lent.
    root: Option<Arc<Root>>,
    root_id: u64,
    /// Every place written, even with an equal value: `==` may overlook a difference.
    stale: Vec<Arc<Node>>,
    /// One of those places holds a value whose `Drop` somebody may be waiting for.
    is_outdated: bool,
    idle_refreshes: u32,
}

impl Spare {
    /// The one clone of the whole model.
    pub fn copy_of(current: &Root) -> Self {
        let root = current.sibling(current.model().duplicate());
        Self {
            root_id: root.id,
            root: Some(root),
            stale: Vec::new(),
            is_outdated: false,
            idle_refreshes: 0,
        }
    }

    /// Nobody can come to share a former version that has no other holder.
    pub fn is_free(&self) -> bool {
        let root = self.root.as_ref();
        root.is_some_and(|root| Arc::strong_count(root) == 1)
    }

    pub fn is_lent_as(&self, id: u64) -> bool {
        self.root.is_none() && self.root_id == id
    }

    pub fn model_mut(&mut self) -> &mut dyn AnyValue {
        let model = self.root.as_mut().and_then(Root::model_mut);
        model.expect("only a free spare is written")
    }

    /// Swaps its value, which is up to date, for the current version.
    pub fn trade_for(&mut self, current: &mut Arc<Root>) {
        self.root_id = current.id;
        self.idle_refreshes = 0;
        if let Some(root) = &mut self.root {
            mem::swap(root, current);
        }
    }

    pub fn falls_behind(&mut self, written: &Arc<Node>, is_inert: bool) {
        self.is_outdated |= !is_inert;
        let is_listed = |node| self.stale.iter().any(|known| Arc::ptr_eq(known, node));
        let mut node = written.copied_with();
        if self.stale.len() >= MOST_STALE_PARTS && !is_listed(node) {
            node = written.nearest_plain_field();
        }
        if !is_listed(node) {
            self.stale.push(node.clone());
        }
    }

    pub fn lend_if_outdated(&mut self) {
        if let Some(root) = self.root.take_if(|_| self.is_outdated) {
            deferred::drop_root_later(root);
        }
    }

    /// Copies each stale place from `current`, but for those that the caller is about to replace.
    /// It runs the user's `Clone`, and if that panics the spare must be thrown away.
    pub fn refresh(
        &mut self,
        current: &dyn AnyValue,
        is_replaced_next: &dyn Fn(&Arc<Node>) -> bool,
        drop_later: &mut dyn FnMut(Arc<dyn AnyValue>),
    ) {
        let mut stale = mem::take(&mut self.stale);
        let model = self.model_mut();
        for node in stale.drain(..).filter(|node| !is_replaced_next(node)) {
            // A place comes or goes only by a write to an ancestor, which is then stale too.
            let (Some(old), Some(new)) = (node.get_mut(model), node.get(current)) else {
                continue;
            };
            if old.is_inert() {
                old.copy_from(new);
            } else {
                let mut copy = new.duplicate();
                old.swap_with(Arc::get_mut(&mut copy).expect("a fresh copy is not shared"));
                drop_later(copy);
            }
        }
        self.stale = stale;
        self.is_outdated = false;
    }
}

impl Store {
    /// Receives a version that nobody holds any more. It never waits for a writer.
    pub(super) fn take_back(&self, id: u64, value: Arc<dyn AnyValue>) {
        let mut state = self.state.lock();
        if state.versions.lent_spare(id).is_none() {
            drop(state);
            return deferred::release(value);
        }
        let root = state.versions.current.sibling(value);
        if let Some(spare) = state.versions.lent_spare(id) {
            spare.root_id = root.id;
            spare.root = Some(root);
        }
        // Whoever has the turn lends the spare out again on giving it up, and so comes back here.
        let Some(turn) = self.try_take_turn(&mut state) else {
            return;
        };

        let (mut replaced, mut given_up) = (Vec::new(), Vec::new());
        while let Some(mut spare) = state.versions.take_spare(|spare| spare.is_outdated) {
            let current = state.versions.current.clone();
            drop(state);
            spare.idle_refreshes += 1;
            if spare.idle_refreshes <= MOST_IDLE_REFRESHES {
                deferred::survive("a value's `Clone`", &mut || {
                    spare.refresh(current.model(), &|_| false, &mut |old| replaced.push(old));
                });
            }
            drop(current);
            state = self.state.lock();
            if spare.is_outdated {
                given_up.push(spare);
            } else {
                state.versions.add_spare(spare);
            }
        }
        // A snapshot can be dropped anywhere, so this is no place to run the thread's other work.
        turn.end_without_settling(state);
        deferred::release((replaced, given_up));
    }
}
