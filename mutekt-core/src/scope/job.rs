//! What a launcher holds of a task.

use std::fmt;
use std::pin::Pin;
use std::sync::{Arc, Mutex};
use std::task::{Context, Poll, Waker, ready};

use crate::{cancellation::Cancellation, lock::lock};

/// A launched task. Await it for the result, or cancel it. Dropping it leaves the task running.
///
/// ```
/// use futures::executor::block_on;
/// use mutekt_core::prelude::*;
///
/// let scope = Scope::new();
/// assert_eq!(block_on(scope.launch(async { 6 * 7 })), Ok(42));
///
/// let endless = scope.launch(std::future::pending::<()>());
/// endless.cancel();
/// assert_eq!(block_on(endless), Err(JobError::Cancelled));
/// ```
pub struct Job<T = ()> {
    pub(super) status: Arc<Status>,
    pub(super) outcome: Outcome<T>,
}

/// Stays empty if the task is cancelled.
pub(super) type Outcome<T> = Arc<Mutex<Option<Result<T, JobError>>>>;

impl<T> Job<T> {
    /// Asks the task to stop, and returns at once.
    ///
    /// The task is never polled again. If it is running on another thread, it goes on to its next
    /// `.await` that waits, or that reads one of our streams. Await the job to know that it has stopped.
    pub fn cancel(&self) {
        self.status.cancel();
    }

    /// Whether the task has stopped, in any way, and has dropped everything that it held.
    pub fn is_finished(&self) -> bool {
        self.status.is_finished()
    }

    pub(crate) fn guard(&self) -> JobGuard {
        JobGuard(self.status.clone())
    }
}

/// Cancels a task when it is dropped, whoever holds the job.
pub(crate) struct JobGuard(Arc<Status>);

impl Drop for JobGuard {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

impl<T> Future for Job<T> {
    type Output = Result<T, JobError>;

    fn poll(self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Self::Output> {
        ready!(self.status.poll_finished(Waiter::Job, cx));
        let outcome = lock(&self.outcome).take();
        Poll::Ready(outcome.unwrap_or(Err(JobError::Cancelled)))
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.status.set_waker(Waiter::Job, None);
    }
}

impl<T> fmt::Debug for Job<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Job")
            .field("finished", &self.is_finished())
            .finish_non_exhaustive()
    }
}

/// Why a [`Job`] has no result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum JobError {
    /// The job was cancelled or replaced, or its scope or runtime was dropped.
    Cancelled,
    /// The task panicked, with this message.
    Panicked(String),
}

impl fmt::Display for JobError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cancelled => f.write_str("the task was cancelled"),
            Self::Panicked(message) => write!(f, "the task panicked: {message}"),
        }
    }
}

impl std::error::Error for JobError {}

/// The three parties that may wait on a task's status.
#[derive(Clone, Copy)]
pub(super) enum Waiter {
    Task,
    Job,
    Successor,
}

/// Shared by a task, its job and its scope. Wakers are woken and dropped with the lock released.
pub(super) struct Status {
    pub cancellation: Cancellation,
    shared: Mutex<Shared>,
}

#[derive(Default)]
struct Shared {
    finished: bool,
    wakers: [Option<Waker>; 3],
}

impl Status {
    pub fn new() -> Self {
        Self {
            cancellation: Cancellation::new(),
            shared: Mutex::default(),
        }
    }

    fn is_finished(&self) -> bool {
        lock(&self.shared).finished
    }

    pub fn cancel(&self) {
        self.cancellation.cancel();
        let task = lock(&self.shared).wakers[Waiter::Task as usize].take();
        task.into_iter().for_each(Waker::wake);
    }

    pub fn finish(&self) {
        let mut shared = lock(&self.shared);
        shared.finished = true;
        let [_task, job, successor] = std::mem::take(&mut shared.wakers);
        drop(shared);
        job.into_iter().chain(successor).for_each(Waker::wake);
    }

    pub fn poll_cancelled(&self, cx: &Context<'_>) -> Poll<()> {
        self.poll_flag(Waiter::Task, cx, |status| {
            status.cancellation.is_cancelled()
        })
    }

    pub fn poll_finished(&self, waiter: Waiter, cx: &Context<'_>) -> Poll<()> {
        self.poll_flag(waiter, cx, Self::is_finished)
    }

    fn poll_flag(&self, waiter: Waiter, cx: &Context<'_>, flag: fn(&Self) -> bool) -> Poll<()> {
        // The waker goes in first, so a flag raised after the look below finds it.
        self.set_waker(waiter, Some(cx.waker().clone()));
        if !flag(self) {
            return Poll::Pending;
        }
        self.set_waker(waiter, None);
        Poll::Ready(())
    }

    fn set_waker(&self, waiter: Waiter, mut waker: Option<Waker>) {
        std::mem::swap(&mut lock(&self.shared).wakers[waiter as usize], &mut waker);
    }
}
