use std::{
    fmt,
    pin::Pin,
    task::{Context, Poll, ready},
};

use futures_core::FusedFuture;

use super::polled::Polled;
use crate::{
    derived::source::Source,
    store::{Snapshot, WaitError},
};

type Test<T> = dyn FnMut(&T) -> bool + Send;

/// The first value seen to pass a test. Made by [`wait_for`](crate::Readable::wait_for).
#[must_use = "a future does nothing unless it is awaited"]
pub struct WaitFor<T> {
    /// `None` once it has finished.
    polled: Option<Polled>,
    test: Box<Test<T>>,
}

impl<T> WaitFor<T> {
    pub(crate) fn new(source: Source, test: Box<Test<T>>) -> Self {
        Self {
            polled: Some(Polled::new(source)),
            test,
        }
    }
}

impl<T: 'static> Future for WaitFor<T> {
    type Output = Result<Snapshot<T>, WaitError>;

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Self::Output> {
        let Self { polled, test } = self.get_mut();
        let live = polled
            .as_ref()
            .expect("`wait_for` was polled after it had finished");
        let outcome = ready!(live.poll(context, |sample, is_final, _| {
            if !sample.is_present {
                Some(Err(WaitError::Gone))
            } else if test(sample.view.get().cast()) {
                Some(Ok(Snapshot::new(sample.view)))
            } else {
                is_final.then_some(Err(WaitError::Closed))
            }
        }));
        *polled = None;
        Poll::Ready(outcome)
    }
}

impl<T: 'static> FusedFuture for WaitFor<T> {
    fn is_terminated(&self) -> bool {
        self.polled.is_none()
    }
}

impl<T> fmt::Debug for WaitFor<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("WaitFor").finish_non_exhaustive()
    }
}
