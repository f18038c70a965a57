//! Values with their type erased.
//!
//! A field's handle does not know the type of its model, so everything below the handles works on
//! `dyn AnyValue`. That code is also compiled once, not once for each field.

use std::{
    any::{Any, TypeId},
    mem, panic,
    sync::Arc,
};

/// What a model, a field or a derived value must be: `Clone + PartialEq + Send + Sync + 'static`.
///
/// Every such type has this trait.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be held as state",
    label = "this type must be `Clone + PartialEq + Send + Sync + 'static`",
    note = "derive `Clone` and `PartialEq` for it, and use `Arc` in place of `Rc` and plain values in place of `Cell` or `RefCell`"
)]
pub trait StateValue: Clone + PartialEq + Send + Sync + 'static {}

#[diagnostic::do_not_recommend]
impl<T: Clone + PartialEq + Send + Sync + 'static> StateValue for T {}

/// A [`StateValue`] of any type. Where a method takes a second one, both have the same type.
pub trait AnyValue: Any + Send + Sync {
    /// `Clone::clone`.
    fn duplicate(&self) -> Arc<dyn AnyValue>;
    /// `Clone::clone_from`.
    fn copy_from(&mut self, other: &dyn AnyValue);
    /// `PartialEq::eq`.
    fn equals(&self, other: &dyn AnyValue) -> bool;
    /// `mem::swap`.
    fn swap_with(&mut self, other: &mut dyn AnyValue);
    /// Whether nobody can tell when it is dropped.
    fn is_inert(&self) -> bool;
    /// `any::type_name`.
    #[cfg(any(feature = "tracing", feature = "inspector"))]
    fn type_name(&self) -> &'static str;
}

impl<T: StateValue> AnyValue for T {
    fn duplicate(&self) -> Arc<dyn AnyValue> {
        Arc::new(self.clone())
    }

    fn copy_from(&mut self, other: &dyn AnyValue) {
        self.clone_from(other.cast());
    }

    fn equals(&self, other: &dyn AnyValue) -> bool {
        let other = other.cast::<T>();
        if cfg!(debug_assertions) {
            despite_nan_assertion(&|| self == other)
        } else {
            self == other
        }
    }

    fn swap_with(&mut self, other: &mut dyn AnyValue) {
        mem::swap(self, other.cast_mut());
    }

    fn is_inert(&self) -> bool {
        is_inert::<T>()
    }

    #[cfg(any(feature = "tracing", feature = "inspector"))]
    fn type_name(&self) -> &'static str {
        std::any::type_name::<T>()
    }
}

/// Some types assert in debug builds that `==` meets no NaN, where a release build says `false`.
/// The comparison is ours and not the user's, so it must not end their program. Any other panic does.
fn despite_nan_assertion(compare: &dyn Fn() -> bool) -> bool {
    panic::catch_unwind(panic::AssertUnwindSafe(compare)).unwrap_or_else(|payload| {
        let message = payload.downcast_ref::<String>().map(String::as_str);
        let message = message.or(payload.downcast_ref::<&str>().copied());
        if message.is_some_and(|message| message.contains("NaN")) {
            false
        } else {
            panic::resume_unwind(payload)
        }
    })
}

impl dyn AnyValue {
    /// The typed handles above guarantee the type.
    #[inline]
    pub(crate) fn cast<T: 'static>(&self) -> &T {
        (self as &dyn Any)
            .downcast_ref()
            .unwrap_or_else(|| wrong_type())
    }

    #[inline]
    pub(crate) fn cast_mut<T: 'static>(&mut self) -> &mut T {
        (self as &mut dyn Any)
            .downcast_mut()
            .unwrap_or_else(|| wrong_type())
    }
}

#[cold]
pub(crate) fn wrong_type() -> ! {
    unreachable!("a place holds a value of another type than its handle's")
}

/// Whether dropping a `T` runs none of the user's code and frees nothing but text.
#[inline]
pub(crate) fn is_inert<T: 'static>() -> bool {
    !mem::needs_drop::<T>() || is::<T, String>() || is::<T, Option<String>>()
}

#[inline]
fn is<A: 'static, B: 'static>() -> bool {
    TypeId::of::<A>() == TypeId::of::<B>()
}
