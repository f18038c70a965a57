//! Keeps a listener attached to the places that a source reads.

use std::{mem, panic::resume_unwind, sync::Arc};

use crate::{
    derived::{
        Reading,
        id_map::IdMap,
        input::id_of,
        source::{Sample, Source, Stamp},
    },
    store::{Counted, Event, Interest, Listener, Place, View, deferred, sync::Mutex},
};

/// If it [can move](Self::can_move), one thread at a time may read it. Any thread may end it at any time.
pub struct Watch {
    pub source: Source,
    /// `None` once ended.
    links: Mutex<Option<Box<[Link]>>>,
}

struct Link {
    interest: Interest,
    /// On the first link to each model.
    counted: Option<Counted>,
}

fn are_to(links: &[Link], places: &[Arc<Place>]) -> bool {
    let linked = links.iter().map(|link| id_of(&link.interest.place));
    linked.eq(places.iter().map(|place| id_of(place)))
}

impl Watch {
    pub fn new(source: Source) -> Self {
        Self {
            source,
            links: Mutex::new(Some(Box::default())),
        }
    }

    /// Computes nothing. Every later commit is heard, so read after this.
    pub fn start(&self, listener: &Arc<impl Listener + 'static>) {
        self.relink(&self.source.fixed_places(), None, &(listener.clone() as _));
    }

    pub fn end(&self) {
        let links = self.links.lock().take();
        drop(links);
    }

    /// Whether a read can lead it to other places.
    pub fn can_move(&self) -> bool {
        self.source.can_switch()
    }

    /// Whether the event may have changed the value. A derived value may be a place's presence.
    pub fn is_news(&self, event: Event) -> bool {
        match self.source {
            Source::Place(_) => event == Event::Changed,
            Source::Derived(_) => event != Event::Closed,
        }
    }

    /// The current value, and whether it is final.
    pub fn read(&self, listener: &Arc<impl Listener + 'static>) -> (Sample, bool) {
        if let Source::Place(place) = &self.source {
            let version = place.store.version();
            let is_final = version.is_closed;
            if let Some(sample) = Sample::of_place(place, version) {
                return (sample, is_final);
            }
        }
        let mut reading = Reading::new(&self.source, IdMap::default());
        let outcome = reading.read(&self.source);
        self.follow(&reading, listener);
        let sample = outcome.unwrap_or_else(|panic| resume_unwind(panic));
        (sample, reading.versions().all(|version| version.is_closed))
    }

    /// Moves the listener to wherever a `flat_map` or a `computed` has led the reading.
    pub fn follow(&self, reading: &Reading, listener: &Arc<impl Listener + 'static>) {
        if self.can_move() {
            let places = reading.places.values();
            self.relink(places, Some(reading), &(listener.clone() as _));
            reading.run_hooks(&self.source);
        }
    }

    /// Whether every model that it listens to has lost its last writer.
    pub fn is_closed(&self) -> bool {
        let links = self.links.lock();
        let mut links = links.iter().flatten();
        links.all(|link| link.interest.place.store.is_closed())
    }

    pub fn is_linked_to(&self, places: &[Arc<Place>]) -> bool {
        let links = self.links.lock();
        links.as_ref().is_some_and(|links| are_to(links, places))
    }

    pub fn relink(
        &self,
        places: &[Arc<Place>],
        seen: Option<&Reading>,
        listener: &Arc<dyn Listener>,
    ) {
        // Attaching and detaching can run the user's code, so the links are taken out of the lock.
        let old = match &mut *self.links.lock() {
            Some(links) if !are_to(links, places) => mem::take(links),
            _ => return,
        };

        let (mut unused, mut old_counts) = (IdMap::default(), Vec::new());
        for link in old {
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
                counted = Some(Counted::new(place.store.clone()));
            });
            Link { interest, counted }
        };
        let mut new = places.iter().map(link_to).collect();

        if let Some(links) = &mut *self.links.lock() {
            mem::swap(links, &mut new);
        }
        drop((unused, old_counts, new));
        deferred::settle();
    }
}

/// The value that a subscriber last passed on.
#[derive(Clone, Default)]
pub struct LastSeen(Option<(Stamp, View)>);

impl LastSeen {
    /// The sample's value if it is news, detached so that an idle subscriber pins no whole model.
    pub fn advance(&mut self, sample: Sample, source: &Source) -> Option<View> {
        if let Some((stamp, last)) = &mut self.0 {
            let is_same = sample.stamp.is_unchanged_since(*stamp)
                || (source.shape().same)(last.get(), sample.view.get());
            if is_same {
                *stamp = sample.stamp;
                return None;
            }
        }
        let view = sample.view.detach();
        self.0 = Some((sample.stamp, view.clone()));
        Some(view)
    }
}
