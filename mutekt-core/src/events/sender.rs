//! The sending side of a queue whose events each reach one receiver.

use std::fmt;
use std::future::poll_fn;
use std::pin::Pin;
use std::sync::Arc;

use futures_core::Stream;

use super::Inbox;
use super::queue::{Notifier, Queue, assert_capacity};
use crate::handles::Readable;

/// A bounded queue of one-shot events, such as toasts or navigation.
///
/// Each event is delivered once, to one receiver, in order, even if it was sent while nobody
/// listened. Clones send to the same queue. It needs no async runtime.
///
/// ```
/// use mutekt_core::prelude::*;
///
/// let toasts = Events::new(64);
/// toasts.send("Saved")?;
/// toasts.send("Saved")?;
///
/// let inbox = toasts.receiver();
/// assert_eq!(inbox.try_recv(), Some("Saved"));
/// assert_eq!(inbox.try_recv(), Some("Saved"));
/// assert_eq!(inbox.try_recv(), None);
/// # Ok::<(), EventsFull<&str>>(())
/// ```
pub struct Events<T> {
    queue: Arc<Queue<T>>,
    arrivals: Notifier,
}

impl<T> Events<T> {
    /// Creates a queue that holds up to `capacity` undelivered events.
    ///
    /// # Panics
    ///
    /// If `capacity` is 0.
    #[track_caller]
    pub fn new(capacity: usize) -> Self {
        assert_capacity(capacity);
        Self {
            queue: Arc::new(Queue::new(capacity)),
            arrivals: Notifier::new(),
        }
    }

    /// Queues an event without waiting.
    ///
    /// # Errors
    ///
    /// When the queue is full, the event comes back in the error.
    #[doc(alias = "tryEmit", alias = "trySend")]
    pub fn send(&self, event: T) -> Result<(), EventsFull<T>> {
        self.queue.push(event).map_err(EventsFull)?;
        self.arrivals.notify();
        Ok(())
    }

    /// Queues an event, waiting for as long as the queue is full.
    ///
    /// # Cancel safety
    ///
    /// If the future is dropped before it ends, the event is dropped unsent.
    #[doc(alias = "emit")]
    pub async fn send_when_room(&self, mut event: T) {
        let mut room = self.queue.room().stream();
        loop {
            // The first turn does not wait: a stream starts with the current value.
            poll_fn(|cx| Pin::new(&mut room).poll_next(cx)).await;
            match self.send(event) {
                Ok(()) => return,
                Err(full) => event = full.into_inner(),
            }
        }
    }

    /// Returns a receiver. Receivers share the queue: whichever asks first gets the next event.
    pub fn receiver(&self) -> Inbox<T> {
        Inbox::new(self.queue.clone(), self.arrivals.notifications())
    }
}

impl<T> Clone for Events<T> {
    fn clone(&self) -> Self {
        Self {
            queue: self.queue.clone(),
            arrivals: self.arrivals.clone(),
        }
    }
}

/// A queue with room for 64 events.
impl<T> Default for Events<T> {
    fn default() -> Self {
        Self::new(64)
    }
}

impl<T> fmt::Debug for Events<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Events")
            .field("queued", &self.queue.len())
            .finish_non_exhaustive()
    }
}

/// The error of [`Events::send`]: the queue is full. It holds the event that was not sent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct EventsFull<T>(pub T);

impl<T> EventsFull<T> {
    /// Returns the event that was not sent.
    pub fn into_inner(self) -> T {
        self.0
    }
}

// Written by hand so that `unwrap` and `?` work for events that are not `Debug`.
impl<T> fmt::Debug for EventsFull<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("EventsFull").finish_non_exhaustive()
    }
}

impl<T> fmt::Display for EventsFull<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the event queue is full")
    }
}

impl<T> std::error::Error for EventsFull<T> {}
