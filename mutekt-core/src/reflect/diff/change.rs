//! A difference, as a tree that follows the shape of the value.

use std::{mem, sync::Arc};

use super::Comparison;
use crate::reflect::{keys::Key, shape::Shape, value::AnyValue};

pub(super) type Value = Arc<dyn AnyValue>;

/// What changed at one place. Whoever holds it also knows the shape of that place.
#[derive(Clone)]
pub(crate) enum Change {
    /// A value that we cannot see into, another variant, or an option that was filled or emptied.
    Whole {
        before: Value,
        after: Value,
    },
    /// Some fields, by index.
    Parts {
        variant: usize,
        changed: Vec<(usize, Change)>,
    },
    InOption(Box<Change>),
    Keyed(Box<KeyedChange>),
    Unkeyed(Box<UnkeyedChange>),
}

/// The rows of a map, or of an ordered collection whose rows have distinct keys.
#[derive(Clone, Default)]
pub(crate) struct KeyedChange {
    pub(super) edited: Vec<(Key, Change)>,
    /// The rows that were removed or moved, as they lay before.
    pub(super) leaving: Side,
    /// The rows that were added or moved, as they lie after.
    pub(super) arriving: Side,
}

#[derive(Clone, Default)]
pub(super) struct Side {
    /// In order.
    pub rows: Vec<PlacedRow>,
    /// How many rows the collection has on this side, if it has an order.
    pub len: usize,
}

/// A row, and where it lies. In a map it lies nowhere.
#[derive(Clone)]
pub(super) struct PlacedRow {
    pub key: Key,
    /// `None` if the row only moved.
    pub row: Option<Value>,
    pub position: usize,
    pub previous: Option<Key>,
    /// The nearest later row that keeps its place.
    pub next: Option<Key>,
}

/// A sequence of rows with no keys, which is one place. Its rows hold fields that the comparison
/// leaves out, so those that stay are taken from the value that is written to.
#[derive(Clone)]
pub(crate) struct UnkeyedChange {
    /// In both, the secrets of the rows that stay are blank.
    pub(super) before: Value,
    pub(super) after: Value,
    pub(super) staying: Vec<StayingRow>,
}

#[derive(Clone)]
pub(super) struct StayingRow {
    pub from: usize,
    pub to: usize,
    pub change: Option<Change>,
}

impl Change {
    pub fn invert(&mut self) {
        match self {
            Self::Whole { before, after } => mem::swap(before, after),
            Self::Parts { changed, .. } => changed.iter_mut().for_each(|(_, it)| it.invert()),
            Self::InOption(change) => change.invert(),
            Self::Keyed(rows) => {
                rows.edited.iter_mut().for_each(|(_, it)| it.invert());
                mem::swap(&mut rows.leaving, &mut rows.arriving);
            }
            Self::Unkeyed(rows) => {
                mem::swap(&mut rows.before, &mut rows.after);
                for row in &mut rows.staying {
                    mem::swap(&mut row.from, &mut row.to);
                    row.change.iter_mut().for_each(Self::invert);
                }
            }
        }
    }

    /// Where this ends at a value that `next` starts from, the two then hold one copy of it.
    pub fn share_values_with(&mut self, shape: &Shape, next: &Self) {
        match (self, next, shape.parts()) {
            (Self::Whole { after, .. }, Self::Whole { before, .. }, _)
                if Comparison::EVERYTHING.are_alike(shape, &**after, &**before) =>
            {
                *after = before.clone();
            }
            (Self::Parts { changed, .. }, Self::Parts { changed: next, .. }, Some(parts)) => {
                for (index, change) in changed {
                    if let Some((_, next)) = next.iter().find(|(other, _)| other == index) {
                        change.share_values_with(parts.shape(*index), next);
                    }
                }
            }
            (Self::InOption(change), Self::InOption(next), _) => {
                change.share_values_with(shape.of_items(), next);
            }
            (Self::Keyed(rows), Self::Keyed(next), _) => {
                for ((key, change), (other, next)) in rows.edited.iter_mut().zip(&next.edited) {
                    if key.get() == other.get() {
                        change.share_values_with(shape.of_items(), next);
                    }
                }
            }
            _ => {}
        }
    }
}

impl KeyedChange {
    pub(super) fn into_change(self) -> Option<Change> {
        let places = self.edited.len() + self.leaving.rows.len() + self.arriving.rows.len();
        (places > 0).then(|| Change::Keyed(Box::new(self)))
    }

    /// Each row that was edited.
    #[cfg(feature = "inspector")]
    pub fn edited(&self) -> &[(Key, Change)] {
        &self.edited
    }

    /// The rows that were removed, and those that were added.
    #[cfg(feature = "inspector")]
    pub fn own_rows(&self) -> [impl Iterator<Item = (&Key, &dyn AnyValue)>; 2] {
        [self.leaving.own_rows(), self.arriving.own_rows()]
    }

    pub fn is_reordering(&self) -> bool {
        self.leaving.rows.iter().any(|placed| placed.row.is_none())
    }
}

impl Side {
    /// The rows that the other side lacks.
    pub fn own_rows(&self) -> impl Iterator<Item = (&Key, &dyn AnyValue)> {
        (self.rows.iter()).filter_map(|placed| Some((&placed.key, placed.row.as_deref()?)))
    }
}
