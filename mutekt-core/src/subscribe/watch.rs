//! Keeps a listener attached to the places that a source reads.

use std::{mem, sync::Arc};

use crate::{
    derived::{
        Reading,
        links::Links,
        source::{Sample, Source, Stamp},
    },
    reflect::value::AnyValue,
    store::{Event, Listener, Place, View, deferred, sync::Mutex},
};

/// If it [can move](Self::can_move), one thread at a time may read it. Any thread may end it at any time.
pub struct Watch {
    pub source: Source,
    /// `None` once ended.
    links: Mutex<Option<Links>>,
}

impl Watch {
    pub fn new(source: Source) -> Self {
        Self {
            source,
            links: Mutex::new(Some(Links::default())),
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
    #[inline]
    pub fn is_news(&self, event: Event) -> bool {
        match self.source {
            Source::Place(_) => event == Event::Changed,
            Source::Derived(_) => event != Event::Closed,
        }
    }

    /// The current value, and whether it is final.
    pub fn read(&self, listener: &Arc<impl Listener + 'static>) -> (Sample, bool) {
        self.source
            .read_for_subscriber(&|reading| self.follow(reading, listener))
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
        let mut places = links.iter().flat_map(Links::places);
        places.all(|place| place.store.is_closed())
    }

    pub fn is_linked_to(&self, places: &[Arc<Place>]) -> bool {
        let links = self.links.lock();
        links.as_ref().is_some_and(|links| links.are_to(places))
    }

    pub fn relink(
        &self,
        places: &[Arc<Place>],
        seen: Option<&Reading>,
        listener: &Arc<dyn Listener>,
    ) {
        // Attaching and detaching can run the user's code, so the links are taken out of the lock.
        let old = match &mut *self.links.lock() {
            Some(links) if !links.are_to(places) => mem::take(links),
            _ => return,
        };
        let mut new = old.moved_to(&self.source, places, seen, listener);
        if let Some(links) = &mut *self.links.lock() {
            mem::swap(links, &mut new);
        }
        drop(new);
        deferred::settle();
    }
}

/// The value that a subscriber last passed on.
#[derive(Clone, Default)]
pub struct LastSeen(Option<(Stamp, View)>);

impl LastSeen {
    /// The sample's value if it is news, detached so that an idle subscriber pins no whole model.
    pub fn advance(&mut self, sample: Sample, source: &Source) -> Option<View> {
        self.advance_unless(sample, &|last, new| source.shape().same(last, new))
    }

    /// For a derived value. An equal one is news too, if anybody has read another in between.
    pub fn advance_for_view(&mut self, sample: Sample) -> Option<View> {
        self.advance_unless(sample, &|_, _| false)
    }

    fn advance_unless(
        &mut self,
        sample: Sample,
        is_same: &dyn Fn(&dyn AnyValue, &dyn AnyValue) -> bool,
    ) -> Option<View> {
        if let Some((stamp, last)) = &mut self.0
            && (sample.stamp.is_unchanged_since(*stamp) || is_same(last.get(), sample.view.get()))
        {
            *stamp = sample.stamp;
            return None;
        }
        let view = sample.view.detach();
        self.0 = Some((sample.stamp, view.clone()));
        Some(view)
    }
}
