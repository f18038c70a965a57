use std::{
    any::Any,
    fmt,
    hash::{DefaultHasher, Hash, Hasher},
    ptr,
    sync::Arc,
};

use crate::{
    derived::source::Source,
    store::{Node, Place},
};

/// The identity of a place, to use as a map's key. Made by [`place_id`](crate::Readable::place_id).
///
/// Two handles to one field or row have equal ids, however each was made. Each derived value is a
/// place of its own, and so is each projection whose functions capture anything.
///
/// An id keeps its model's memory alive, so that it is never reused, but not the model's streams.
#[derive(Clone)]
pub struct PlaceId {
    address: usize,
    /// Erased, or clippy would warn each user who keys a map by this that a key holds a lock.
    source: Arc<dyn Any + Send + Sync>,
}

impl PlaceId {
    #[inline]
    pub(crate) fn new(source: Source) -> Self {
        match source {
            Source::Place(place) => Self {
                address: Arc::as_ptr(&place.node).addr(),
                source: place,
            },
            Source::Derived(derived) => Self {
                address: Arc::as_ptr(&derived).addr(),
                source: derived,
            },
        }
    }

    /// The [`address`](Self::address) of this place, and then that of each place around it.
    pub(crate) fn ancestry(&self) -> impl Iterator<Item = usize> {
        let place = self.source.downcast_ref::<Place>();
        let around = place
            .into_iter()
            .flat_map(|place| place.node.ancestry().skip(1));
        std::iter::once(self.address).chain(around.map(|node| ptr::from_ref(node).addr()))
    }

    /// `None` for a derived value.
    #[cfg(feature = "inspector")]
    pub(crate) fn place(&self) -> Option<&Place> {
        self.source.downcast_ref()
    }

    /// False if the place is certain to stay present.
    pub(crate) fn can_go(&self) -> bool {
        let place = self.source.downcast_ref::<Place>();
        place.is_none_or(|place| place.node.can_go)
    }

    /// Whether `other` is this place, or lies inside it.
    pub fn contains(&self, other: &Self) -> bool {
        let is_this = |node: &Node| ptr::from_ref(node).addr() == self.address;
        match other.source.downcast_ref::<Place>() {
            Some(place) => place.node.ancestry().any(is_this),
            None => self == other,
        }
    }

    /// Unique while the place has a handle or an id.
    pub(crate) fn address(&self) -> usize {
        self.address
    }

    pub(crate) fn path_hash(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        let place = self.source.downcast_ref::<Place>();
        for node in place.iter().flat_map(|place| place.node.ancestry()) {
            node.step.hash_into(&mut hasher);
        }
        hasher.finish()
    }
}

impl PartialEq for PlaceId {
    fn eq(&self, other: &Self) -> bool {
        self.address == other.address
    }
}

impl Eq for PlaceId {}

impl Hash for PlaceId {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.address.hash(state);
    }
}

impl fmt::Debug for PlaceId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "PlaceId({:#x})", self.address)
    }
}
