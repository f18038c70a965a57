//! Polls streams and futures by hand, and counts their wake-ups.

#![allow(dead_code, reason = "each test binary uses its own part")]

use std::{
    pin::Pin,
    sync::{
        Arc,
        atomic::{AtomicUsize, Ordering},
    },
    task::{Context, Poll, Wake, Waker},
};

use futures::Stream;

#[derive(Default)]
struct Wakes(AtomicUsize);

impl Wake for Wakes {
    fn wake(self: Arc<Self>) {
        self.0.fetch_add(1, Ordering::SeqCst);
    }
}

/// A stream or a future with a waker of its own.
pub struct Polled<S> {
    source: S,
    wakes: Arc<Wakes>,
}

impl<S: Unpin> Polled<S> {
    pub fn new(source: S) -> Self {
        Self {
            source,
            wakes: Arc::default(),
        }
    }

    /// The wake-ups since the last call.
    pub fn take_wakes(&self) -> usize {
        self.wakes.0.swap(0, Ordering::SeqCst)
    }

    pub fn poll_next(&mut self) -> Poll<Option<S::Item>>
    where
        S: Stream,
    {
        self.poll_with(S::poll_next)
    }

    pub fn poll(&mut self) -> Poll<S::Output>
    where
        S: Future,
    {
        self.poll_with(S::poll)
    }

    /// Every item that is ready. The stream is left pending, or ended.
    pub fn drain(&mut self) -> Vec<S::Item>
    where
        S: Stream,
    {
        let mut items = Vec::new();
        while let Poll::Ready(Some(item)) = self.poll_next() {
            items.push(item);
        }
        items
    }

    fn poll_with<R>(&mut self, poll: impl FnOnce(Pin<&mut S>, &mut Context<'_>) -> R) -> R {
        let waker = Waker::from(self.wakes.clone());
        poll(Pin::new(&mut self.source), &mut Context::from_waker(&waker))
    }
}
