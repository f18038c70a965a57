use std::{
    fmt,
    hash::{Hash, Hasher},
    marker::PhantomData,
    ops::Deref,
    panic::{RefUnwindSafe, UnwindSafe},
};

use super::View;
use crate::reflect::{secrets, value::StateValue};

/// An immutable value, as one commit left it.
///
/// It holds no lock, so it may be kept across a frame or an `.await`, and it is cheap to clone.
/// One from [`snapshot`](crate::Readable::snapshot) keeps that version of the whole model alive:
/// to keep one field for long, use [`get`](crate::Readable::get).
pub struct Snapshot<T> {
    view: View,
    value_type: PhantomData<fn() -> T>,
}

impl<T> Snapshot<T> {
    #[inline]
    pub(crate) fn new(view: View) -> Self {
        Self {
            view,
            value_type: PhantomData,
        }
    }
}

impl<T: 'static> Deref for Snapshot<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.view.get().cast()
    }
}

impl<T: 'static> AsRef<T> for Snapshot<T> {
    fn as_ref(&self) -> &T {
        self
    }
}

impl<T> Clone for Snapshot<T> {
    fn clone(&self) -> Self {
        Self::new(self.view.clone())
    }
}

impl<T: PartialEq + 'static> PartialEq for Snapshot<T> {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl<T: Eq + 'static> Eq for Snapshot<T> {}

impl<T: Hash + 'static> Hash for Snapshot<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        T::hash(self, state);
    }
}

impl<T: RefUnwindSafe> UnwindSafe for Snapshot<T> {}

impl<T: RefUnwindSafe> RefUnwindSafe for Snapshot<T> {}

/// The value's own `Debug`, with `#[mutekt(secret)]` fields masked.
impl<T: StateValue + fmt::Debug> fmt::Debug for Snapshot<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.view.is_secret {
            f.write_str(secrets::MASK)
        } else if secrets::can_hold(self.view.shape) {
            let mut masked = T::clone(self);
            secrets::mask(self.view.shape, &mut masked);
            masked.fmt(f)
        } else {
            T::fmt(self, f)
        }
    }
}

impl<T: fmt::Display + 'static> fmt::Display for Snapshot<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        T::fmt(self, f)
    }
}
