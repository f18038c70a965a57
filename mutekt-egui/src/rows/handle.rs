use std::hash::Hash;

use mutekt_core::adapter::{RowOrder, RowSource};
use mutekt_core::prelude::*;

/// A handle to a list, a view or a map, whose rows can be shown: any [`RowSource`]. This trait is sealed.
pub trait RowsHandle: Readable {
    /// What tells the rows apart.
    type Key: StateValue + Eq + Hash;
    /// The handle to one row: a [`Mutable`] from a `Mutable`, a [`StateFlow`] from a `StateFlow`.
    type Row: Readable;

    #[doc(hidden)]
    const MAY_HIDE_ROWS: bool;

    #[doc(hidden)]
    fn row_order(&self, _: Internal) -> StateFlow<RowOrder<Self::Key>>;

    #[doc(hidden)]
    fn row_by_key(&self, key: &Self::Key, _: Internal) -> Option<Self::Row>;
}

/// Users cannot name this, so they cannot call the methods that take it.
pub struct Internal;

impl<H: RowSource> RowsHandle for H {
    type Key = <H as RowSource>::Key;
    type Row = <H as RowSource>::Row;

    const MAY_HIDE_ROWS: bool = <H as RowSource>::MAY_HIDE_ROWS;

    fn row_order(&self, _: Internal) -> StateFlow<RowOrder<<H as RowSource>::Key>> {
        RowSource::row_order(self)
    }

    fn row_by_key(
        &self,
        key: &<H as RowSource>::Key,
        _: Internal,
    ) -> Option<<H as RowSource>::Row> {
        H::row_of(self, key)
    }
}
