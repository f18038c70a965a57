//! `observe`: a callback that writers run, one at a time.
//!
//! A writer that finds the observer running on another thread leaves its change to that thread.
//! A flood would keep that thread there for good. So once it has had to run a second time, the
//! observer is *crowded*: the next writer waits for the running call, and takes over.

use std::{mem, sync::Arc};

use super::{
    Subscription,
    subscription::Subscriber,
    watch::{LastSeen, Watch},
};
use crate::{
    derived::source::{Source, Stamp},
    reflect::value::AnyValue,
    store::{
        Event, Listener, Version,
        deferred::{self, DeferredCall, ThreadTag},
        sync::{Condvar, Mutex, MutexGuard},
    },
};

type Callback = dyn FnMut(&dyn AnyValue) + Send;

struct Observer {
    watch: Watch,
    hears_going: bool,
    progress: Mutex<Progress>,
    call_ended: Condvar,
}

#[derive(Default)]
struct Progress {
    /// Whoever runs the observer takes this out.
    call: Option<Call>,
    /// The newest commit that no call has yet been begun for.
    owed: Option<u64>,
    /// The threads that have it in their queue.
    queued_on: Vec<ThreadTag>,
    /// A writer found it running.
    is_delegated: bool,
    is_crowded: bool,
    waiting_writers: u32,
    calls_ended: u64,
    is_ended: bool,
}

struct Call {
    callback: Box<Callback>,
    /// For a place: the commit that the last call read.
    commit_seen: Option<u64>,
    /// For a derived value, whose inputs may change while it does not.
    last: LastSeen,
}

impl Subscription {
    pub(crate) fn new(source: Source, callback: Box<Callback>) -> Self {
        Self::start(source, false, callback)
    }

    /// Also calls back, with the last value, when the place goes.
    pub(crate) fn hearing_going(source: Source, callback: Box<Callback>) -> Self {
        Self::start(source, true, callback)
    }

    fn start(source: Source, hears_going: bool, callback: Box<Callback>) -> Self {
        let observer = Arc::new(Observer {
            watch: Watch::new(source),
            hears_going,
            progress: Mutex::default(),
            call_ended: Condvar::default(),
        });
        observer.watch.start(&observer);

        // The observer counts as running until now, so that the first call is this thread's.
        let call = Call {
            callback,
            commit_seen: None,
            last: LastSeen::default(),
        };
        let first = Arc::new(FirstCall(observer.clone(), Mutex::new(Some(call))));
        if deferred::holds_a_turn() {
            deferred::queue_observer(first);
        } else {
            deferred::run_observer_now(first);
        }
        Self(observer)
    }
}

impl Subscriber for Observer {
    fn end(&self) {
        let call = {
            let mut progress = self.progress.lock();
            progress.is_ended = true;
            progress.call.take()
        };
        self.watch.end();
        drop(call);
    }
}

struct FirstCall(Arc<Observer>, Mutex<Option<Call>>);

impl DeferredCall for FirstCall {
    fn run(self: Arc<Self>) {
        let call = self.1.lock().take();
        if let Some(call) = call {
            self.0.run_call(call, 0);
        }
    }
}

impl Listener for Observer {
    fn notify(self: Arc<Self>, event: Event, version: &Version) {
        if self.watch.is_news(event) || (self.hears_going && event == Event::Went) {
            let mut progress = self.progress.lock();
            progress.owed = Some(version.commit);
            self.queue_here(&mut progress);
        }
    }
}

impl DeferredCall for Observer {
    fn run(self: Arc<Self>) {
        let mut progress = self.progress.lock();
        let me = deferred::this_thread();
        progress.queued_on.retain(|thread| *thread != me);

        if progress.call.is_none() && progress.owed.is_some() && !progress.is_ended {
            progress.is_delegated = true;
            if progress.is_crowded {
                progress = self.wait_for_running_call(progress);
            }
        }
        // If somebody else has the call by now, they began it after our commit.
        if let Some(commit) = progress.owed
            && let Some(call) = progress.call.take()
        {
            progress.owed = None;
            drop(progress);
            self.run_call(call, commit);
        }
    }
}

impl Observer {
    fn queue_here(self: &Arc<Self>, progress: &mut Progress) {
        let me = deferred::this_thread();
        if !progress.queued_on.contains(&me) {
            progress.queued_on.push(me);
            deferred::queue_observer(self.clone());
        }
    }

    fn wait_for_running_call<'a>(
        &self,
        mut progress: MutexGuard<'a, Progress>,
    ) -> MutexGuard<'a, Progress> {
        let calls_ended = progress.calls_ended;
        progress.waiting_writers += 1;
        while progress.calls_ended == calls_ended {
            progress = self.call_ended.wait(progress);
        }
        progress.waiting_writers -= 1;
        progress
    }

    fn run_call(self: &Arc<Self>, mut call: Call, commit: u64) {
        deferred::survive("an observer", &mut || self.call_if_news(&mut call, commit));

        let mut progress = self.progress.lock();
        progress.calls_ended += 1;
        progress.is_crowded = mem::take(&mut progress.is_delegated) && progress.owed.is_some();
        if progress.waiting_writers > 0 {
            self.call_ended.notify_all();
        } else if progress.is_crowded {
            self.queue_here(&mut progress);
        }
        if progress.is_ended {
            drop(progress);
            drop(call);
        } else {
            progress.call = Some(call);
        }
    }

    fn call_if_news(self: &Arc<Self>, call: &mut Call, owed: u64) {
        // The last call may have read a commit before that commit marked us.
        if call.commit_seen.is_some_and(|seen| owed <= seen) {
            return;
        }
        let (sample, _) = self.watch.read(self);
        let news = match sample.stamp {
            Stamp::Place { commit, .. } => {
                call.commit_seen = Some(commit);
                Some(sample.view)
            }
            Stamp::Derived(_) => call.last.advance(sample, &self.watch.source),
        };
        if let Some(view) = news {
            let value = view.get();
            if !self.progress.lock().is_ended {
                (call.callback)(value);
            }
        }
    }
}
