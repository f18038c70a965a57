//! What a derived value reads.

use std::sync::Arc;

use super::{Derived, id_map::IdMap, source::Source};
use crate::store::{Interest, Place};

/// A source whose stamps are kept valid.
pub(super) struct Input {
    pub source: Source,
    _interest: Option<Interest>,
}

/// The inputs that a `flat_map` or a `computed` chose, in the order that it read them.
pub(super) type Chosen = Arc<[Arc<Input>]>;

impl Input {
    pub fn new(source: Source) -> Self {
        let interest = match &source {
            Source::Place(place) => Some(Interest::silent(place.clone())),
            Source::Derived(_) => None,
        };
        Self {
            source,
            _interest: interest,
        }
    }

    pub fn is_of(&self, source: &Source) -> bool {
        match (&self.source, source) {
            (Source::Place(a), Source::Place(b)) => Arc::ptr_eq(&a.node, &b.node),
            (Source::Derived(a), Source::Derived(b)) => Arc::ptr_eq(a, b),
            _ => false,
        }
    }
}

/// Tells places apart, for as long as they are held.
pub fn id_of(place: &Place) -> u64 {
    Arc::as_ptr(&place.node).addr() as u64
}

/// Each place under `root` once, with or without those that were last chosen. Computes nothing.
pub(super) fn places_under(root: &Arc<Derived>, with_chosen: bool) -> Vec<Arc<Place>> {
    let (mut places, mut met) = (IdMap::default(), IdMap::default());
    let mut waiting = Vec::new();
    let mut next = Some(root.clone());
    while let Some(derived) = next {
        let chosen = with_chosen.then(|| derived.cached.lock().as_ref()?.chosen.clone());
        let chosen = chosen.iter().flatten().flat_map(|chosen| chosen.iter());
        for input in derived.inputs.iter().chain(chosen.map(|input| &**input)) {
            match &input.source {
                Source::Place(place) => {
                    places.get_or_insert_with(id_of(place), || place.clone());
                }
                Source::Derived(input) => {
                    met.get_or_insert_with(input.id, || waiting.push(input.clone()));
                }
            }
        }
        next = waiting.pop();
    }
    places.into_values()
}
