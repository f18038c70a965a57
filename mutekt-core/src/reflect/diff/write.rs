//! Writes a change into a value.

use std::{collections::BTreeMap, mem, sync::Arc};

use super::{Change, Comparison, placing::swap_in};
use crate::reflect::{
    items::Items,
    secrets,
    shape::{Inside, Shape},
    value::AnyValue,
};

/// One write of changes. A place that is gone is skipped.
///
/// A change that is written takes what it replaced as its "before". So its inverse gives a row
/// back as it was when it went, and never with a secret that was cleared meanwhile.
pub(crate) struct Writer {
    /// If present, so is a place that by this comparison does not hold the change's "before".
    expectation: Option<Comparison>,
    pub has_skipped: bool,
    /// Dropping these may run the user's code, so keep the writer until the write is over.
    pub(super) replaced: Vec<Arc<dyn AnyValue>>,
}

impl Writer {
    pub fn overwriting() -> Self {
        Self {
            expectation: None,
            has_skipped: false,
            replaced: Vec::new(),
        }
    }

    pub fn where_expected(comparison: Comparison) -> Self {
        Self {
            expectation: Some(comparison.trusting()),
            ..Self::overwriting()
        }
    }

    pub fn write(&mut self, shape: &Shape, change: &mut Change, target: &mut dyn AnyValue) {
        match (&mut *change, shape.parts(), shape.inside) {
            (Change::Whole { before, after }, ..) if self.holds(shape, target, &**before) => {
                let old = swap_in(target, after.duplicate());
                self.remember(before, old);
            }
            (Change::Parts { variant, changed }, Some(parts), _)
                if parts.layout.variant_of(target) == *variant =>
            {
                for (index, change) in changed {
                    self.write(parts.shape(*index), change, parts.get_mut(target, *index));
                }
            }
            (Change::InOption(change), _, Inside::Items(items, inner))
                if !(items.list)(target).is_empty() =>
            {
                (items.edit_each)(target, &mut |_, target| self.write(inner, change, target));
            }
            (Change::Keyed(rows), _, Inside::Items(items, _)) => {
                self.keyed_rows(shape, items, rows, target);
            }
            (Change::Unkeyed(rows), _, Inside::Items(items, _)) => {
                self.unkeyed_rows(shape, items, rows, target);
            }
            _ => self.skip_inside(shape, change),
        }
    }

    pub(super) fn write_by_position(
        &mut self,
        shape: &Shape,
        items: &Items,
        mut changes: BTreeMap<usize, &mut Change>,
        target: &mut dyn AnyValue,
    ) {
        let mut position = 0;
        (items.edit_each)(target, &mut |_, row| {
            if let Some(change) = changes.remove(&position) {
                self.write(shape.of_items(), change, row);
            }
            position += 1;
        });
    }

    pub(super) fn holds(
        &self,
        shape: &Shape,
        found: &dyn AnyValue,
        expected: &dyn AnyValue,
    ) -> bool {
        (self.expectation).is_none_or(|comparison| comparison.are_alike(shape, found, expected))
    }

    /// For a place that is not as expected. The caller skips it unless it may be overwritten.
    pub(super) fn may_overwrite(&mut self) -> bool {
        self.has_skipped |= self.expectation.is_some();
        self.expectation.is_none()
    }

    pub(super) fn remember(&mut self, before: &mut Arc<dyn AnyValue>, found: Arc<dyn AnyValue>) {
        self.replaced.push(mem::replace(before, found));
    }

    /// We cannot tell what became of the secrets in `before`, so the inverse must not write them.
    pub(super) fn skip(&mut self, shape: &Shape, before: &mut Arc<dyn AnyValue>) {
        self.has_skipped = true;
        if self.expectation.is_some() && secrets::can_hold(shape) {
            let blanked = secrets::blanked(shape, &**before);
            self.remember(before, blanked);
        }
    }

    pub(super) fn skip_inside(&mut self, shape: &Shape, change: &mut Change) {
        self.has_skipped = true;
        match change {
            Change::Whole { before, .. } => self.skip(shape, before),
            Change::Parts { changed, .. } => {
                let parts = shape.parts().expect("a change follows its shape");
                for (index, change) in changed {
                    self.skip_inside(parts.shape(*index), change);
                }
            }
            Change::InOption(change) => self.skip_inside(shape.of_items(), change),
            Change::Keyed(rows) => {
                for (_, change) in &mut rows.edited {
                    self.skip_inside(shape.of_items(), change);
                }
                for row in rows
                    .leaving
                    .rows
                    .iter_mut()
                    .filter_map(|it| it.row.as_mut())
                {
                    self.skip(shape.of_items(), row);
                }
            }
            Change::Unkeyed(rows) => self.skip_unkeyed(shape, rows),
        }
    }
}
