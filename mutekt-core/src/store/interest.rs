//! Guards that make commits take notice of a place.

use std::{num::NonZeroU64, sync::Arc};

use super::{Event, Listener, Place, Store, Version};
use crate::store::sync::Ordering;

/// While it lives, commits keep the place's `changed_at` and notify the listener, if it has one.
pub struct Interest {
    pub place: Arc<Place>,
    listener: Option<NonZeroU64>,
}

impl Interest {
    pub fn silent(place: Arc<Place>) -> Self {
        Self::new(place, None, None)
    }

    /// If the model has moved on since the version `seen`, the listener is notified at once, and
    /// the caller must settle.
    pub fn listening(
        place: Arc<Place>,
        listener: Arc<dyn Listener>,
        seen: Option<&Version>,
    ) -> Self {
        Self::new(place, Some(listener), seen)
    }

    fn new(place: Arc<Place>, listener: Option<Arc<dyn Listener>>, seen: Option<&Version>) -> Self {
        let store = &place.store;
        let mut tree = store.tree.lock();
        let id = NonZeroU64::MIN.saturating_add(tree.listeners_added);
        tree.listeners_added += 1;

        // Every commit needs the tree lock, so `now` stays current.
        let now = store.version();
        let entry = tree.entry(&place.node);
        if entry.interests == 0 {
            entry.node.changed_at.store(now.commit, Ordering::Release);
        }
        entry.interests += 1;

        let listener = listener.map(|listener| {
            entry.listeners.add(id.get(), listener.clone());
            match seen {
                Some(seen) if seen.commit < now.commit => listener.notify(Event::Changed, &now),
                Some(seen) if seen.is_closed != now.is_closed => {
                    listener.notify(Event::Closed, &now)
                }
                _ => {}
            }
            id
        });
        drop(now);
        drop(tree);
        Self { place, listener }
    }
}

impl Drop for Interest {
    fn drop(&mut self) {
        // The listener is dropped after the lock. A last value stays, since we still hold the place.
        let _listener = {
            let mut tree = self.place.store.tree.lock();
            let entry = tree.entry(&self.place.node);
            entry.interests -= 1;
            let listener = self
                .listener
                .and_then(|id| entry.listeners.remove(id.get()));
            (listener, tree.prune(&self.place.node))
        };
    }
}

/// Counts as one subscriber of a model.
pub struct CountedSubscriber(Arc<Store>);

impl CountedSubscriber {
    pub fn new(store: Arc<Store>) -> Self {
        if store.subscribers.fetch_add(1, Ordering::SeqCst) == 0 {
            store.refresh_demand();
        }
        Self(store)
    }
}

impl Drop for CountedSubscriber {
    fn drop(&mut self) {
        if self.0.subscribers.fetch_sub(1, Ordering::SeqCst) == 1 {
            self.0.refresh_demand();
        }
    }
}

/// What fills a model from outside. The model owns it, so it is dropped once nobody can read that.
#[cfg(feature = "scope")]
pub trait Producer: Send + Sync {
    /// The first subscriber has come, or the last has left. No lock is held.
    fn demand_changed(&self, store: &Store);
}

impl Store {
    #[cfg(feature = "scope")]
    pub fn set_producer(&self, producer: Box<dyn Producer>) {
        self.producer.get_or_init(|| producer);
    }

    fn refresh_demand(&self) {
        #[cfg(feature = "scope")]
        if let Some(producer) = self.producer.get() {
            producer.demand_changed(self);
        }
    }
}
