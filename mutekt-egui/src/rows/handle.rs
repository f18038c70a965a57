use std::hash::Hash;

use mutekt_core::adapter::RowSource;
use mutekt_core::prelude::*;

/// A handle to a list or a map, whose rows can be shown: any [`RowSource`]. This trait is sealed.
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

impl<H: RowSource> RowsHandle for H {
    type Key = <H as RowSource>::Key;
    type Row = <H as RowSource>::Row;

    fn row_keys(&self, _: Internal) -> StateFlow<Vec<<H as RowSource>::Key>> {
        RowSource::row_keys(self)
    }

    fn row_by_key(
        &self,
        key: &<H as RowSource>::Key,
        _: Internal,
    ) -> Option<<H as RowSource>::Row> {
        H::row_of(self, key)
    }
}
