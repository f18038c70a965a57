mod queue;
mod recorder;

use std::{
    fmt,
    marker::PhantomData,
    pin::Pin,
    sync::Arc,
    task::{Context, Poll, ready},
};

use futures_core::{FusedStream, Stream};
use recorder::Recorder;

use crate::{
    cancellation::poll_not_cancelled,
    derived::source::Source,
    store::{Lagged, Snapshot},
};

/// Every change, in commit order. Made by [`transitions`](crate::Readable::transitions).
///
/// # Cancel safety
///
/// Dropping a pending `next()` loses nothing.
#[must_use = "a stream does nothing unless it is polled"]
pub struct Transitions<T> {
    recorder: Arc<Recorder>,
    is_terminated: bool,
    value_type: PhantomData<fn() -> T>,
}

impl<T> Transitions<T> {
    pub(crate) fn new(source: Source, capacity: usize) -> Self {
        // Built first, so that the recorder is ended even if a derived value panics.
        let transitions = Self {
            recorder: Recorder::new(source, capacity.max(1)),
            is_terminated: false,
            value_type: PhantomData,
        };
        transitions.recorder.start();
        transitions
    }
}

impl<T> Stream for Transitions<T> {
    type Item = Result<Snapshot<T>, Lagged>;

    fn poll_next(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        ready!(poll_not_cancelled(context));
        let this = self.get_mut();
        let next = this.recorder.poll_next(context.waker());
        if matches!(next, Poll::Ready(None)) {
            this.is_terminated = true;
            this.recorder.end();
        }
        next.map_ok(Snapshot::new)
    }
}

impl<T> FusedStream for Transitions<T> {
    fn is_terminated(&self) -> bool {
        self.is_terminated
    }
}

impl<T> Drop for Transitions<T> {
    fn drop(&mut self) {
        self.recorder.end();
    }
}

impl<T> fmt::Debug for Transitions<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Transitions").finish_non_exhaustive()
    }
}
