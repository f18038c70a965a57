//! Handles as Leptos signals.

mod ledger;
mod mirror;
mod read;
mod retry;
mod write;

pub(crate) use read::changes;
pub use read::{SignalExt, SignalKind};
pub use write::{RwSignalExt, RwSignalKind};
