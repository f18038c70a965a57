//! A derived value whose function chooses its inputs.

use std::{any::TypeId, cell::RefCell, fmt, sync::Arc};

use super::{Readable, StateFlow, sealed::Handle};
use crate::{
    derived::{Derived, source::Source},
    reflect::value::StateValue,
    store::View,
};

/// A value computed from any number of handles, which its function chooses as it runs.
///
/// Its inputs are whatever the last run read through `read`. It is computed when read, and only if
/// one of those has changed. Inputs from one model always come from one commit.
///
/// ```
/// use mutekt_core::{computed, prelude::*};
///
/// let prices = [20, 30, 50].map(Mutable::from_value);
/// let is_free = Mutable::from_value(false);
///
/// let total = computed({
///     let (prices, is_free) = (prices.clone(), is_free.clone());
///     move |read| match read.get(&is_free) {
///         true => 0,
///         false => prices.iter().map(|price| read.get(price)).sum::<u32>(),
///     }
/// });
///
/// prices[0].set(25);
/// assert_eq!(total.get(), 105);
/// is_free.set(true);
/// assert_eq!(total.get(), 0);
/// ```
///
/// A handle's own `get` makes no input, so a change of that handle is not noticed.
///
/// # Panics
///
/// A read panics if the value reads itself, directly or through other derived values.
///
/// A function waits while a stale `computed` that it reads runs. A read panics if more than 50,000
/// wait so, or 200 in the browser. Natively, those past the 200th run on another thread's stack.
#[doc(alias = "derivedStateOf", alias = "Memo")]
#[must_use = "a derived value computes nothing until it is read"]
pub fn computed<U: StateValue>(
    compute: impl Fn(&InputReader<'_>) -> U + Send + Sync + 'static,
) -> StateFlow<U> {
    StateFlow::from_source(Derived::track(
        TypeId::of::<U>(),
        Box::new(move |tracker| {
            let tracker = RefCell::new(tracker);
            let read = |source: &Source| tracker.borrow_mut().read(source);
            Arc::new(compute(&InputReader(&read)))
        }),
    ))
}

/// Reads handles for the function of a [`computed`], and makes each one an input.
pub struct InputReader<'a>(&'a dyn Fn(&Source) -> View);

impl InputReader<'_> {
    /// A clone of the handle's value.
    pub fn get<H: Readable>(&self, handle: &H) -> H::Value {
        self.with(handle, Clone::clone)
    }

    /// Reads the handle's value without cloning it. `read` may read further inputs.
    pub fn with<H: Readable, R>(&self, handle: &H, read: impl FnOnce(&H::Value) -> R) -> R {
        read((self.0)(Handle::source(handle)).get().cast())
    }
}

impl fmt::Debug for InputReader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("InputReader").finish_non_exhaustive()
    }
}
