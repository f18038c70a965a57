//! Applies the difference between two values to a third.

use std::{ops::Range, sync::Arc};

use super::{
    layout::Parts,
    shape::{Inside, Items, Shape},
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
    match divide(shape, base, edited) {
        Some(Division::Parts(parts, mut common)) => common.any(|index| {
            let (base, edited) = (parts.get(base, index), parts.get(edited, index));
            is_edited(parts.shape(index), base, edited, incomparable)
        }),
        Some(Division::BothSome(_, base, edited)) => {
            is_edited(shape.of_items(), base, edited, incomparable)
        }
        None => is_leaf_edited(shape, base, edited, incomparable),
    }
}

fn is_leaf_edited(
    shape: &Shape,
    base: &dyn AnyValue,
    edited: &dyn AnyValue,
    incomparable: Incomparable,
) -> bool {
    if shape.same(base, edited) {
        // A field's own `eq` may overlook an edit, such as one of letter case.
        !base.equals(edited) && (base.equals(base) || edited.equals(edited))
    } else {
        incomparable == Incomparable::Write || shape.same(base, base) || shape.same(edited, edited)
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
    match divide(shape, base, edited) {
        // If the enum has since changed its variant, this is a late write to places that are gone.
        Some(Division::Parts(parts, _)) if parts.layout.common(base, target).is_none() => {}
        Some(Division::Parts(parts, common)) => {
            for index in common {
                let (base, edited) = (parts.get(base, index), parts.get(edited, index));
                let shape = parts.shape(index);
                if !parts.are_shared() || is_edited(shape, base, edited, incomparable) {
                    let target = parts.get_mut(target, index);
                    apply(shape, base, edited, target, incomparable, replaced);
                }
            }
        }
        // Likewise if the option has become `None`.
        Some(Division::BothSome(items, base, edited)) => {
            (items.edit_each)(target, &mut |_, target| {
                apply(
                    shape.of_items(),
                    base,
                    edited,
                    target,
                    incomparable,
                    replaced,
                );
            });
        }
        None if is_leaf_edited(shape, base, edited, incomparable) => {
            let mut value = edited.duplicate();
            target.swap_with(Arc::get_mut(&mut value).expect("a fresh copy is not shared"));
            replaced.push(value);
        }
        None => {}
    }
}

/// How two values can be taken apart alike.
enum Division<'a> {
    Parts(Parts, Range<usize>),
    /// Two options, and the values with parts inside them.
    BothSome(&'static Items, &'a dyn AnyValue, &'a dyn AnyValue),
}

fn divide<'a>(shape: &Shape, a: &'a dyn AnyValue, b: &'a dyn AnyValue) -> Option<Division<'a>> {
    match shape.inside {
        Inside::Items(items, inner) if items.is_option && inner.parts().is_some() => {
            let (a, b) = ((items.list)(a).pop()?.1, (items.list)(b).pop()?.1);
            Some(Division::BothSome(items, a, b))
        }
        _ => {
            let parts = shape.parts()?;
            Some(Division::Parts(parts, parts.layout.common(a, b)?))
        }
    }
}

/// Whether [`apply`] would keep any part of its target.
pub(crate) fn is_divisible(shape: &Shape, base: &dyn AnyValue, edited: &dyn AnyValue) -> bool {
    divide(shape, base, edited).is_some()
}
