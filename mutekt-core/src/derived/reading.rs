//! One consistent look at every model under a derived value.

use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    sync::Arc,
    thread,
};

use super::{
    Derived,
    id_map::IdMap,
    input::id_of,
    source::{Sample, Source},
};
use crate::store::{Place, Store, Version};

/// Takes one version of each model, at first need, so that no two inputs are of different commits.
pub struct Reading {
    /// Versions to read in place of the current ones, by the id of their model.
    given: IdMap<Version>,
    models: IdMap<(Arc<Store>, Version)>,
    /// By the id of their derived value, so that one that several others share is evaluated once.
    /// `None` while it is being evaluated.
    results: IdMap<Option<Sample>>,
    /// The places that were read, if the source can switch.
    pub places: IdMap<Arc<Place>>,
    can_switch: bool,
}

impl Reading {
    /// Reads the given versions where there are any, and else the current ones.
    pub fn new(source: &Source, given: IdMap<Version>) -> Self {
        Self {
            given,
            models: IdMap::default(),
            results: IdMap::default(),
            places: IdMap::default(),
            can_switch: source.can_switch(),
        }
    }

    /// Catches a function's panic, so that a subscriber can first listen to what was read up to it:
    /// a change there may mend it.
    pub fn read(&mut self, source: &Source) -> thread::Result<Sample> {
        catch_unwind(AssertUnwindSafe(|| {
            loop {
                let sample = match source {
                    Source::Derived(derived) => (derived.methods.evaluate)(derived, self),
                    Source::Place(place) => self.sample_place(place),
                };
                match sample {
                    Some(sample) => return sample,
                    // A function chose a row that is newer than our version. Start again from now.
                    None => *self = Self::new(source, IdMap::default()),
                }
            }
        }))
    }

    pub fn run_hooks(&self, source: &Source) {
        if let Source::Derived(derived) = source
            && derived.can_switch
        {
            derived.read_hooks.run(self);
        }
    }

    /// `None` if the reading must start again.
    pub(super) fn sample_place(&mut self, place: &Arc<Place>) -> Option<Sample> {
        if self.can_switch {
            self.places
                .get_or_insert_with(id_of(place), || place.clone());
        }
        let store = &place.store;
        let (_, version) = self.models.get_or_insert_with(store.id(), || {
            let given = self.given.get(store.id()).cloned();
            (store.clone(), given.unwrap_or_else(|| store.version()))
        });
        Sample::of_place(place, version.clone())
    }

    /// After `None`, the caller evaluates it and calls [`finish`](Self::finish).
    pub(super) fn result_or_begin(&mut self, derived: &Derived) -> Option<Sample> {
        let mut is_new = false;
        let result = self.results.get_or_insert_with(derived.id, || {
            is_new = true;
            None
        });
        if result.is_none() && !is_new {
            reads_itself();
        }
        result.clone()
    }

    pub(super) fn finish(&mut self, derived: &Derived, result: &Sample) {
        if let Some(slot) = self.results.get_mut(derived.id) {
            *slot = Some(result.clone());
        }
    }

    pub fn version_of(&self, place: &Place) -> Option<&Version> {
        Some(&self.models.get(place.store.id())?.1)
    }

    /// One for each model that was read.
    pub fn versions(&self) -> impl ExactSizeIterator<Item = &Version> {
        self.models.values().iter().map(|(_, version)| version)
    }

    pub(super) fn commits(&self) -> impl Iterator<Item = (Arc<Store>, u64)> {
        let models = self.models.values().iter();
        models.map(|(store, version)| (store.clone(), version.commit))
    }
}

#[cold]
pub(super) fn reads_itself() -> ! {
    panic!(
        "a `computed` or `flat_map` reads itself, directly or through other derived values: \
         keep one value of the cycle in a model"
    )
}
