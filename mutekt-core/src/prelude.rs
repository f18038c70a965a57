//! Everything that a view-model needs: `use mutekt_core::prelude::*;`.

pub use crate::{
    Binding, Broadcast, Collection, Events, EventsFull, Form, FormValue, History, Inbox, Keyed,
    Kind, Lagged, List, Mutable, MutableModel, PlaceId, Readable, Snapshot, StateFlow, StateValue,
    Subscription, WaitError, Writable, WriteError, combine, update_together,
};
#[cfg(feature = "scope")]
pub use crate::{Job, JobError, Scope, ScopeHandle, run_blocking, sleep, ticks};
