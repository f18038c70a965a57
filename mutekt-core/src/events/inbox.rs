//! The receiving side of a queue.

use std::fmt;
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll, ready};

use futures_core::Stream;

use super::queue::Queue;
use crate::{
    cancellation::poll_not_cancelled,
    handles::{Readable, StateFlow},
    subscribe::StateStream,
};

/// Receives the events of an [`Events`](crate::Events) or a [`Broadcast`](crate::Broadcast).
///
/// Clones share one queue, so each event goes to one of them. As a [`Stream`] it ends once every
/// sender has dropped and the queue is empty.
///
/// # Cancel safety
///
/// An event leaves the queue only in the poll that returns it. Dropping an inbox loses none, and
/// a cancelled task is given none.
pub struct Inbox<T> {
    queue: Arc<Queue<T>>,
    arrivals: StateFlow<u64>,
    /// Made by the first poll that has to wait, so that `try_recv` alone subscribes to nothing.
    wake_ups: Option<StateStream<u64>>,
}

impl<T> Inbox<T> {
    pub(super) fn new(queue: Arc<Queue<T>>, arrivals: StateFlow<u64>) -> Self {
        Self {
            queue,
            arrivals,
            wake_ups: None,
        }
    }

    /// Takes the oldest event, if there is one.
    pub fn try_recv(&self) -> Option<T> {
        self.queue.pop()
    }

    /// A flow that changes on each send, for adapters: subscribe to it, then drain the inbox.
    pub fn arrivals(&self) -> StateFlow<u64> {
        self.arrivals.clone()
    }

    /// How many events a [`Broadcast`](crate::Broadcast) has dropped because this inbox was full.
    ///
    /// Always 0 for [`Events`](crate::Events), which refuses the send instead.
    pub fn missed(&self) -> u64 {
        self.queue.missed()
    }
}

impl<T> Stream for Inbox<T> {
    type Item = T;

    fn poll_next(self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<T>> {
        let this = self.get_mut();
        loop {
            ready!(poll_not_cancelled(cx));
            if let Some(event) = this.queue.pop() {
                return Poll::Ready(Some(event));
            }
            let wake_ups = this.wake_ups.get_or_insert_with(|| this.arrivals.stream());
            if ready!(Pin::new(wake_ups).poll_next(cx)).is_none() {
                // The last sender may have sent once more since the queue was found empty.
                return Poll::Ready(this.queue.pop());
            }
        }
    }
}

impl<T> Clone for Inbox<T> {
    fn clone(&self) -> Self {
        Self::new(self.queue.clone(), self.arrivals.clone())
    }
}

impl<T> fmt::Debug for Inbox<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Inbox")
            .field("queued", &self.queue.len())
            .finish_non_exhaustive()
    }
}
