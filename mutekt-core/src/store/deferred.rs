//! Holds back the user's code until this thread can safely run it.
//!
//! Wakers, and values to drop, wait until the thread holds no model's turn. Observers also wait
//! until no other observer is running on it. Queueing runs nothing, so it may be done under any
//! lock; [`settle`] must follow, under none.

use std::{
    any::Any,
    cell::{Cell, RefCell},
    mem::{self, ManuallyDrop},
    num::NonZeroUsize,
    panic::{AssertUnwindSafe, Location, catch_unwind},
    ptr::NonNull,
    sync::Arc,
    task::Waker,
};

use super::{Version, small_queue::SmallQueue, versions::Root};
use crate::reflect::value::{AnyValue, is_inert};

/// The observers that one round's writes wake are the next round. Past this many, it is a cycle.
const MOST_ROUNDS: u32 = 1_000_000;

pub enum AfterCommit {
    DropValue(Arc<dyn AnyValue>),
    DropRoot(Arc<Root>),
    DropOther(Box<dyn Any>),
    Wake(Waker),
    /// Observers wait for it even if it writes, so that all such calls of a commit come before them.
    Run(Arc<dyn DeferredCall>),
}

pub trait DeferredCall {
    fn run(self: Arc<Self>);
}

pub trait QueuedObserver {
    /// `committed` is what this thread has just published, if that is still at hand.
    fn run(self: Arc<Self>, committed: &mut Option<Version>);

    /// Leaves the queue without a call.
    fn skip(&self);

    fn subscribed_at(&self) -> &'static Location<'static>;
}

/// Tells live threads apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ThreadTag(NonZeroUsize);

/// It has no destructor, so a model can still be written while the thread's other locals are being
/// destroyed. Nothing leaks, as an empty queue owns no memory.
struct Thread {
    turns_held: Cell<u32>,
    is_in_observer: Cell<bool>,
    is_in_stale_call: Cell<bool>,
    after_commit: RefCell<ManuallyDrop<SmallQueue<AfterCommit>>>,
    observers: RefCell<ManuallyDrop<SmallQueue<Arc<dyn QueuedObserver>>>>,
}

impl Thread {
    const fn new() -> Self {
        Self {
            turns_held: Cell::new(0),
            is_in_observer: Cell::new(false),
            is_in_stale_call: Cell::new(false),
            after_commit: RefCell::new(ManuallyDrop::new(SmallQueue::new())),
            observers: RefCell::new(ManuallyDrop::new(SmallQueue::new())),
        }
    }

    #[inline]
    fn tag(&self) -> ThreadTag {
        ThreadTag(NonNull::from_ref(self).addr())
    }

    #[inline]
    fn settle(&self, committed: Option<Version>) {
        let has_work = !self.after_commit.borrow().is_empty() || self.queued_observers() > 0;
        if has_work && self.turns_held.get() == 0 {
            self.work(committed);
        }
    }

    /// Whatever writes while `committed` is held has to write to a spare, so it is let go early.
    fn work(&self, mut committed: Option<Version>) {
        #[cfg(feature = "inspector")]
        let _own_lines = super::call_site::suspend();
        if !self.after_commit.borrow().is_empty() {
            survive_once("the `Drop` of a replaced value", || committed = None);
            self.run_after_commit();
        }
        if self.is_in_observer.get() {
            return;
        }
        for _ in 0..MOST_ROUNDS {
            for _ in 0..self.queued_observers() {
                if let Some(observer) = self.next_observer() {
                    self.as_observer(|| observer.run(&mut committed));
                }
            }
            self.as_observer(|| committed = None);
            if self.queued_observers() == 0 {
                return;
            }
        }
        self.break_cycle();
    }

    #[inline]
    fn queued_observers(&self) -> usize {
        self.observers.borrow().len()
    }

    #[inline]
    fn next_observer(&self) -> Option<Arc<dyn QueuedObserver>> {
        self.observers.borrow_mut().pop()
    }

    /// Takes the whole queue, so that an item which settles in its turn does not run the rest.
    #[inline(never)]
    fn run_after_commit(&self) {
        let mut queue = mem::replace(&mut **self.after_commit.borrow_mut(), SmallQueue::new());
        while let Some(work) = queue.pop() {
            let culprit = "a waker, a derived value or the `Drop` of a replaced value";
            survive_once(culprit, || match work {
                AfterCommit::DropValue(value) => drop(value),
                AfterCommit::DropRoot(root) => drop(root),
                AfterCommit::DropOther(value) => drop(value),
                AfterCommit::Wake(waker) => waker.wake(),
                AfterCommit::Run(call) => {
                    let _observers_wait = Raised::new(&self.is_in_observer);
                    call.run();
                }
            });
        }
    }

    /// Each observer that wakes another is called no more, so those that only read end on the latest.
    #[cold]
    fn break_cycle(&self) {
        let mut stopped = Vec::<Arc<dyn QueuedObserver>>::new();
        while let Some(observer) = self.next_observer() {
            if stopped.iter().any(|known| Arc::ptr_eq(known, &observer)) {
                observer.skip();
                continue;
            }
            let queued = self.queued_observers();
            self.as_observer(|| observer.clone().run(&mut None));
            if self.queued_observers() > queued {
                stopped.push(observer);
            }
        }
        for observer in stopped {
            log::error!(
                "the observer made at {} is in a cycle of writes, which was stopped after \
                 {MOST_ROUNDS} rounds: make it write only what differs",
                observer.subscribed_at()
            );
        }
    }

    #[inline]
    fn as_observer(&self, work: impl FnOnce()) {
        let _in_observer = Raised::new(&self.is_in_observer);
        survive_once("the `Drop` of an observer or of a replaced value", work);
    }
}

/// Sets a flag, and puts back what it was.
struct Raised<'a>(&'a Cell<bool>, bool);

impl<'a> Raised<'a> {
    #[inline]
    fn new(flag: &'a Cell<bool>) -> Self {
        Self(flag, flag.replace(true))
    }
}

impl Drop for Raised<'_> {
    #[inline]
    fn drop(&mut self) {
        self.0.set(self.1);
    }
}

#[cfg(not(mutekt_loom))]
thread_local!(static THREAD: Thread = const { Thread::new() });
#[cfg(mutekt_loom)]
loom::thread_local!(static THREAD: Thread = Thread::new());

#[inline]
pub fn this_thread() -> ThreadTag {
    THREAD.with(Thread::tag)
}

#[inline]
pub(super) fn turn_taken() -> ThreadTag {
    THREAD.with(|thread| {
        thread.turns_held.set(thread.turns_held.get() + 1);
        thread.tag()
    })
}

#[inline]
pub(super) fn turn_ended() {
    THREAD.with(|thread| thread.turns_held.set(thread.turns_held.get() - 1));
}

#[inline]
pub fn holds_a_turn() -> bool {
    THREAD.with(|thread| thread.turns_held.get() > 0)
}

pub fn queue(work: AfterCommit) {
    THREAD.with(|thread| thread.after_commit.borrow_mut().push(work));
}

#[inline]
pub fn queue_observer(observer: Arc<dyn QueuedObserver>) {
    THREAD.with(|thread| thread.observers.borrow_mut().push(observer));
}

/// A stale call comes before the observers, unless another's write led to it. It then goes in
/// their rounds, so that a cycle neither overflows the stack nor runs for ever.
pub fn queue_stale_call(call: Arc<impl DeferredCall + QueuedObserver + 'static>) {
    match THREAD.with(|thread| thread.is_in_stale_call.get()) {
        true => queue_observer(call),
        false => queue(AfterCommit::Run(call)),
    }
}

pub fn as_stale_call(call: &dyn Fn()) {
    THREAD.with(|thread| {
        let _in_stale_call = Raised::new(&thread.is_in_stale_call);
        call();
    });
}

/// Makes an observer's call ahead of the queue. The thread must hold no turn.
pub fn run_observer_now(call: impl FnOnce()) {
    #[cfg(feature = "inspector")]
    let _own_lines = super::call_site::suspend();
    THREAD.with(|thread| thread.as_observer(call));
    settle();
}

pub fn drop_later(value: Arc<dyn AnyValue>) {
    if !value.is_inert() {
        queue(AfterCommit::DropValue(value));
    }
}

pub fn drop_root_later(root: Arc<Root>) {
    queue(AfterCommit::DropRoot(root));
}

/// Like [`drop_later`], for anything else that holds values.
pub fn discard(holder: impl Any) {
    queue(AfterCommit::DropOther(Box::new(holder)));
}

/// Drops `value` now, or later if the thread is inside an `update`. No other lock may be held.
#[inline]
pub fn release<T: 'static>(value: T) {
    if !is_inert::<T>() && holds_a_turn() {
        discard(value);
    }
}

#[inline]
pub fn release_some<T: 'static>(value: Option<T>) {
    if let Some(value) = value {
        release(value);
    }
}

/// Runs whatever was queued and may run now.
pub fn settle() {
    settle_commit(None);
}

#[inline]
pub(super) fn settle_commit(committed: Option<Version>) {
    THREAD.with(|thread| thread.settle(committed));
}

/// The commit stands, and the writer is not to blame, so a panic goes no further.
pub fn survive(culprit: &str, work: &mut dyn FnMut()) {
    survive_once(culprit, work);
}

#[inline]
pub fn survive_once(culprit: &str, work: impl FnOnce()) {
    if catch_unwind(AssertUnwindSafe(work)).is_err() {
        log_panic(culprit);
    }
}

#[cold]
fn log_panic(culprit: &str) {
    log::error!("{culprit} panicked; the commit stands");
}
