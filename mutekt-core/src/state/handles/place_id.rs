use std::{
    fmt,
    hash::{Hash, Hasher},
    ptr,
    sync::Arc,
};

use crate::state::source::Source;

/// The identity of a place, to use as a map's key. Made by [`place_id`](crate::Readable::place_id).
///
/// Two handles to one field or row have equal ids, however each was made. Each derived value is a
/// place of its own, and so is each projection whose functions capture anything.
///
/// An id keeps its model's memory alive, so that it is never reused, but not the model's streams.
#[derive(Clone)]
pub struct PlaceId(Source);

impl PlaceId {
    pub(super) fn new(source: Source) -> Self {
        Self(source)
    }

    /// Whether `other` is this place, or lies inside it.
    pub fn contains(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Source::Place(outer), Source::Place(inner)) => inner
                .node
                .ancestry()
                .any(|node| ptr::eq(node, &*outer.node)),
            _ => self == other,
        }
    }

    fn address(&self) -> usize {
        match &self.0 {
            Source::Place(place) => Arc::as_ptr(&place.node).addr(),
            Source::Derived(derived) => Arc::as_ptr(derived).addr(),
        }
    }
}

impl PartialEq for PlaceId {
    fn eq(&self, other: &Self) -> bool {
        self.address() == other.address()
    }
}

impl Eq for PlaceId {}

impl Hash for PlaceId {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.address().hash(state);
    }
}

impl fmt::Debug for PlaceId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "PlaceId({:#x})", self.address())
    }
}
