//! `observe`: a callback that writers run, one at a time.
//!
//! A writer that finds the observer running on another thread leaves its change to that thread.
//! A flood would keep that thread there for good. So once it has had to run a second time, the
//! observer is *crowded*: the next writer waits for the running call, and takes over.

use std::{mem, num::NonZeroU64, panic::Location, sync::Arc};

use super::{
    Subscription,
    subscription::Subscriber,
    thread_set::ThreadSet,
    watch::{LastSeen, Watch},
};
use crate::{
    derived::source::{Source, Stamp},
    reflect::value::AnyValue,
    store::{
        Event, Listener, Version,
        deferred::{self, QueuedObserver},
        sync::{Condvar, Mutex, MutexGuard},
    },
};

type Callback = dyn FnMut(&dyn AnyValue) + Send;

struct Observer {
    watch: Watch,
    is_for_view: bool,
    subscribed_at: &'static Location<'static>,
    state: Mutex<CallState>,
    call_ended: Condvar,
}

#[derive(Default)]
struct CallState {
    /// Whoever runs the observer takes this out.
    call: Option<Call>,
    /// The newest commit that no call has yet been begun for.
    owed: Option<NonZeroU64>,
    queued_on: ThreadSet,
    /// A writer found it running.
    is_delegated: bool,
    is_crowded: bool,
    is_ended: bool,
    waiting_writers: u32,
    calls_ended: u64,
}

struct Call {
    callback: Box<Callback>,
    /// For a place: the commit that the last call read.
    commit_seen: u64,
    /// For a derived value, whose inputs may change while it does not.
    last: Option<Box<LastSeen>>,
}

impl Subscription {
    #[track_caller]
    pub(crate) fn new(source: Source, callback: Box<Callback>) -> Self {
        Self::start(source, false, callback)
    }

    /// For whoever also reads the value at other times, and so may hold one that the callback was
    /// never given. Also calls back when the place goes, and when a derived value is back to what
    /// it was after somebody has read another.
    #[track_caller]
    pub(crate) fn for_view(source: Source, callback: Box<Callback>) -> Self {
        Self::start(source, true, callback)
    }

    #[track_caller]
    fn start(source: Source, is_for_view: bool, callback: Box<Callback>) -> Self {
        let observer = Arc::new(Observer {
            watch: Watch::new(source),
            is_for_view,
            subscribed_at: Location::caller(),
            state: Mutex::default(),
            call_ended: Condvar::default(),
        });
        observer.watch.start(&observer);

        // The observer counts as running until now, so that the first call is this thread's.
        let call = Call {
            callback,
            commit_seen: 0,
            last: None,
        };
        if deferred::holds_a_turn() {
            let first = FirstCall(observer.clone(), Mutex::new(Some(call)));
            deferred::queue_observer(Arc::new(first));
        } else {
            deferred::run_observer_now(|| observer.run_call(call, None, &mut None));
        }
        Self(observer)
    }
}

impl Subscriber for Observer {
    fn end(&self) {
        let call = {
            let mut state = self.state.lock();
            state.is_ended = true;
            state.call.take()
        };
        self.watch.end();
        drop(call);
    }
}

/// The first call of an observer that was made inside an `update`.
struct FirstCall(Arc<Observer>, Mutex<Option<Call>>);

impl QueuedObserver for FirstCall {
    fn run(self: Arc<Self>, _: &mut Option<Version>) {
        let call = self.1.lock().take();
        if let Some(call) = call {
            self.0.run_call(call, None, &mut None);
        }
    }

    fn skip(&self) {}

    fn subscribed_at(&self) -> &'static Location<'static> {
        self.0.subscribed_at
    }
}

impl Listener for Observer {
    fn notify(self: Arc<Self>, event: Event, version: &Version) {
        if self.watch.is_news(event) || (self.is_for_view && event == Event::Went) {
            let mut state = self.state.lock();
            state.owed = NonZeroU64::new(version.commit);
            if state.queued_on.add_this_thread() {
                drop(state);
                deferred::queue_observer(self);
            }
        }
    }
}

impl QueuedObserver for Observer {
    fn run(self: Arc<Self>, committed: &mut Option<Version>) {
        let mut state = self.state.lock();
        state.queued_on.remove_this_thread();

        if state.call.is_none() && state.owed.is_some() && !state.is_ended {
            state.is_delegated = true;
            if state.is_crowded {
                state = self.wait_for_running_call(state);
            }
        }
        // If somebody else has the call by now, they began it after our commit.
        if state.owed.is_some()
            && let Some(call) = state.call.take()
        {
            let owed = state.owed.take().map(NonZeroU64::get);
            drop(state);
            self.run_call(call, owed, committed);
        }
    }

    fn skip(&self) {
        self.state.lock().queued_on.remove_this_thread();
    }

    fn subscribed_at(&self) -> &'static Location<'static> {
        self.subscribed_at
    }
}

impl Observer {
    #[cold]
    fn wait_for_running_call<'a>(
        &self,
        mut state: MutexGuard<'a, CallState>,
    ) -> MutexGuard<'a, CallState> {
        let calls_ended = state.calls_ended;
        state.waiting_writers += 1;
        while state.calls_ended == calls_ended {
            state = self.call_ended.wait(state);
        }
        state.waiting_writers -= 1;
        state
    }

    /// `owed` is `None` for the first call.
    #[inline]
    fn run_call(
        self: &Arc<Self>,
        mut call: Call,
        owed: Option<u64>,
        committed: &mut Option<Version>,
    ) {
        deferred::survive_once("an observer", || {
            self.call_if_news(&mut call, owed, committed);
        });

        let mut state = self.state.lock();
        state.calls_ended += 1;
        state.is_crowded = mem::take(&mut state.is_delegated) && state.owed.is_some();
        if state.waiting_writers > 0 {
            self.call_ended.notify_all();
        } else if state.is_crowded && state.queued_on.add_this_thread() {
            deferred::queue_observer(self.clone());
        }
        if state.is_ended {
            drop(state);
            drop(call);
        } else {
            state.call = Some(call);
        }
    }

    #[inline]
    fn call_if_news(
        self: &Arc<Self>,
        call: &mut Call,
        owed: Option<u64>,
        at: &mut Option<Version>,
    ) {
        // The last call may have read a commit before that commit marked us.
        if owed.is_some_and(|owed| owed <= call.commit_seen) {
            return;
        }
        if let (Source::Place(place), Some(version)) = (&self.watch.source, &*at)
            && (version.store, Some(version.commit)) == (place.store.id(), owed)
            && let Some(value) = place.node.get(version.root.model())
        {
            call.commit_seen = version.commit;
            (call.callback)(value);
        } else {
            // Held through a callback that writes, it would cost a spare version for nothing.
            *at = None;
            self.read_and_call(call);
        }
    }

    #[inline(never)]
    fn read_and_call(self: &Arc<Self>, call: &mut Call) {
        let (sample, _) = self.watch.read(self);
        let news = match sample.stamp {
            Stamp::Place { commit, .. } => {
                call.commit_seen = commit;
                Some(sample.view)
            }
            Stamp::Derived(_) if self.is_for_view => {
                (call.last.get_or_insert_default()).advance_for_view(sample)
            }
            Stamp::Derived(_) => {
                (call.last.get_or_insert_default()).advance(sample, &self.watch.source)
            }
        };
        if let Some(view) = news {
            let value = view.get();
            if !self.state.lock().is_ended {
                (call.callback)(value);
            }
        }
    }
}
