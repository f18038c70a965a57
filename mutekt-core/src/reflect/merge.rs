//! Applies the difference between two values to a third.

use std::sync::Arc;

use super::{
    shape::{Inside, Shape},
    value::AnyValue,
};

/// What to do with a value that equals nothing, not even itself, such as a `Vec2` holding NaN.
/// No comparison can tell whether it was edited.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Incomparable {
    /// Take it as unchanged. Right when the user did nothing.
    Skip,
    /// Take it as edited. Right when the user may have changed it.
    Write,
}

/// Whether any part of `edited` differs from `base`, even in a way that would notify nobody.
pub(crate) fn is_edited(
    shape: &Shape,
    base: &dyn AnyValue,
    edited: &dyn AnyValue,
    incomparable: Incomparable,
) -> bool {
    match shape.inside {
        Inside::Fields(layout) => (layout.fields)().iter().enumerate().any(|(index, field)| {
            let (base, edited) = ((layout.get)(base, index), (layout.get)(edited, index));
            is_edited(&field.shape, base, edited, incomparable)
        }),
        _ => match both_some(shape, base, edited) {
            Some((base, edited)) => is_edited(shape.of_items(), base, edited, incomparable),
            None => is_leaf_edited(shape, base, edited, incomparable),
        },
    }
}

fn is_leaf_edited(
    shape: &Shape,
    base: &dyn AnyValue,
    edited: &dyn AnyValue,
    incomparable: Incomparable,
) -> bool {
    if (shape.same)(base, edited) {
        // A field's own `eq` may overlook an edit, such as one of letter case.
        !base.equals(edited) && (base.equals(base) || edited.equals(edited))
    } else {
        incomparable == Incomparable::Write
            || (shape.same)(base, base)
            || (shape.same)(edited, edited)
    }
}

/// Copies into `target` the parts of `edited` that differ from `base`.
///
/// What they replace goes to `replaced`, to be dropped once the write is over.
pub(crate) fn apply(
    shape: &Shape,
    base: &dyn AnyValue,
    edited: &dyn AnyValue,
    target: &mut dyn AnyValue,
    incomparable: Incomparable,
    replaced: &mut Vec<Arc<dyn AnyValue>>,
) {
    match (shape.inside, both_some(shape, base, edited)) {
        (Inside::Fields(layout), _) => {
            for (index, field) in (layout.fields)().iter().enumerate() {
                let (base, edited) = ((layout.get)(base, index), (layout.get)(edited, index));
                let target = (layout.get_mut)(target, index);
                apply(&field.shape, base, edited, target, incomparable, replaced);
            }
        }
        // If the option has since become `None`, this is a late write to a place that is gone.
        (Inside::Items(items), Some((base, edited))) => {
            (items.edit_each)(target, &mut |_, target| {
                apply(items.shape, base, edited, target, incomparable, replaced);
            });
        }
        _ if is_leaf_edited(shape, base, edited, incomparable) => {
            let mut value = edited.duplicate();
            target.swap_with(Arc::get_mut(&mut value).expect("a fresh copy is not shared"));
            replaced.push(value);
        }
        _ => {}
    }
}

/// The models inside two options.
fn both_some<'a>(
    shape: &Shape,
    a: &'a dyn AnyValue,
    b: &'a dyn AnyValue,
) -> Option<(&'a dyn AnyValue, &'a dyn AnyValue)> {
    match (shape.inside, shape.of_items().inside) {
        (Inside::Items(items), Inside::Fields(_)) if items.is_option => {
            Some(((items.list)(a).pop()?.1, (items.list)(b).pop()?.1))
        }
        _ => None,
    }
}

/// Whether [`apply`] would keep any part of its target.
pub(crate) fn is_divisible(shape: &Shape, base: &dyn AnyValue, edited: &dyn AnyValue) -> bool {
    matches!(shape.inside, Inside::Fields(_)) || both_some(shape, base, edited).is_some()
}
