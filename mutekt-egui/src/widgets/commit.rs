use egui::Response;
use egui::response::Flags;
use mutekt_core::adapter;
use mutekt_core::prelude::*;

/// Writes the user's edit, if there is one and it differs from what was `shown`, and makes
/// `response.changed()` say whether the value changed. A setter may have refused it.
pub(super) fn commit<W: Writable>(
    response: &mut Response,
    handle: &W,
    shown: &W::Value,
    edited: Option<W::Value>,
) {
    let edited = edited.filter(|edited| !is_identical(handle, shown, edited));
    let changed = edited.is_some_and(|edited| {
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
    a == b && adapter::same(handle, a, b)
}
