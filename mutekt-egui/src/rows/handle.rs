use std::hash::Hash;

use mutekt_core::prelude::*;

/// A handle to a list or a map, whose rows can be shown. This trait is sealed.
pub trait RowsHandle: Readable {
    /// What tells the rows apart.
    type Key: StateValue + Eq + Hash;
    /// The handle to one row: a [`Mutable`] from a `Mutable`, a [`StateFlow`] from a `StateFlow`.
    type Row: Readable;

    #[doc(hidden)]
    fn row_keys(&self, _: Internal) -> StateFlow<Vec<Self::Key>>;

    #[doc(hidden)]
    fn row_by_key(&self, key: &Self::Key, _: Internal) -> Option<Self::Row>;
}

/// Users cannot name this, so they cannot call the methods that take it.
pub struct Internal;

impl<C: Collection> RowsHandle for Mutable<C> {
    type Key = C::Key;
    type Row = Mutable<C::Item>;

    fn row_keys(&self, _: Internal) -> StateFlow<Vec<C::Key>> {
        self.keys()
    }

    fn row_by_key(&self, key: &C::Key, _: Internal) -> Option<Self::Row> {
        self.row(key)
    }
}

impl<C: Collection> RowsHandle for StateFlow<C> {
    type Key = C::Key;
    type Row = StateFlow<C::Item>;

    fn row_keys(&self, _: Internal) -> StateFlow<Vec<C::Key>> {
        self.keys()
    }

    fn row_by_key(&self, key: &C::Key, _: Internal) -> Option<Self::Row> {
        self.row(key)
    }
}
