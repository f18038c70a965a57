//! One consistent look at every model under a derived value.

use std::sync::Arc;

use super::add_place;
use crate::{
    derived::source::{Sample, Source},
    store::{Place, Version, sync::unique_number},
};

/// Takes one version of each model, at first need, so that no two inputs are of different commits.
pub struct Reading {
    pub(super) id: u64,
    versions: Vec<Version>,
    /// Results by the id of their derived value, whose own cache holds a newer one.
    pub(super) outdated: Vec<(u64, Sample)>,
    /// The places that were read.
    pub places: Vec<Arc<Place>>,
}

impl Reading {
    /// Reads `source`, from the given versions where there are any, and else from current ones.
    pub fn take(source: &Source, mut versions: Vec<Version>) -> (Sample, Self) {
        loop {
            let mut reading = Self {
                id: unique_number(),
                versions,
                outdated: Vec::new(),
                places: Vec::new(),
            };
            if let Some(sample) = reading.sample(source) {
                if let Source::Derived(derived) = source
                    && derived.can_switch
                {
                    derived.read_hooks.run(&reading);
                }
                return (sample, reading);
            }
            // A `flat_map` chose a row that is newer than our version. Start again from now.
            versions = Vec::new();
        }
    }

    pub(super) fn sample(&mut self, source: &Source) -> Option<Sample> {
        match source {
            Source::Derived(derived) => (derived.entrances.evaluate)(derived, self),
            Source::Place(place) => self.sample_place(place),
        }
    }

    fn sample_place(&mut self, place: &Arc<Place>) -> Option<Sample> {
        add_place(&mut self.places, place);
        if self.version_of(place).is_none() {
            self.versions.push(place.store.version());
        }
        Sample::of_place(place, self.version_of(place)?.clone())
    }

    pub fn version_of(&self, place: &Place) -> Option<&Version> {
        self.versions
            .iter()
            .find(|version| version.store == place.store.id())
    }

    /// For each model so far, its id and the commit that is being read.
    pub(super) fn commits(&self) -> impl Iterator<Item = (u64, u64)> {
        let versions = self.versions.iter();
        versions.map(|version| (version.store, version.commit))
    }

    pub fn versions_read(&self) -> impl Iterator<Item = &Version> {
        self.places
            .iter()
            .filter_map(|place| self.version_of(place))
    }
}
