//! Handles as Leptos signals.

mod mirror;
mod read;
mod retry;
mod write;
mod write_race;

pub(crate) use read::changes;
pub use read::{SignalExt, SignalKind};
pub use write::{RwSignalExt, RwSignalKind};
