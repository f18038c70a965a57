//! `on_stale`: a callback that is told that a value may have changed, and is given nothing.
//!
//! It computes nothing, so it cannot know where a `flat_map` now leads. Whoever reads the value
//! next finds that out, and moves the listener there.

use std::{panic::Location, sync::Arc};

use super::{Subscription, subscription::Subscriber, thread_set::ThreadSet, watch::Watch};
use crate::{
    derived::{Reading, id_map::IdMap, read_hooks::ReadHook, source::Source},
    store::{
        Event, Listener, Version,
        deferred::{self, DeferredCall, QueuedObserver},
        sync::Mutex,
    },
};

type Notify = dyn Fn() + Send + Sync;

struct StaleListener {
    source: Source,
    subscribed_at: &'static Location<'static>,
    /// `None` once ended.
    live: Mutex<Option<Live>>,
}

struct Live {
    notify: Arc<Notify>,
    /// Replaced whole when it moves, since several threads may read the value at once.
    attached: Arc<Attached>,
    queued_on: ThreadSet,
}

struct Attached {
    watch: Watch,
    /// The commit of each model in the reading that led here. Earlier ones may have gone unheard.
    commits: IdMap<u64>,
}

impl Attached {
    fn new(source: &Source, commits: IdMap<u64>) -> Arc<Self> {
        let watch = Watch::new(source.clone());
        Arc::new(Self { watch, commits })
    }

    fn is_later_than(&self, reading: &Reading) -> bool {
        let is_earlier = |read: &Version| self.commits.get(read.store) > Some(&read.commit);
        reading.versions().any(is_earlier)
    }
}

impl Subscription {
    #[track_caller]
    pub(crate) fn on_stale(source: Source, notify: Arc<Notify>) -> Self {
        let attached = Attached::new(&source, IdMap::default());
        let listener = Arc::new(StaleListener {
            source,
            subscribed_at: Location::caller(),
            live: Mutex::new(Some(Live {
                notify,
                attached: attached.clone(),
                queued_on: ThreadSet::default(),
            })),
        });
        attached.watch.start(&listener);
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
            deferred::queue_stale_call(self.clone());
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
            deferred::as_stale_call(&*notify);
        }
    }
}

impl QueuedObserver for StaleListener {
    fn run(self: Arc<Self>, committed: &mut Option<Version>) {
        // Held through a callback that writes, it would cost a spare version for nothing.
        *committed = None;
        DeferredCall::run(self);
    }

    fn skip(&self) {
        if let Some(live) = &mut *self.live.lock() {
            live.queued_on.remove_this_thread();
        }
    }

    fn subscribed_at(&self) -> &'static Location<'static> {
        self.subscribed_at
    }
}

impl ReadHook for StaleListener {
    fn was_read(self: Arc<Self>, reading: &Reading) {
        let current = self.live.lock().as_ref().map(|live| live.attached.clone());
        let is_outdated = match current {
            None => false,
            Some(current) if current.watch.is_linked_to(reading.places.values()) => {
                current.is_later_than(reading)
            }
            Some(_) => self.move_to(reading),
        };
        if is_outdated && let Source::Derived(derived) = &self.source {
            derived.forget_commits();
            self.queue_call();
            deferred::settle();
        }
    }
}

impl StaleListener {
    /// Says whether a commit since the reading may have changed a new place, or led elsewhere.
    fn move_to(self: &Arc<Self>, reading: &Reading) -> bool {
        let places = reading.places.values();
        let commits = reading.versions().map(|it| (it.store, it.commit));
        let mut attached = Attached::new(&self.source, commits.collect());
        attached.watch.relink(places, None, &(self.clone() as _));
        if let Some(live) = &mut *self.live.lock() {
            std::mem::swap(&mut live.attached, &mut attached);
        }
        drop(attached);

        places.iter().any(|place| {
            let read = reading.version_of(place).map(|version| version.commit);
            read != Some(place.store.last_commit())
        })
    }
}
