//! Tasks that end with their owner, and the timers that they need.
//!
//! Only `platform` knows tokio or the browser. The rest is the same on both.

mod flows;
mod handle;
mod job;
mod owner;
#[cfg_attr(not(target_arch = "wasm32"), path = "platform/native.rs")]
#[cfg_attr(target_arch = "wasm32", path = "platform/browser.rs")]
mod platform;
mod race;
mod registry;
mod task;
mod time;

pub use handle::ScopeHandle;
pub use job::{Job, JobError};
pub use owner::Scope;
pub use time::{Sleep, Ticks, sleep, ticks};

use crate::maybe_send::MaybeSend;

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
/// it to the model after the `.await`, where a cancelled task never arrives.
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
