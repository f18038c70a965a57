//! Leptos's signals as flows.
//!
//! It subscribes to the signal itself, since an `ImmediateEffect` misses a memo's change while any
//! thread is inside a `batch`.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::{mem, ptr};

use leptos::prelude::{ArenaItem, Get, Owner, untrack};
use leptos::reactive::graph::{
    AnySource, AnySubscriber, ReactiveNode, Source, Subscriber, WithObserver,
};
use leptos::reactive::owner::WeakOwner;
use mutekt_core::{Mutable, StateFlow, StateValue};

/// A flow that follows a signal or a memo, for a view-model, a select's choices or [`Rows`](crate::Rows)' `keys`.
///
/// It has each new value by the time that the signal's `set` returns, on a server too, and
/// neither a `batch` nor a paused owner delays it. When the current reactive owner ends, it keeps its
/// last value and closes. Leptos's signals do not bear two threads that write at once, so keep such a
/// value in a model.
///
/// Leptos tells a signal's readers one by one. So a memo that reads a signal both directly and through
/// another memo can give the flow's observers a half-updated value, just before the right one.
///
/// A followed memo is computed inside `set`. So writing one of its sources inside its `with`, or while
/// you hold its `read` guard, deadlocks. Use `get` there. A followed memo or derived signal must not
/// write signals: other flows get such a write late, and two flows of it can wake each other for ever.
///
/// ```
/// use leptos::prelude::*;
/// use mutekt_core::prelude::*;
/// use mutekt_leptos::prelude::*;
///
/// # Owner::new().with(|| {
/// let page = RwSignal::new(1);
/// let first_row = flow_from_signal(Memo::new(move |_| page.get() * 10));
/// page.set(3);
/// assert_eq!(first_row.get(), 30);
/// # });
/// ```
///
/// # Panics
///
/// If the signal has been disposed of.
#[track_caller]
pub fn flow_from_signal<S>(signal: S) -> StateFlow<S::Value>
where
    S: Get<Value: StateValue> + Send + Sync + 'static,
{
    let Some(first) = untrack(|| signal.try_get()) else {
        panic!("`flow_from_signal` was given a signal whose owner has been cleaned up");
    };
    let value = Mutable::from_value(first);
    let flow = value.as_state_flow();
    let follower = Arc::new_cyclic(|this| Follower {
        signal,
        value,
        sources: Mutex::default(),
        reads: AtomicUsize::new(0),
        reading_owner: Owner::new(),
        writing_owner: Owner::current().map(|owner| owner.downgrade()),
        this: this.clone(),
    });
    follower.follow();
    ArenaItem::new(follower);
    flow
}

thread_local! {
    /// While a follower reads on this thread, those that have been marked meanwhile.
    ///
    /// Reading a chain of memos marks its followers, while the user's closure may hold a signal's
    /// lock and a memo may be half computed. So they wait until the read is over.
    static WAITING: RefCell<Option<Vec<AnySubscriber>>> = const { RefCell::new(None) };
}

/// Queues `follower` if a read is under way, and otherwise begins one.
fn may_read(follower: &AnySubscriber) -> bool {
    WAITING.with_borrow_mut(|waiting| {
        let Some(waiting) = waiting else {
            *waiting = Some(Vec::new());
            return true;
        };
        if !waiting.contains(follower) {
            waiting.push(follower.clone());
        }
        false
    })
}

struct Follower<S: Get<Value: StateValue>> {
    signal: S,
    value: Mutable<S::Value>,
    sources: Mutex<Vec<AnySource>>,
    /// How many reads have begun. One that another thread has overtaken writes nothing.
    reads: AtomicUsize,
    /// Owns what a derived signal makes, until the next read.
    reading_owner: Owner,
    /// Owns what the flow's observers make.
    writing_owner: Option<WeakOwner>,
    this: Weak<Self>,
}

impl<S: Get<Value: StateValue> + Send + Sync + 'static> Follower<S> {
    fn sources(&self) -> MutexGuard<'_, Vec<AnySource>> {
        self.sources.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn follow(&self) {
        let this = AnySubscriber(ptr::from_ref(self).addr(), self.this.clone());
        if !may_read(&this) {
            return;
        }
        let this_read = self.reads.fetch_add(1, SeqCst).wrapping_add(1);
        let latest = catch_unwind(AssertUnwindSafe(|| {
            self.clear_sources(&this);
            let read = || this.with_observer(|| self.signal.try_get());
            self.reading_owner.with_cleanup(read)
        }));
        let waiting = WAITING.take().unwrap_or_default();
        let latest = latest.unwrap_or_else(|panic| {
            let others = waiting.iter().filter(|follower| **follower != this);
            others.for_each(AnySubscriber::mark_dirty);
            resume_unwind(panic)
        });
        let is_current = !waiting.contains(&this) && self.reads.load(SeqCst) == this_read;
        if let Some(latest) = latest.filter(|_| is_current) {
            self.write(latest);
        }
        waiting.iter().for_each(AnySubscriber::mark_dirty);
    }

    fn write(&self, latest: S::Value) {
        let write = || untrack(|| self.value.set(latest));
        match self.writing_owner.as_ref().and_then(WeakOwner::upgrade) {
            Some(owner) => owner.with(write),
            None => write(),
        }
    }
}

impl<S: Get<Value: StateValue> + Send + Sync + 'static> ReactiveNode for Follower<S> {
    fn mark_dirty(&self) {
        self.follow();
    }

    /// An equal value wakes nobody, so there is no need to ask whether it changed.
    fn mark_check(&self) {
        self.follow();
    }

    fn mark_subscribers_check(&self) {}

    fn update_if_necessary(&self) -> bool {
        false
    }
}

impl<S: Get<Value: StateValue> + Send + Sync + 'static> Subscriber for Follower<S> {
    fn add_source(&self, source: AnySource) {
        self.sources().push(source);
    }

    fn clear_sources(&self, subscriber: &AnySubscriber) {
        let sources = mem::take(&mut *self.sources());
        for source in sources {
            source.remove_subscriber(subscriber);
        }
    }
}
