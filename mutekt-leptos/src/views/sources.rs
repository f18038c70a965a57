//! Lets one view serve both `Mutable` and `StateFlow`.

use std::hash::Hash;

use mutekt_core::adapter::{RowOrder, RowSource};
use mutekt_core::{Mutable, Readable, StateFlow, StateValue};

mod sealed {
    pub trait Sealed {}
}

impl<H: Readable> sealed::Sealed for H {}

/// A `Mutable` or `StateFlow` of a list or a map, or a view: any [`RowSource`]. This trait is sealed.
pub trait RowsHandle: Readable + sealed::Sealed {
    /// What names a row.
    type Key: StateValue + Eq + Hash;
    /// A row's handle, which can write if this one can.
    type Row;

    #[doc(hidden)]
    const MAY_HIDE_ROWS: bool;

    #[doc(hidden)]
    fn row_order(&self) -> StateFlow<RowOrder<Self::Key>>;

    #[doc(hidden)]
    fn row_presence(&self, key: &Self::Key) -> Option<StateFlow<bool>>;

    #[doc(hidden)]
    fn row_handle(&self, key: &Self::Key) -> Option<Self::Row>;
}

impl<H: RowSource> RowsHandle for H {
    type Key = <H as RowSource>::Key;
    type Row = <H as RowSource>::Row;

    const MAY_HIDE_ROWS: bool = <H as RowSource>::MAY_HIDE_ROWS;

    fn row_order(&self) -> StateFlow<RowOrder<<H as RowSource>::Key>> {
        RowSource::row_order(self)
    }

    fn row_presence(&self, key: &<H as RowSource>::Key) -> Option<StateFlow<bool>> {
        Some(H::row_of(self, key)?.presence())
    }

    fn row_handle(&self, key: &<H as RowSource>::Key) -> Option<<H as RowSource>::Row> {
        H::row_of(self, key)
    }
}

/// A `Mutable` or `StateFlow` of an `Option`. This trait is sealed.
pub trait OptionHandle: Readable + sealed::Sealed {
    /// The handle to what is inside, which can write if this one can.
    type Inner;

    #[doc(hidden)]
    fn has_inner(&self) -> StateFlow<bool>;

    #[doc(hidden)]
    fn inner_handle(&self) -> Option<Self::Inner>;
}

macro_rules! impl_handles {
    ($handle:ident) => {
        impl<T: StateValue> OptionHandle for $handle<Option<T>> {
            type Inner = $handle<T>;

            fn has_inner(&self) -> StateFlow<bool> {
                self.map(Option::is_some)
            }

            fn inner_handle(&self) -> Option<Self::Inner> {
                self.some()
            }
        }
    };
}

impl_handles!(Mutable);
impl_handles!(StateFlow);
