//! Where a `<select>` gets its options.

use mutekt_core::{Mutable, Readable, StateFlow, StateValue};

/// The choices of a `<select>`: anything that iterates over `T`, such as an array or strum's
/// `Size::iter()`, or a handle to a `Vec<T>` for choices that change.
///
/// `How` only keeps those two cases apart, and is always inferred. This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a list of `{T}` to choose from",
    note = "pass an iterator, array or `Vec` of `{T}`, or a `StateFlow<Vec<{T}>>` by value"
)]
pub trait IntoChoices<T: StateValue, How>: sealed::Source<T, How> {}

impl<S: sealed::Source<T, How>, T: StateValue, How> IntoChoices<T, How> for S {}

pub(super) mod sealed {
    use super::{StateFlow, StateValue};

    pub trait Source<T: StateValue, How> {
        fn into_flow(self) -> StateFlow<Vec<T>>;
    }

    pub enum Fixed {}
    pub enum Changing {}
}

impl<I: IntoIterator<Item = T>, T: StateValue> sealed::Source<T, sealed::Fixed> for I {
    fn into_flow(self) -> StateFlow<Vec<T>> {
        Mutable::from_value(Vec::from_iter(self)).as_state_flow()
    }
}

impl<R: Readable<Value = Vec<T>>, T: StateValue> sealed::Source<T, sealed::Changing> for R {
    fn into_flow(self) -> StateFlow<Vec<T>> {
        self.to_state_flow()
    }
}
