//! The future that the executor runs: the user's, made cancellable and kept from harming others.

use std::any::Any;
use std::panic::{AssertUnwindSafe, Location, catch_unwind};
use std::pin::Pin;
use std::task::{Context, Poll, ready};

use super::job::{JobError, Outcome, Waiter};
use super::registry::Registration;
use crate::{cancellation::Polling, lock::lock};

/// Fields drop in order, so the task counts as finished only once its future is gone.
pub(super) struct Task<F: Future> {
    pub future: Pin<Box<F>>,
    pub outcome: Outcome<F::Output>,
    pub launched_at: &'static Location<'static>,
    pub registration: Registration,
}

impl<F: Future> Future for Task<F> {
    type Output = ();

    fn poll(self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<()> {
        let this = self.get_mut();
        // Even a cancelled task waits here: its successor then waits for the whole chain.
        if let Some(predecessor) = &this.registration.predecessor {
            ready!(predecessor.poll_finished(Waiter::Successor, cx));
            this.registration.predecessor = None;
        }
        if this.registration.status.poll_cancelled(cx).is_ready() {
            return Poll::Ready(());
        }
        let _polling = Polling::begin(&this.registration.status.cancellation, cx.waker());
        let outcome = match catch_unwind(AssertUnwindSafe(|| this.future.as_mut().poll(cx))) {
            Ok(poll) => Ok(ready!(poll)),
            Err(panic) => {
                // The panic hook has shown the message, which may hold values that a log should not.
                log::error!("the task launched at {} panicked", this.launched_at);
                Err(JobError::Panicked(message_of(&*panic)))
            }
        };
        *lock(&this.outcome) = Some(outcome);
        Poll::Ready(())
    }
}

fn message_of(panic: &(dyn Any + Send)) -> String {
    let formatted = panic.downcast_ref::<String>().map(String::as_str);
    let literal = panic.downcast_ref::<&str>().copied();
    formatted.or(literal).unwrap_or("no message").to_owned()
}
