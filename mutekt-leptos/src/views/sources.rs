//! Lets one view serve both `Mutable` and `StateFlow`.

use std::hash::Hash;

use mutekt_core::{Collection, Mutable, Readable, StateFlow, StateValue};

mod sealed {
    pub trait Sealed {}
}

impl<T: StateValue> sealed::Sealed for Mutable<T> {}
impl<T: StateValue> sealed::Sealed for StateFlow<T> {}

/// A `Mutable` or `StateFlow` of a `List`, a `Vec` of keyed rows, or a map. This trait is sealed.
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
        impl<C: Collection> RowsHandle for $handle<C> {
            type Key = C::Key;
            type Row = $handle<C::Item>;

            fn row_keys(&self) -> StateFlow<Vec<C::Key>> {
                self.keys()
            }

            fn row_handle(&self, key: &C::Key) -> Option<Self::Row> {
                self.row(key)
            }
        }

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
