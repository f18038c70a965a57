//! Tasks that end with their owner, and the timers that they need.
//!
//! Only `platform` knows tokio or the browser. The rest is the same on both.

mod blocking;
mod flows;
mod handle;
mod job;
mod output;
mod owner;
mod pace;
#[cfg_attr(not(target_arch = "wasm32"), path = "platform/native.rs")]
#[cfg_attr(target_arch = "wasm32", path = "platform/browser.rs")]
mod platform;
pub(crate) mod race;
mod registry;
mod task;
mod time;

pub use blocking::{run_blocking, run_blocking_cancellable};
pub use handle::ScopeHandle;
pub(crate) use job::JobGuard;
pub use job::{Job, JobError};
pub(crate) use output::Output;
pub use owner::Scope;
pub(crate) use platform::Instant;
pub use time::{Sleep, Ticks, sleep, ticks};
