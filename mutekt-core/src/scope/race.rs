//! Waiting on a stream and a piece of work at once.

use std::future::poll_fn;
use std::pin::Pin;
use std::task::{Poll, ready};

use futures_core::Stream;

use super::platform::let_others_run;
use crate::cancellation::poll_not_cancelled;

/// How many items a task takes from a stream that never waits, before it gives way.
const ITEMS_PER_TURN: u32 = 128;

/// Reads a stream without letting it hog the thread or outrun a cancellation.
pub(crate) struct StreamReader<S> {
    stream: Pin<Box<S>>,
    streak: u32,
}

impl<S: Stream> StreamReader<S> {
    pub fn new(stream: S) -> Self {
        Self {
            stream: Box::pin(stream),
            streak: 0,
        }
    }

    pub async fn next(&mut self) -> Option<S::Item> {
        if self.streak == ITEMS_PER_TURN {
            self.streak = 0;
            let_others_run().await;
        }
        poll_fn(|cx| {
            ready!(poll_not_cancelled(cx));
            let poll = self.stream.as_mut().poll_next(cx);
            self.streak = if poll.is_ready() { self.streak + 1 } else { 0 };
            poll
        })
        .await
    }
}

pub(crate) enum Winner<A, B> {
    First(A),
    Second(B),
}

/// Waits for either future. When both are ready, the first wins and the second is not polled.
pub(crate) async fn race<A: Future, B: Future>(
    first: A,
    second: B,
) -> Winner<A::Output, B::Output> {
    let (mut first, mut second) = (std::pin::pin!(first), std::pin::pin!(second));
    poll_fn(|cx| match first.as_mut().poll(cx) {
        Poll::Ready(output) => Poll::Ready(Winner::First(output)),
        Poll::Pending => second.as_mut().poll(cx).map(Winner::Second),
    })
    .await
}

/// Polls a future once, and tells whether that finished it.
pub(super) async fn finishes_at_once(mut work: Pin<&mut impl Future>) -> bool {
    poll_fn(|cx| Poll::Ready(work.as_mut().poll(cx).is_ready())).await
}
