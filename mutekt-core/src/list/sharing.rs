//! What the store needs in order to pay for the rows that changed and no others.

use std::{mem, sync::Arc};

use super::{Keyed, List};

impl<T> List<T> {
    /// `==` with another test for rows. Shared rows pass untested.
    pub(crate) fn eq_by(&self, other: &Self, eq: impl Fn(&T, &T) -> bool) -> bool {
        self.rows
            .all_pairs(&other.rows, &|a, b| Arc::ptr_eq(a, b) || eq(a, b))
    }
}

impl<T: Keyed> List<T> {
    /// Clones the row first if another version shares it.
    ///
    /// The caller must leave the key as it is, or else discard this version: a row whose key has
    /// changed is found under neither key.
    pub(crate) fn get_mut(&mut self, key: &T::Key) -> Option<&mut T> {
        self.slot_mut(key).map(Arc::make_mut)
    }

    /// Swaps in `row`, which must have this key. Does nothing if no row has it.
    pub(crate) fn replace_shared(&mut self, key: &T::Key, row: Arc<T>) -> Option<Arc<T>> {
        self.slot_mut(key).map(|slot| mem::replace(slot, row))
    }

    /// Whether both have the same keys in the same order. O(1) if only rows were edited.
    pub(crate) fn same_keys(&self, other: &Self) -> bool {
        self.index.is_shared_with(&other.index) || self.eq_by(other, |a, b| a.key() == b.key())
    }

    /// Visits every key whose row is in one version only, or is not shared by both. It may visit
    /// a key twice, and also visits rows that were moved or relabelled.
    pub(crate) fn for_each_unshared_key(&self, other: &Self, visit: &mut dyn FnMut(&T::Key)) {
        self.rows
            .diff(&other.rows, &mut |ours, theirs| match (ours, theirs) {
                (Some(a), Some(b)) if Arc::ptr_eq(a, b) => {}
                (Some(a), Some(b)) if a.key() == b.key() => visit(a.key()),
                _ => ours
                    .into_iter()
                    .chain(theirs)
                    .for_each(|row| visit(row.key())),
            });
    }
}
