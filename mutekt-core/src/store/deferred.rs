//! Holds back the user's code until this thread can safely run it.
//!
//! Chores (wakers, and values to drop) wait until the thread holds no model's turn. Observers also
//! wait until no other observer is running on it. Queueing runs nothing, so it may be done under
//! any lock; [`settle`] must follow, under none.

use std::{
    any::Any,
    cell::{Cell, RefCell},
    collections::VecDeque,
    mem::{self, ManuallyDrop},
    panic::{AssertUnwindSafe, catch_unwind},
    sync::Arc,
    task::Waker,
};

use crate::reflect::value::{AnyValue, is_inert};

pub trait DeferredCall {
    fn run(self: Arc<Self>);
}

pub enum AfterCommit {
    DropValue(Arc<dyn AnyValue>),
    DropOther(Box<dyn Any>),
    Wake(Waker),
    Run(Arc<dyn DeferredCall>),
}

/// Tells live threads apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ThreadTag(usize);

/// It has no destructor, so a model can still be written while the thread's other locals are being
/// destroyed. Nothing leaks, as [`settle`] frees each queue that it empties.
struct Thread {
    turns_held: Cell<u32>,
    is_in_observer: Cell<bool>,
    has_work: Cell<bool>,
    chores: RefCell<ManuallyDrop<Vec<AfterCommit>>>,
    observers: RefCell<ManuallyDrop<VecDeque<Arc<dyn DeferredCall>>>>,
}

impl Thread {
    const fn new() -> Self {
        Self {
            turns_held: Cell::new(0),
            is_in_observer: Cell::new(false),
            has_work: Cell::new(false),
            chores: RefCell::new(ManuallyDrop::new(Vec::new())),
            observers: RefCell::new(ManuallyDrop::new(VecDeque::new())),
        }
    }

    #[inline]
    fn tag(&self) -> ThreadTag {
        ThreadTag(std::ptr::from_ref(self).addr())
    }

    fn work(&self) {
        let chores = mem::take(&mut **self.chores.borrow_mut());
        for chore in chores {
            let mut chore = Some(chore);
            survive(
                "a waker, a derived value or the `Drop` of a replaced value",
                &mut || match chore.take() {
                    Some(AfterCommit::DropValue(value)) => drop(value),
                    Some(AfterCommit::DropOther(value)) => drop(value),
                    Some(AfterCommit::Wake(waker)) => waker.wake(),
                    Some(AfterCommit::Run(call)) => call.run(),
                    None => {}
                },
            );
        }

        if self.is_in_observer.get() {
            return;
        }
        while let Some(observer) = self.next_observer() {
            self.as_observer(observer);
        }
        **self.observers.borrow_mut() = VecDeque::new();
        self.has_work.set(false);
    }

    fn next_observer(&self) -> Option<Arc<dyn DeferredCall>> {
        self.observers.borrow_mut().pop_front()
    }

    fn as_observer(&self, observer: Arc<dyn DeferredCall>) {
        let was_in_observer = self.is_in_observer.replace(true);
        let mut observer = Some(observer);
        survive("the `Drop` of an observer", &mut || {
            if let Some(observer) = observer.take() {
                observer.run();
            }
        });
        self.is_in_observer.set(was_in_observer);
    }
}

#[cfg(not(mutekt_loom))]
thread_local!(static THREAD: Thread = const { Thread::new() });
#[cfg(mutekt_loom)]
loom::thread_local!(static THREAD: Thread = Thread::new());

pub fn this_thread() -> ThreadTag {
    THREAD.with(Thread::tag)
}

#[inline]
pub fn turn_taken() -> ThreadTag {
    THREAD.with(|thread| {
        thread.turns_held.set(thread.turns_held.get() + 1);
        thread.tag()
    })
}

#[inline]
pub fn turn_ended() {
    THREAD.with(|thread| thread.turns_held.set(thread.turns_held.get() - 1));
    settle();
}

#[inline]
pub fn holds_a_turn() -> bool {
    THREAD.with(|thread| thread.turns_held.get() > 0)
}

pub fn queue(chore: AfterCommit) {
    THREAD.with(|thread| {
        thread.chores.borrow_mut().push(chore);
        thread.has_work.set(true);
    });
}

pub fn queue_observer(observer: Arc<dyn DeferredCall>) {
    THREAD.with(|thread| {
        thread.observers.borrow_mut().push_back(observer);
        thread.has_work.set(true);
    });
}

/// Runs an observer ahead of the queue. The thread must hold no turn.
pub fn run_observer_now(observer: Arc<dyn DeferredCall>) {
    THREAD.with(|thread| thread.as_observer(observer));
    settle();
}

pub fn drop_later(value: Arc<dyn AnyValue>) {
    if !value.is_inert() {
        queue(AfterCommit::DropValue(value));
    }
}

/// Drops `value` now, or later if the thread is inside an `update`. No other lock may be held.
#[inline]
pub fn release<T: 'static>(value: T) {
    if !is_inert::<T>() && holds_a_turn() {
        queue(AfterCommit::DropOther(Box::new(value)));
    }
}

/// Runs whatever was queued and may run now.
#[inline]
pub fn settle() {
    THREAD.with(|thread| {
        if thread.has_work.get() && thread.turns_held.get() == 0 {
            thread.work();
        }
    });
}

/// The commit stands, and the writer is not to blame, so a panic goes no further.
pub fn survive(culprit: &str, work: &mut dyn FnMut()) {
    if catch_unwind(AssertUnwindSafe(work)).is_err() {
        log::error!("{culprit} panicked; the commit stands");
    }
}
