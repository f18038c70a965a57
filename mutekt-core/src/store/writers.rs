//! Counts a model's writers. When the last goes, its value is final and its streams end.

use super::{Event, Store, deferred, sync::Ordering};

impl Store {
    #[inline]
    pub fn add_writer(&self) {
        self.writers.fetch_add(1, Ordering::Relaxed);
    }

    #[inline]
    pub fn remove_writer(&self) {
        if self.writers.fetch_sub(1, Ordering::AcqRel) == 1 {
            self.close();
        }
    }

    fn close(&self) {
        {
            let tree = self.tree.lock();
            self.state.lock().is_closed = true;
            let version = self.version();
            tree.for_each_listener(&mut |listener| {
                listener.clone().notify(Event::Closed, &version)
            });
        }
        deferred::settle();
    }
}

/// Counts as a writer, but does not keep the model alive.
#[cfg(feature = "scope")]
pub struct WeakWriter(std::sync::Weak<Store>);

#[cfg(feature = "scope")]
impl WeakWriter {
    pub fn new(place: &super::Place) -> Self {
        place.store.add_writer();
        Self(std::sync::Arc::downgrade(&place.store))
    }
}

#[cfg(feature = "scope")]
impl Drop for WeakWriter {
    fn drop(&mut self) {
        if let Some(store) = self.0.upgrade() {
            store.remove_writer();
        }
    }
}
