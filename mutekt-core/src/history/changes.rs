//! Every change of a place, read without an executor.
//!
//! It uses `transitions` because an observer may skip values, and every change must be a step.

use std::pin::Pin;
use std::sync::{Arc, Mutex};
use std::task::{Context, Poll, Wake, Waker};
use std::thread::{self, ThreadId};

use futures_core::Stream;

use crate::lock::lock;
use crate::{
    handles::{Mutable, Readable, Snapshot},
    reflect::value::StateValue,
    subscribe::Transitions,
};

pub(super) struct Changes<T> {
    stream: Transitions<T>,
    capacity: usize,
    bell: Arc<Bell>,
}

impl<T: StateValue> Changes<T> {
    /// Starts with the present value. After each [`read`](Self::read), the next change calls
    /// `on_change` on the writer's thread, with no lock held.
    pub(super) fn new(
        state: &Mutable<T>,
        capacity: usize,
        on_change: impl Fn() + Send + Sync + 'static,
    ) -> Self {
        Self {
            stream: state.transitions(capacity),
            capacity,
            bell: Arc::new(Bell {
                on_change: Box::new(on_change),
                reader: Mutex::default(),
            }),
        }
    }

    /// Starts again after the present value. Gives back whatever may hold a value, to be dropped.
    pub(super) fn restart(&mut self, state: &Mutable<T>) -> impl Send + use<T> {
        let old = std::mem::replace(&mut self.stream, state.transitions(self.capacity));
        (old, self.read())
    }

    /// The changes that are ready. Any that were lost to lag merge into the one after them.
    pub(super) fn read(&mut self) -> Vec<Snapshot<T>> {
        let waker = Waker::from(Arc::clone(&self.bell));
        let mut values = Vec::new();
        loop {
            *lock(&self.bell.reader) = Some(thread::current().id());
            let next = Pin::new(&mut self.stream).poll_next(&mut Context::from_waker(&waker));
            let has_rung = lock(&self.bell.reader).take().is_none();
            match next {
                Poll::Ready(Some(value)) => values.extend(value),
                Poll::Pending if has_rung => {}
                Poll::Pending | Poll::Ready(None) => return values,
            }
        }
    }
}

struct Bell {
    on_change: Box<dyn Fn() + Send + Sync>,
    /// The thread inside a poll. A stream may wake its own reader, which then only polls again.
    reader: Mutex<Option<ThreadId>>,
}

impl Wake for Bell {
    fn wake(self: Arc<Self>) {
        let this = thread::current().id();
        let reader = lock(&self.reader).take_if(|reader| *reader == this);
        if reader.is_none() {
            (self.on_change)();
        }
    }
}
