//! The difference between two values of one shape, and how to write it into a third.
//!
//! Patches, undo, merging, the field-wise commit of a widget and tracing all use it. They differ
//! only in their [`Comparison`].

mod change;
mod comparison;
#[cfg(feature = "persist")]
mod conflicts;
mod keyed;
mod ordered;
mod paths;
mod placing;
mod unkeyed;
mod write;

pub(crate) use change::Change;
pub use comparison::Incomparable;
pub(crate) use comparison::{Comparison, is_divisible, is_edited};
use comparison::{Division, divide, is_leaf_edited};
#[cfg(feature = "persist")]
pub(crate) use conflicts::find_conflicts;
#[cfg(feature = "tracing")]
pub(crate) use paths::with_field;
pub(crate) use unkeyed::match_rows;
pub(crate) use write::Writer;

use super::{
    items::{Items, ItemsKind},
    secrets,
    shape::{Inside, Shape},
    value::AnyValue,
};

/// One walk over two values, and what it met on the way.
#[derive(Clone, Copy)]
pub(crate) struct Differ {
    comparison: Comparison,
    /// How many places changed.
    pub places: usize,
    /// A row, an option or a variant that can hold a secret came, went or lost its position.
    pub displaces_secrets: bool,
    /// A secret differed, and the comparison left it out.
    passed_over_secret: bool,
}

impl Comparison {
    /// `None` if nothing differs.
    pub fn between(
        self,
        shape: &Shape,
        before: &dyn AnyValue,
        after: &dyn AnyValue,
    ) -> Option<Change> {
        Differ::new(self).between(shape, before, after)
    }
}

impl Differ {
    pub fn new(comparison: Comparison) -> Self {
        Self {
            comparison,
            places: 0,
            displaces_secrets: false,
            passed_over_secret: false,
        }
    }

    /// `None` if nothing differs.
    pub fn between(
        &mut self,
        shape: &Shape,
        before: &dyn AnyValue,
        after: &dyn AnyValue,
    ) -> Option<Change> {
        match divide(shape, before, after, self.comparison.sees_rows) {
            Some(Division::Shared) => None,
            Some(Division::Parts(parts, common)) => {
                let changed = Vec::from_iter(common.filter_map(|index| {
                    let (before, after) = (parts.get(before, index), parts.get(after, index));
                    Some((index, self.field(parts.shape(index), before, after)?))
                }));
                let variant = parts.layout.variant_of(before);
                (!changed.is_empty()).then_some(Change::Parts { variant, changed })
            }
            Some(Division::BothSome(before, after)) => {
                let inside = self.between(shape.of_items(), before, after)?;
                Some(Change::InOption(Box::new(inside)))
            }
            None => match shape.inside {
                Inside::Items(items, _) if self.comparison.sees_rows => {
                    self.container(shape, items, before, after)
                }
                _ => self.whole(shape, before, after),
            },
        }
    }

    fn field(
        &mut self,
        shape: &Shape,
        before: &dyn AnyValue,
        after: &dyn AnyValue,
    ) -> Option<Change> {
        if !self.comparison.leaves_out(shape) {
            return self.between(shape, before, after);
        }
        self.passed_over_secret |= secrets::can_hold(shape) && !shape.same(before, after);
        None
    }

    fn container(
        &mut self,
        shape: &Shape,
        items: &Items,
        before: &dyn AnyValue,
        after: &dyn AnyValue,
    ) -> Option<Change> {
        match items.kind {
            ItemsKind::Option => self.whole(shape, before, after),
            ItemsKind::Map(access) => self.map(shape, items, access, before, after),
            ItemsKind::List(..) => self.keyed_rows(shape, ordered::pair(shape, before, after)?),
            _ if !is_leaf_edited(shape, before, after, Incomparable::Write) => None,
            ItemsKind::Sequence(_) | ItemsKind::Array(_) => {
                match ordered::pair(shape, before, after) {
                    Some(pairing) => self.keyed_rows(shape, pairing),
                    None if self.comparison.leaves_out_part_of(shape.of_items()) => {
                        self.unkeyed_rows(shape, items, before, after)
                    }
                    None => self.whole(shape, before, after),
                }
            }
        }
    }

    fn whole(
        &mut self,
        shape: &Shape,
        before: &dyn AnyValue,
        after: &dyn AnyValue,
    ) -> Option<Change> {
        is_leaf_edited(shape, before, after, self.comparison.incomparable).then(|| {
            self.places += 1;
            self.displaces_secrets |= secrets::can_hold(shape);
            Change::Whole {
                before: before.duplicate(),
                after: after.duplicate(),
            }
        })
    }
}
