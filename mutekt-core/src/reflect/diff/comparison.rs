//! What counts as a difference.

use std::{ops::Range, ptr};

use super::ordered;
use crate::reflect::{
    items::{Items, ItemsKind},
    layout::Parts,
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

/// Which parts of two values are compared, and how.
#[derive(Clone, Copy)]
pub(crate) struct Comparison {
    pub(super) incomparable: Incomparable,
    /// Otherwise a collection is one place.
    pub(super) sees_rows: bool,
    sees_secrets: bool,
    sees_no_undo: bool,
    /// Values are alike if a change between them would notify nobody.
    is_loose: bool,
}

impl Comparison {
    pub const EVERYTHING: Self = Self {
        incomparable: Incomparable::Write,
        sees_rows: true,
        sees_secrets: true,
        sees_no_undo: true,
        is_loose: false,
    };

    /// What a store holds.
    pub const SAVED: Self = Self {
        incomparable: Incomparable::Skip,
        sees_secrets: false,
        ..Self::EVERYTHING
    };

    /// What undo takes back.
    pub const UNDONE: Self = Self {
        sees_secrets: false,
        sees_no_undo: false,
        is_loose: true,
        ..Self::EVERYTHING
    };

    /// Down through models, and no further than a collection.
    pub const fn of_fields(incomparable: Incomparable) -> Self {
        Self {
            incomparable,
            sees_rows: false,
            ..Self::EVERYTHING
        }
    }

    pub const fn with_secrets(self) -> Self {
        Self {
            sees_secrets: true,
            ..self
        }
    }

    /// For asking whether a place still holds a value, which one with a NaN could never show.
    pub(super) const fn trusting(self) -> Self {
        Self {
            incomparable: Incomparable::Skip,
            ..self
        }
    }

    /// Whether both values have their secrets, as one that was read from a store has not.
    pub(super) fn is_of_live_values(self) -> bool {
        self.sees_secrets || !self.sees_no_undo
    }

    pub(super) fn leaves_out(self, field: &Shape) -> bool {
        (!self.sees_secrets && field.blank.is_some()) || (!self.sees_no_undo && field.is_no_undo)
    }

    pub(super) fn leaves_out_part_of(self, shape: &Shape) -> bool {
        shape.has_part(&|part| self.leaves_out(part))
    }

    /// Whether no part that is compared differs. It stops at the first that does, and clones nothing.
    pub fn are_alike(self, shape: &Shape, a: &dyn AnyValue, b: &dyn AnyValue) -> bool {
        if self.is_loose && shape.same(a, b) {
            return true;
        }
        match (divide(shape, a, b, true), shape.inside) {
            (Some(Division::Shared), _) => true,
            (Some(Division::Parts(parts, mut common)), _) => common.all(|index| {
                let shape = parts.shape(index);
                self.leaves_out(shape)
                    || self.are_alike(shape, parts.get(a, index), parts.get(b, index))
            }),
            (Some(Division::BothSome(a, b)), _) => self.are_alike(shape.of_items(), a, b),
            (None, Inside::Items(items, _)) => self.are_items_alike(shape, items, a, b),
            (None, Inside::Nothing) => !is_leaf_edited(shape, a, b, self.incomparable),
            // Two variants.
            (None, _) => false,
        }
    }

    fn are_items_alike(
        self,
        shape: &Shape,
        items: &Items,
        a: &dyn AnyValue,
        b: &dyn AnyValue,
    ) -> bool {
        let are_alike = |a, b| self.are_alike(shape.of_items(), a, b);
        if let ItemsKind::List(..) = items.kind {
            return ordered::pair(shape, a, b).is_some_and(|pairing| {
                pairing.pairs.iter().all(|pair| match *pair {
                    (Some(a), Some(b)) => a.position == b.position && are_alike(a.row, b.row),
                    _ => false,
                })
            });
        }
        let (ours, theirs) = ((items.list)(a), (items.list)(b));
        ours.len() == theirs.len()
            && ours
                .into_iter()
                .zip(theirs)
                .all(|pair| match (pair, items.kind) {
                    (((Some(key), ours), _), ItemsKind::Map(access)) => {
                        (access.get)(b, key).is_some_and(|theirs| are_alike(ours, theirs))
                    }
                    (((_, ours), (_, theirs)), _) => are_alike(ours, theirs),
                })
    }
}

/// Whether [`Comparison::of_fields`] would find a change. It links none of the code for rows.
pub(crate) fn is_edited(
    shape: &Shape,
    base: &dyn AnyValue,
    edited: &dyn AnyValue,
    incomparable: Incomparable,
) -> bool {
    match divide(shape, base, edited, false) {
        Some(Division::Shared) => false,
        Some(Division::Parts(parts, mut common)) => common.any(|index| {
            let (base, edited) = (parts.get(base, index), parts.get(edited, index));
            is_edited(parts.shape(index), base, edited, incomparable)
        }),
        Some(Division::BothSome(base, edited)) => {
            is_edited(shape.of_items(), base, edited, incomparable)
        }
        None => is_leaf_edited(shape, base, edited, incomparable),
    }
}

/// Whether it differs, even in a way that would notify nobody.
pub(super) fn is_leaf_edited(
    shape: &Shape,
    base: &dyn AnyValue,
    edited: &dyn AnyValue,
    incomparable: Incomparable,
) -> bool {
    if shape.same(base, edited) {
        // A field's own `eq` may overlook an edit, such as one of letter case.
        !shape.is_plain && !base.equals(edited) && (base.equals(base) || edited.equals(edited))
    } else {
        incomparable == Incomparable::Write || shape.same(base, base) || shape.same(edited, edited)
    }
}

/// How two values can be taken apart alike.
pub(super) enum Division<'a> {
    /// Two `Arc`s of one value.
    Shared,
    Parts(Parts, Range<usize>),
    /// Two options, and the values inside them.
    BothSome(&'a dyn AnyValue, &'a dyn AnyValue),
}

pub(super) fn divide<'a>(
    shape: &Shape,
    a: &'a dyn AnyValue,
    b: &'a dyn AnyValue,
    sees_rows: bool,
) -> Option<Division<'a>> {
    let Inside::Items(items, inner) = shape.inside else {
        let parts = shape.parts()?;
        if parts.are_shared() && ptr::addr_eq(parts.get(a, 0), parts.get(b, 0)) {
            return Some(Division::Shared);
        }
        return Some(Division::Parts(parts, parts.layout.common(a, b)?));
    };
    match (items.kind, inner.inside) {
        (_, Inside::Nothing) => None,
        (_, Inside::Items(..)) if !sees_rows => None,
        (ItemsKind::Option, _) => {
            let (a, b) = ((items.list)(a).pop()?.1, (items.list)(b).pop()?.1);
            Some(Division::BothSome(a, b))
        }
        _ => None,
    }
}

/// Whether a change of fields would keep any part of what it is written into.
pub(crate) fn is_divisible(shape: &Shape, base: &dyn AnyValue, edited: &dyn AnyValue) -> bool {
    divide(shape, base, edited, false).is_some()
}
