//! How a control that is not typed in writes its value, and how values are compared.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};

use egui::response::Flags;
use egui::{Pos2, Rect, Response, Vec2};
use mutekt_core::adapter::{self, CallSite};
use mutekt_core::prelude::*;

/// Writes the user's edit, if there is one and it differs from what was `shown`, and makes
/// `response.changed()` say whether the value changed. A setter may have refused it.
#[inline]
pub(super) fn commit<W: Writable>(
    response: &mut Response,
    handle: &W,
    shown: &W::Value,
    edited: Option<W::Value>,
    site: CallSite,
) {
    let edited = edited.filter(|edited| response.enabled() && !is_identical(handle, shown, edited));
    let changed = edited.is_some_and(|edited| {
        let _site = site.enter();
        handle.set(edited);
        handle.with(|now| !is_unchanged(handle, shown, now))
    });
    response.flags.set(Flags::CHANGED, changed);
}

/// Whether two values look alike. A NaN is no change from a NaN, or it would be one in every frame.
pub(super) fn is_unchanged<R: Readable>(handle: &R, before: &R::Value, now: &R::Value) -> bool {
    is_identical(handle, before, now)
        || !(is_identical(handle, before, before) || is_identical(handle, now, now))
}

/// Neither equality is enough: `==` misses the sign of a zero, and a field's `eq` may be loose.
fn is_identical<R: Readable>(handle: &R, a: &R::Value, b: &R::Value) -> bool {
    is_equal(a, b) && adapter::same(handle, a, b)
}

/// `==`, as in a release build. In a debug build, that of `Vec2` and `Pos2` panics on a NaN.
pub(super) fn is_equal<T: PartialEq + 'static>(a: &T, b: &T) -> bool {
    if !cfg!(debug_assertions) {
        return a == b;
    }
    // Inside another type we cannot see it coming. The panic is then printed, and fatal on wasm.
    !holds_nan(a) && !holds_nan(b) && catch_unwind(AssertUnwindSafe(|| a == b)).unwrap_or(false)
}

fn holds_nan(value: &dyn Any) -> bool {
    fn test<T: Copy + 'static>(value: &dyn Any, any_nan: fn(T) -> bool) -> bool {
        let inside = || value.downcast_ref::<Option<T>>()?.as_ref();
        value
            .downcast_ref()
            .or_else(inside)
            .copied()
            .is_some_and(any_nan)
    }
    test(value, Vec2::any_nan) || test(value, Pos2::any_nan) || test(value, Rect::any_nan)
}
