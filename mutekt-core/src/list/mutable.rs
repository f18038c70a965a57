//! The common edits of a list, each as one commit, and its length.

use super::{DuplicateKey, Keyed, List};
use crate::{
    handles::{Mutable, Readable, StateFlow},
    store::WriteError,
};

/// Like every write, these panic inside an `update` of the same model.
impl<T: Keyed> Mutable<List<T>> {
    /// Adds a row at the end.
    ///
    /// # Errors
    ///
    /// If another row has its key, in which case the error holds the row; or if the list is gone.
    #[track_caller]
    pub fn push(&self, row: T) -> Result<(), WriteError<DuplicateKey<T>>> {
        self.try_update(|list| list.push(row))
    }

    /// Adds a row at `position`, or at the end if the list is shorter.
    ///
    /// # Errors
    ///
    /// As for [`push`](Self::push).
    #[track_caller]
    pub fn insert(&self, position: usize, row: T) -> Result<(), WriteError<DuplicateKey<T>>> {
        self.try_update(|list| list.insert(position, row))
    }

    /// Removes the row with this key, and returns it.
    #[track_caller]
    pub fn remove(&self, key: &T::Key) -> Option<T> {
        self.try_update(|list| list.remove(key).ok_or(())).ok()
    }

    /// Moves the row with this key to `position`, or to the end if the list is shorter.
    /// False if there is no such row.
    #[track_caller]
    pub fn move_to(&self, key: &T::Key, position: usize) -> bool {
        self.try_update(|list| list.move_to(key, position).then_some(()).ok_or(()))
            .is_ok()
    }
}

impl<T: Keyed> Mutable<List<T>> {
    /// The number of rows, as a flow.
    pub fn len_flow(&self) -> StateFlow<usize> {
        self.map(List::len)
    }
}

impl<T: Keyed> StateFlow<List<T>> {
    /// The same as [`Mutable::len_flow`].
    pub fn len_flow(&self) -> StateFlow<usize> {
        self.map(List::len)
    }
}
