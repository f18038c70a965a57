//! A stream made from an API that calls back.

use std::fmt;
use std::pin::Pin;
use std::task::{Context, Poll};

use futures_core::Stream;

use super::{Events, Inbox};

/// Turns an API that calls back into a stream.
///
/// `register` runs at once. It hands the sender to the API, and returns whatever keeps the
/// registration alive, which is dropped with the stream. The stream ends if the API drops the sender.
///
/// ```
/// use futures::{StreamExt, executor::block_on};
/// use mutekt_core::{callback_stream, prelude::*};
///
/// let sensor = Mutable::from_value(20);
/// let mut readings = callback_stream(16, |events| {
///     sensor.observe(move |degrees| drop(events.send(*degrees)))
/// });
/// assert_eq!(block_on(readings.next()), Some(20));
///
/// drop(readings);
/// assert_eq!(sensor.subscriber_count(), 0);
/// ```
///
/// # Panics
///
/// If `capacity` is 0.
#[doc(alias = "callbackFlow")]
#[track_caller]
pub fn callback_stream<T, G>(
    capacity: usize,
    register: impl FnOnce(Events<T>) -> G,
) -> CallbackStream<T, G> {
    let events = Events::new(capacity);
    CallbackStream {
        inbox: events.receiver(),
        _registration: register(events),
    }
}

/// The stream returned by [`callback_stream`].
#[must_use = "dropping the stream ends the registration"]
pub struct CallbackStream<T, G> {
    inbox: Inbox<T>,
    _registration: G,
}

// The registration is only ever dropped, never pinned.
impl<T, G> Unpin for CallbackStream<T, G> {}

impl<T, G> Stream for CallbackStream<T, G> {
    type Item = T;

    fn poll_next(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<T>> {
        Pin::new(&mut self.inbox).poll_next(cx)
    }
}

impl<T, G> fmt::Debug for CallbackStream<T, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CallbackStream")
            .field("inbox", &self.inbox)
            .finish_non_exhaustive()
    }
}
