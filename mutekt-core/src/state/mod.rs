//! The state itself. A write passes through these in order:
//!
//! 1. `handles`: the typed, public faces of a place.
//! 2. `store`: one model's value, and the commit that changes it.
//! 3. `subscribers`: observers and streams, which the commit marks.
//! 4. `deferred`: runs what was marked, once the thread holds no model's lock.
//!
//! `derived` values are not on that path. They are computed when they are read.

mod deferred;
mod derived;
mod error;
pub(crate) mod handles;
mod source;
mod store;
mod subscribers;
mod sync;

pub use error::{Lagged, WaitError, WriteError};
pub(crate) use handles::value_in;
pub use handles::{
    Binding, Collection, Combinable, Mutable, PlaceId, Readable, Snapshot, StateFlow, Writable,
    combine,
};
pub use subscribers::{StateStream, Subscription, Transitions, WaitFor};
