//! Synchronous work, kept off the threads that must not wait.

use super::platform;
use crate::{cancellation::Cancellation, maybe_send::MaybeSend};

/// Runs blocking or slow synchronous work without holding up the UI thread or other tasks.
///
/// Natively it runs on tokio's blocking pool. The browser has one thread, so there it runs on that
/// thread in a later turn of the event loop, and the page waits for it.
///
/// ```
/// let sum = futures::executor::block_on(mutekt_core::run_blocking(|| (1..=100).sum::<u32>()));
/// assert_eq!(sum, 5050);
/// ```
///
/// # Cancel safety
///
/// Work that has begun runs to its end, and its result is dropped. So return the result and write
/// it to the model after the `.await`, where a cancelled task never arrives. For work that can stop
/// early, see [`run_blocking_cancellable`].
///
/// # Panics
///
/// A panic in `work` continues in the task that awaits it.
#[doc(alias = "withContext", alias = "spawn_blocking")]
pub async fn run_blocking<T>(work: impl FnOnce() -> T + MaybeSend + 'static) -> T
where
    T: MaybeSend + 'static,
{
    platform::run_blocking(work).await
}

/// Like [`run_blocking`], but `work` can see that it was cancelled, and stop early.
///
/// It is cancelled when this future is dropped, as when its task is cancelled or replaced. What it
/// returns after that is dropped. In the browser nothing else runs during `work`, so nothing can
/// cancel it once it has begun.
///
/// ```
/// use mutekt_core::{prelude::*, run_blocking_cancellable};
///
/// let scope = Scope::new();
/// let search = scope.launch(run_blocking_cancellable(|cancellation| {
///     (0_u64..).take_while(|_| !cancellation.is_cancelled()).find(|n| n % 7 == 8)
/// }));
///
/// search.cancel();
/// assert_eq!(futures::executor::block_on(search), Err(JobError::Cancelled));
/// ```
#[doc(alias = "ensureActive", alias = "isActive")]
pub async fn run_blocking_cancellable<T>(
    work: impl FnOnce(&Cancellation) -> T + MaybeSend + 'static,
) -> T
where
    T: MaybeSend + 'static,
{
    let guard = CancelOnDrop(Cancellation::new());
    let cancellation = guard.0.clone();
    run_blocking(move || work(&cancellation)).await
}

struct CancelOnDrop(Cancellation);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}
