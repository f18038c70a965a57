//! Lets one view serve both `Mutable` and `StateFlow`.

use std::hash::Hash;

use mutekt_core::adapter::RowSource;
use mutekt_core::{Mutable, Readable, StateFlow, StateValue};

mod sealed {
    pub trait Sealed {}
}

impl<H: Readable> sealed::Sealed for H {}

/// A `Mutable` or `StateFlow` of a list or a map: any [`RowSource`]. This trait is sealed.
pub trait RowsHandle: Readable + sealed::Sealed {
    /// What names a row.
    type Key: StateValue + Eq + Hash;
    /// A row's handle, which can write if this one can.
    type Row;

    #[doc(hidden)]
    fn row_keys(&self) -> StateFlow<Vec<Self::Key>>;

    #[doc(hidden)]
    fn row_handle(&self, key: &Self::Key) -> Option<Self::Row>;
}

impl<H: RowSource> RowsHandle for H {
    type Key = <H as RowSource>::Key;
    type Row = <H as RowSource>::Row;

    fn row_keys(&self) -> StateFlow<Vec<<H as RowSource>::Key>> {
        RowSource::row_keys(self)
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
