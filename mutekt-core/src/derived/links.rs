//! Attaches a subscriber's listener to the places that its source reads.

use std::{panic::resume_unwind, sync::Arc};

use super::{
    Reading,
    id_map::IdMap,
    input::id_of,
    source::{Sample, Source},
};
use crate::store::{CountedSubscriber, Interest, Listener, Place};

#[derive(Default)]
pub struct Links(Box<[Link]>);

struct Link {
    interest: Interest,
    /// On the first link to each model.
    counted: Option<CountedSubscriber>,
}

pub(super) type Relink = fn(Links, &[Arc<Place>], Option<&Reading>, &Arc<dyn Listener>) -> Links;

impl Links {
    pub fn places(&self) -> impl Iterator<Item = &Arc<Place>> {
        self.0.iter().map(|link| &link.interest.place)
    }

    pub fn are_to(&self, places: &[Arc<Place>]) -> bool {
        let linked = self.places().map(|place| id_of(place));
        linked.eq(places.iter().map(|place| id_of(place)))
    }

    /// Links to `places`, which `source` reads. The listener is told at once of a commit that came
    /// after `seen`. This can run the user's code, and the caller must settle.
    pub fn moved_to(
        self,
        source: &Source,
        places: &[Arc<Place>],
        seen: Option<&Reading>,
        listener: &Arc<dyn Listener>,
    ) -> Self {
        match source {
            Source::Place(place) => Self(Box::new([Link {
                interest: Interest::listening(place.clone(), listener.clone(), None),
                counted: Some(CountedSubscriber::new(place.store.clone())),
            }])),
            Source::Derived(derived) => (derived.methods.relink)(self, places, seen, listener),
        }
    }
}

/// The old links go last, so that a model which stays is never without this subscriber.
pub(super) fn relink(
    old: Links,
    places: &[Arc<Place>],
    seen: Option<&Reading>,
    listener: &Arc<dyn Listener>,
) -> Links {
    let (mut unused, mut old_counts) = (IdMap::default(), Vec::new());
    for link in old.0 {
        old_counts.extend(link.counted);
        unused.get_or_insert_with(id_of(&link.interest.place), || Some(link.interest));
    }
    let mut models = IdMap::default();
    let link_to = |place: &Arc<Place>| {
        let kept = unused.get_mut(id_of(place)).and_then(Option::take);
        let interest = kept.unwrap_or_else(|| {
            let seen = seen.and_then(|reading| reading.version_of(place));
            Interest::listening(place.clone(), listener.clone(), seen)
        });
        let mut counted = None;
        models.get_or_insert_with(place.store.id(), || {
            counted = Some(CountedSubscriber::new(place.store.clone()));
        });
        Link { interest, counted }
    };
    Links(places.iter().map(link_to).collect())
}

impl Source {
    /// The current value, and whether it is final. For a derived value, `follow` is shown what was
    /// read, even if a function panics.
    pub fn read_for_subscriber(&self, follow: &dyn Fn(&Reading)) -> (Sample, bool) {
        match self {
            Self::Place(place) => {
                let version = place.store.version();
                let is_final = version.is_closed;
                (Sample::of_current(place, version), is_final)
            }
            Self::Derived(derived) => (derived.methods.read_for_subscriber)(self, follow),
        }
    }
}

pub(super) type ReadForSubscriber = fn(&Source, &dyn Fn(&Reading)) -> (Sample, bool);

pub(super) fn read_for_subscriber(source: &Source, follow: &dyn Fn(&Reading)) -> (Sample, bool) {
    let mut reading = Reading::new(source, IdMap::default());
    let outcome = reading.read(source);
    follow(&reading);
    let sample = outcome.unwrap_or_else(|panic| resume_unwind(panic));
    (sample, reading.versions().all(|version| version.is_closed))
}
