//! Running the user's futures: boxed, timed, and with their panics noticed.

use std::{
    future::poll_fn,
    panic::{AssertUnwindSafe, catch_unwind},
    pin::{Pin, pin},
    sync::Arc,
    task::Poll,
    thread,
    time::Duration,
};

use super::callback::Callback;
use crate::{
    maybe_send::MaybeSend,
    scope::{
        race::{Winner, race},
        sleep,
    },
};

#[cfg(not(target_arch = "wasm32"))]
pub(super) type Work<T> = Pin<Box<dyn Future<Output = T> + Send>>;
#[cfg(target_arch = "wasm32")]
pub(super) type Work<T> = Pin<Box<dyn Future<Output = T>>>;

/// A query's fetch, or a command's action.
pub(super) type AsyncFunction<A, T, E> = Arc<dyn Fn(A) -> Work<Result<T, E>> + Send + Sync>;

pub(super) fn erase<A, T, E, F>(
    function: impl FnMut(A) -> F + MaybeSend + 'static,
) -> AsyncFunction<A, T, E>
where
    F: Future<Output = Result<T, E>> + MaybeSend + 'static,
{
    let function = Callback::new(function);
    Arc::new(move |argument| Box::pin(function.with(|function| function(argument))))
}

/// How long work may take, and the error for when it does not.
pub(super) struct Timeout<E> {
    limit: Duration,
    error: Box<dyn Fn() -> E + Send + Sync>,
}

impl<E> Timeout<E> {
    pub fn new(limit: Duration, error: impl FnMut() -> E + MaybeSend + 'static) -> Self {
        let error = Callback::new(error);
        Self {
            limit,
            error: Box::new(move || error.with(|error| error())),
        }
    }
}

pub(super) async fn within<T, E>(
    timeout: Option<&Timeout<E>>,
    work: impl Future<Output = Result<T, E>>,
) -> Result<T, E> {
    let Some(timeout) = timeout else {
        return work.await;
    };
    match race(work, sleep(timeout.limit)).await {
        Winner::First(result) => result,
        Winner::Second(()) => Err((timeout.error)()),
    }
}

/// The caller notes a panic and resumes it, so that the task reports it as any task does.
pub(super) async fn catch_panic<F: Future>(work: F) -> thread::Result<F::Output> {
    let mut work = pin!(work);
    poll_fn(
        |cx| match catch_unwind(AssertUnwindSafe(|| work.as_mut().poll(cx))) {
            Ok(poll) => poll.map(Ok),
            Err(panic) => Poll::Ready(Err(panic)),
        },
    )
    .await
}
