//! Props that take a handle by value or by reference.

use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};

use leptos::prelude::ViewFn;
use mutekt_core::{Binding, ByPosition, Form, ListView, Mutable, Readable, StateFlow, StateValue};

/// A handle or a form, as a prop of one of our components. You never need to name it.
///
/// It is made from a value or a reference, so `of=&state.notes` and `of=vm.visible()` both work.
#[derive(Clone)]
pub struct HandleProp<H>(pub(crate) H, pub(crate) FurtherProps);

/// The props for which `RowsProps` and `VirtualRowsProps` have no field.
#[derive(Clone, Default)]
pub(crate) struct FurtherProps {
    pub fallback: Option<ViewFn>,
    pub table_body: bool,
}

// Only the component calls the fallback, after it has taken the props apart.
impl UnwindSafe for FurtherProps {}
impl RefUnwindSafe for FurtherProps {}

impl<H: fmt::Debug> fmt::Debug for HandleProp<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("HandleProp").field(&self.0).finish()
    }
}

macro_rules! from_value_or_reference {
    ($bound:ident: $($handle:ident),*) => {$(
        impl<T: $bound> From<$handle<T>> for HandleProp<$handle<T>> {
            fn from(handle: $handle<T>) -> Self {
                Self(handle, FurtherProps::default())
            }
        }

        impl<T: $bound> From<&$handle<T>> for HandleProp<$handle<T>> {
            fn from(handle: &$handle<T>) -> Self {
                Self(handle.clone(), FurtherProps::default())
            }
        }
    )*};
}

from_value_or_reference!(StateValue: Mutable, StateFlow, Binding, Form);
from_value_or_reference!(Readable: ByPosition);

impl<T, H> From<ListView<T, H>> for HandleProp<ListView<T, H>> {
    fn from(view: ListView<T, H>) -> Self {
        Self(view, FurtherProps::default())
    }
}

impl<T, H: Clone> From<&ListView<T, H>> for HandleProp<ListView<T, H>> {
    fn from(view: &ListView<T, H>) -> Self {
        Self(view.clone(), FurtherProps::default())
    }
}
