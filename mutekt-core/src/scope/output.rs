//! A model that a task fills for as long as anybody can read it.

use std::convert::Infallible;
use std::marker::PhantomData;
use std::sync::{Arc, Weak};

use super::{Job, ScopeHandle};
use crate::{
    derived::source::Source,
    handles::{Mutable, StateFlow},
    maybe_send::MaybeSend,
    reflect::{shape::Shape, value::StateValue},
    store::{Place, Producer, Store, WeakWriter},
};

/// Writes a model without keeping it alive. Dropping it ends the model's streams.
pub(crate) struct Output<T> {
    store: Weak<Store>,
    _writer: WeakWriter,
    value_type: PhantomData<fn(T)>,
}

impl<T: StateValue> Output<T> {
    fn place(&self) -> Option<Place> {
        self.store.upgrade().map(Place::root_of)
    }

    pub fn set(&self, value: T) {
        if let Some(place) = self.place() {
            place.set(value).expect("a whole model is never gone");
        }
    }

    /// Replaces the value. Other writers wait while `make` runs, which it does not if the model is gone.
    pub fn set_with(&self, make: impl FnOnce() -> T) {
        if let Some(place) = self.place() {
            let written = place.try_update(|value: &mut T| {
                *value = make();
                Ok::<(), Infallible>(())
            });
            written.expect("a whole model is never gone");
        }
    }

    /// Whether writing `value` would wake anybody.
    pub fn differs_from(&self, value: &T) -> bool {
        self.place().is_some_and(|place| {
            let current = place.current_view();
            !current.shape.same(current.get(), value)
        })
    }
}

/// Lives in the model, so it is dropped with the last handle, subscriber or derived value.
struct OutputTask {
    job: Job,
    has_subscribers: Option<Mutable<bool>>,
}

impl Producer for OutputTask {
    fn demand_changed(&self, store: &Store) {
        // Counting inside `update` makes the last of several racing threads write the truth.
        if let Some(has_subscribers) = &self.has_subscribers {
            has_subscribers.update(|has| *has = store.subscriber_count() > 0);
        }
    }
}

impl Drop for OutputTask {
    fn drop(&mut self) {
        self.job.cancel();
    }
}

impl ScopeHandle {
    /// Makes a model, and launches the task that fills it. `has_subscribers` is kept true to it.
    #[track_caller]
    pub(crate) fn produce<T, F>(
        &self,
        initial: T,
        shape: &'static Shape,
        has_subscribers: Option<Mutable<bool>>,
        task: impl FnOnce(Output<T>) -> F,
    ) -> StateFlow<T>
    where
        T: StateValue,
        F: Future<Output = ()> + MaybeSend + 'static,
    {
        let place = Place::root(Arc::new(initial), shape);
        let job = self.launch(task(Output {
            store: Arc::downgrade(&place.store),
            _writer: WeakWriter::new(&place),
            value_type: PhantomData,
        }));
        place.store.set_producer(Box::new(OutputTask {
            job,
            has_subscribers,
        }));
        StateFlow::from_source(Source::Place(place))
    }
}
