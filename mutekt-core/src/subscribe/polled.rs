//! What `stream` and `wait_for` share: a flag that commits raise, and a waker.

use std::{
    mem,
    sync::Arc,
    task::{Context, Poll, Waker, ready},
};

use super::watch::Watch;
use crate::{
    cancellation::poll_not_cancelled,
    derived::source::{Sample, Source},
    store::{
        Event, Listener, Version,
        deferred::{self, AfterCommit},
        sync::Mutex,
    },
};

pub struct Polled {
    watch: Watch,
    flag: Arc<Flag>,
}

struct Flag(Mutex<FlagState>);

struct FlagState {
    is_raised: bool,
    waker: Option<Waker>,
}

impl Listener for Flag {
    fn notify(self: Arc<Self>, _: Event, _: &Version) {
        let mut state = self.0.lock();
        state.is_raised = true;
        if let Some(waker) = state.waker.take() {
            deferred::queue(AfterCommit::Wake(waker));
        }
    }
}

impl Polled {
    pub fn new(source: Source) -> Self {
        let flag = Arc::new(Flag(Mutex::new(FlagState {
            is_raised: true,
            waker: None,
        })));
        let watch = Watch::new(source);
        watch.start(&flag);
        Self { watch, flag }
    }

    /// If anything may have changed, offers `examine` the value and whether it is final.
    pub fn poll<R>(
        &self,
        context: &Context,
        examine: impl FnOnce(Sample, bool, &Source) -> Option<R>,
    ) -> Poll<R> {
        ready!(poll_not_cancelled(context));
        if mem::take(&mut self.flag.0.lock().is_raised) {
            let (sample, is_final) = self.watch.read(&self.flag);
            if let Some(outcome) = examine(sample, is_final, &self.watch.source) {
                return Poll::Ready(outcome);
            }
        }
        self.wake_on_change(context.waker());
        Poll::Pending
    }

    /// Under a flood, going round the executor gives other tasks their turn.
    fn wake_on_change(&self, waker: &Waker) {
        let mut waker = Some(waker.clone());
        let mut state = self.flag.0.lock();
        let is_raised = state.is_raised;
        if !is_raised {
            mem::swap(&mut state.waker, &mut waker);
        }
        drop(state);
        if let Some(waker) = waker.filter(|_| is_raised) {
            waker.wake();
        }
    }
}
