//! Handles as Leptos signals, and signals as flows.

mod inward;
mod mirror;
mod read;
mod retry;
mod write;
mod write_race;

pub use inward::flow_from_signal;
pub(crate) use read::changes;
pub use read::{SignalExt, SignalKind};
pub use write::{RwSignalExt, RwSignalKind};
