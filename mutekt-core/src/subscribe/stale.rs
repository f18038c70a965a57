//! `on_stale`: a callback that is told that a value may have changed, and is given nothing.
//!
//! It computes nothing, so it cannot know where a `flat_map` now leads. Whoever reads the value
//! next finds that out, and moves the listener there.

use std::sync::Arc;

use super::{Subscription, subscription::Subscriber, thread_set::ThreadSet, watch::Watch};
use crate::{
    derived::{Reading, read_hooks::ReadHook, source::Source},
    store::{
        Event, Listener, Version,
        deferred::{self, AfterCommit, DeferredCall},
        sync::Mutex,
    },
};

type Notify = dyn Fn() + Send + Sync;

struct StaleListener {
    source: Source,
    /// `None` once ended.
    live: Mutex<Option<Live>>,
}

struct Live {
    notify: Arc<Notify>,
    /// Replaced whole when it moves, since several threads may read the value at once.
    watch: Arc<Watch>,
    queued_on: ThreadSet,
}

impl Subscription {
    pub(crate) fn on_stale(source: Source, notify: Arc<Notify>) -> Self {
        let watch = Arc::new(Watch::new(source.clone()));
        let listener = Arc::new(StaleListener {
            source,
            live: Mutex::new(Some(Live {
                notify,
                watch: watch.clone(),
                queued_on: ThreadSet::default(),
            })),
        });
        watch.start(&listener);
        if let Source::Derived(derived) = &listener.source
            && derived.can_switch
        {
            derived.read_hooks.add(listener.clone());
            derived.forget_commits();
        }
        Self(listener)
    }
}

impl Subscriber for StaleListener {
    fn end(&self) {
        if let Source::Derived(derived) = &self.source {
            derived.read_hooks.remove(self);
        }
        let live = self.live.lock().take();
        drop(live);
    }
}

impl StaleListener {
    fn queue_call(self: &Arc<Self>) {
        if let Some(live) = &mut *self.live.lock()
            && live.queued_on.add_this_thread()
        {
            deferred::queue(AfterCommit::Run(self.clone()));
        }
    }
}

impl Listener for StaleListener {
    fn notify(self: Arc<Self>, event: Event, _: &Version) {
        if event != Event::Closed {
            self.queue_call();
        }
    }
}

impl DeferredCall for StaleListener {
    fn run(self: Arc<Self>) {
        let notify = self.live.lock().as_mut().map(|live| {
            live.queued_on.remove_this_thread();
            live.notify.clone()
        });
        if let Some(notify) = notify {
            notify();
        }
    }
}

impl ReadHook for StaleListener {
    fn was_read(self: Arc<Self>, reading: &Reading) {
        let current = self.live.lock().as_ref().map(|live| live.watch.clone());
        if current.is_none_or(|watch| watch.is_linked_to(reading.places.values())) {
            return;
        }
        let mut watch = Arc::new(Watch::new(self.source.clone()));
        watch.relink(reading.places.values(), None, &(self.clone() as _));
        if let Some(live) = &mut *self.live.lock() {
            std::mem::swap(&mut live.watch, &mut watch);
        }
        drop(watch);

        // A commit since the reading may have changed a new place, or led the value elsewhere.
        let is_outdated = reading.places.values().iter().any(|place| {
            let read = reading.version_of(place).map(|version| version.commit);
            read != Some(place.store.version().commit)
        });
        if is_outdated && let Source::Derived(derived) = &self.source {
            derived.forget_commits();
            self.queue_call();
            deferred::settle();
        }
    }
}
