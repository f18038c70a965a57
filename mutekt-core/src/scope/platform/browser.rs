//! Tasks and timers on the browser's event loop.

use std::pin::Pin;
use std::task::{Context, Poll};
use std::time::Duration;

use gloo_timers::future::TimeoutFuture;

use super::{Job, Scope};

pub(crate) type Instant = web_time::Instant;

pub(super) struct Spawner;

impl Spawner {
    pub fn new() -> Self {
        Self
    }

    pub fn spawn(&self, task: impl Future<Output = ()> + 'static) {
        wasm_bindgen_futures::spawn_local(task);
    }
}

/// `setTimeout` takes a signed 32-bit count of milliseconds, and fires at once past it.
const LONGEST_TIMEOUT: u32 = i32::MAX as u32;

/// The browser's timer lives in a task of its own, so that this is `Send` as it is natively.
pub(super) struct Timer {
    job: Job,
    _clears_the_timeout: Scope,
}

pub(super) fn start_timer(duration: Duration) -> Timer {
    let mut millis = duration.as_nanos().div_ceil(1_000_000);
    let scope = Scope::new();
    let job = scope.launch(async move {
        while millis > u128::from(LONGEST_TIMEOUT) {
            TimeoutFuture::new(LONGEST_TIMEOUT).await;
            millis -= u128::from(LONGEST_TIMEOUT);
        }
        TimeoutFuture::new(millis as u32).await;
    });
    Timer {
        job,
        _clears_the_timeout: scope,
    }
}

impl Future for Timer {
    type Output = ();

    fn poll(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<()> {
        if self.job.is_finished() {
            return Poll::Ready(());
        }
        Pin::new(&mut self.job).poll(cx).map(drop)
    }
}

/// A timeout, because a task that only wakes itself runs again before the page can paint.
pub(super) async fn let_others_run() {
    start_timer(Duration::ZERO).await;
}

pub(super) async fn run_blocking<T>(work: impl FnOnce() -> T) -> T {
    let_others_run().await;
    work()
}
