//! Lets a stream know that the task which polls it has been cancelled.
//!
//! A task can be dropped only when it waits, and it never waits for a stream that has a value
//! ready. So our streams make a cancelled task wait, and keep their values for the next reader.

#![cfg_attr(not(feature = "scope"), allow(dead_code))]

use std::{
    cell::RefCell,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    task::{Context, Poll, Waker},
};

/// Tells blocking work that nobody wants its result any more.
/// Given by [`run_blocking_cancellable`](crate::run_blocking_cancellable).
#[derive(Clone, Debug)]
pub struct Cancellation(Arc<AtomicBool>);

impl Cancellation {
    pub(crate) fn new() -> Self {
        Self(Arc::default())
    }

    pub(crate) fn cancel(&self) {
        self.0.store(true, Ordering::SeqCst);
    }

    /// Once true, it stays true. It is cheap enough to ask in every turn of a loop.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::SeqCst)
    }
}

/// A poll with another waker than the task's comes from a combinator, which soon gives way, or from
/// a `block_on` inside the task, which never does. So only this many of them are refused.
const MOST_REFUSALS_OF_OTHER_WAKERS: u32 = 1_000;

struct PolledTask {
    cancellation: Cancellation,
    waker: Waker,
    refusals: u32,
}

thread_local!(static POLLED: RefCell<Option<PolledTask>> = const { RefCell::new(None) });

/// Marks this thread as polling a task, until it is dropped.
pub(crate) struct Polling(Option<PolledTask>);

impl Polling {
    /// Whoever cancels the task must wake `waker`.
    pub fn begin(cancellation: &Cancellation, waker: &Waker) -> Self {
        Self(replace_polled(Some(PolledTask {
            cancellation: cancellation.clone(),
            waker: waker.clone(),
            refusals: 0,
        })))
    }
}

impl Drop for Polling {
    fn drop(&mut self) {
        replace_polled(self.0.take());
    }
}

fn replace_polled(task: Option<PolledTask>) -> Option<PolledTask> {
    POLLED.try_with(|polled| polled.replace(task)).ok()?
}

/// Pending inside a cancelled task. A stream asks this before it gives up a value.
pub(crate) fn poll_not_cancelled(context: &Context) -> Poll<()> {
    let must_wait = |polled: &RefCell<Option<PolledTask>>| match &mut *polled.borrow_mut() {
        Some(task) if task.cancellation.is_cancelled() => {
            let is_own = task.waker.will_wake(context.waker());
            task.refusals = task.refusals.saturating_add(u32::from(!is_own));
            is_own || task.refusals <= MOST_REFUSALS_OF_OTHER_WAKERS
        }
        _ => false,
    };
    if cfg!(feature = "scope") && POLLED.try_with(must_wait) == Ok(true) {
        context.waker().wake_by_ref();
        return Poll::Pending;
    }
    Poll::Ready(())
}
