//! Props that take a handle by value or by reference.

use mutekt_core::{Binding, ByPosition, Form, ListView, Mutable, Readable, StateFlow, StateValue};

/// A handle or a form, as a prop of one of our components. You never need to name it.
///
/// It is made from a value or a reference, so `of=&state.notes` and `of=vm.visible()` both work.
#[derive(Clone, Debug)]
pub struct HandleProp<H>(pub(crate) H);

macro_rules! from_value_or_reference {
    ($bound:ident: $($handle:ident),*) => {$(
        impl<T: $bound> From<$handle<T>> for HandleProp<$handle<T>> {
            fn from(handle: $handle<T>) -> Self {
                Self(handle)
            }
        }

        impl<T: $bound> From<&$handle<T>> for HandleProp<$handle<T>> {
            fn from(handle: &$handle<T>) -> Self {
                Self(handle.clone())
            }
        }
    )*};
}

from_value_or_reference!(StateValue: Mutable, StateFlow, Binding, Form);
from_value_or_reference!(Readable: ByPosition);

impl<T, H> From<ListView<T, H>> for HandleProp<ListView<T, H>> {
    fn from(view: ListView<T, H>) -> Self {
        Self(view)
    }
}

impl<T, H: Clone> From<&ListView<T, H>> for HandleProp<ListView<T, H>> {
    fn from(view: &ListView<T, H>) -> Self {
        Self(view.clone())
    }
}
