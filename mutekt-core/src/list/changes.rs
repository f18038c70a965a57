//! The rows in which two versions of a list differ, each once, with where it is in either.

use std::sync::Arc;

use super::{Keyed, List, hash_of};

/// A row and its label.
pub(super) type Labelled<'a, T> = (u64, &'a Arc<T>);

/// A row that was added, removed, edited or given another label. All others keep their order.
pub(super) struct RowChange<'a, T> {
    /// Of the row's key.
    pub hash: u64,
    pub old: Option<Labelled<'a, T>>,
    pub new: Option<Labelled<'a, T>>,
}

impl<T> RowChange<'_, T> {
    /// The old label and the new.
    pub fn labels(&self) -> (Option<u64>, Option<u64>) {
        (self.old.map(|it| it.0), self.new.map(|it| it.0))
    }

    pub fn has_only_moved(&self) -> bool {
        matches!((self.old, self.new), (Some(old), Some(new)) if Arc::ptr_eq(old.1, new.1))
    }
}

/// So many changes are followed one by one however short the list is.
const FEW_CHANGES: usize = 64;

impl<T: Keyed> List<T> {
    /// Removed rows first, then the others in order. `None` if so much differs that it is quicker
    /// to start again from this version.
    pub(super) fn changes_since<'a>(&'a self, old: &'a Self) -> Option<Vec<RowChange<'a, T>>> {
        let most = FEW_CHANGES.max(self.len() / 2);
        let mut keys = Vec::new();
        old.for_each_unshared_key(self, &mut |key| {
            if keys.len() <= most {
                keys.push(key.clone());
            }
        });
        if keys.len() > most {
            return None;
        }
        let change_of = |key: &T::Key| {
            let hash = hash_of(key);
            let (old, new) = (old.find(hash, key), self.find(hash, key));
            RowChange { hash, old, new }
        };
        let mut changes: Vec<_> = keys.iter().map(change_of).collect();
        changes.sort_unstable_by_key(|change| (change.labels().1, change.labels().0));
        changes.dedup_by_key(|change| change.labels());
        Some(changes)
    }
}
