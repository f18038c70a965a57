//! Screen state as one plain struct: change it from any thread, and subscribe to any field.
//!
//! ```
//! use mutekt_core::prelude::*;
//!
//! #[derive(Clone, PartialEq, Default, MutableModel)]
//! struct Upload { file: String, percent: u8, error: Option<String> }
//!
//! let upload = MutableUpload::default();
//! let shown: StateFlow<Upload> = upload.as_state_flow();
//! let _subscription = shown.percent.observe(|percent| println!("{percent}%"));
//!
//! upload.percent.set(10);
//! upload.update(|upload| {
//!     upload.percent = 100;
//!     upload.error = None;
//! });
//! assert_eq!(shown.percent.get(), 100);
//! ```
//!
//! # The model
//!
//! [`#[derive(MutableModel)]`](derive@MutableModel) gives each field a handle. A [`Mutable`] reads
//! and writes its *place*: a model, a field or a row. A [`StateFlow`] only reads. Both have the
//! methods of [`Readable`].
//!
//! Each write is one *commit*, which is seen whole or not at all. It wakes the places whose value
//! changed, and their ancestors. Readers get immutable [`Snapshot`]s.
//!
//! `mutekt-leptos` and `mutekt-egui` bind these handles to widgets.
//!
//! # Locking
//!
//! The writers of one model take turns. A reader never waits for a writer's closure, and sees the
//! last commit meanwhile. None of your code runs under the lock that readers need. Observers, wakers
//! and the `Drop` of replaced values run with no lock held, and may read and write any model. A
//! value's `==`, `Clone` and `Hash` run during a commit, and must not write, subscribe, or make
//! handles other than those of fields.
//!
//! Writing a model inside its own [`update`](Mutable::update) panics, and says what to do instead.
//!
//! One deadlock is possible, as with two mutexes: one thread writes model B inside an `update` of
//! A, while another writes A inside an `update` of B. Nest in one order, or keep what must change
//! together in one model.
//!
//! # Features
//!
//! | Feature | Adds |
//! | --- | --- |
//! | `scope` (default) | tasks, timers, queries and commands, on tokio or in the browser |
//! | `serde` | `Serialize` and `Deserialize` for handles and lists |
//! | `persist` | saved state, in a file or in the browser |
//! | `garde` | a model's garde rules as a form's rules |
//! | `jiff`, `chrono` | text formats and form controls for their dates and times |
//! | `rust_decimal` | `Decimal` as one of the number types |
//! | `tracing` | a debug event for each commit, with the changed fields and the caller |
//! | `inspector` | a record of commits, a tree of values and time travel, for the adapters' panels |

#![forbid(unsafe_code)]
#![deny(missing_docs)]
#![cfg_attr(docsrs, feature(doc_cfg))]

extern crate self as mutekt_core;

pub mod adapter;
mod cancellation;
mod derived;
mod events;
pub mod form;
mod handles;
mod history;
#[cfg(feature = "inspector")]
pub mod inspector;
mod list;
mod lock;
mod maybe_send;
pub mod model;
pub mod patch;
#[cfg(feature = "persist")]
pub mod persist;
pub mod prelude;
pub mod query;
mod reflect;
mod ring;
#[cfg(feature = "scope")]
mod scope;
mod store;
mod subscribe;
pub mod text;
mod typing;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

#[cfg(feature = "scope")]
pub use cancellation::Cancellation;
pub use events::{Broadcast, CallbackStream, Events, EventsFull, Inbox, callback_stream};
pub use form::{Form, FormValue};
pub use handles::{
    Binding, ByPosition, Collection, Combinable, InputReader, Mutable, MutablePlaces, PlaceId,
    Readable, StateFlow, Writable, combine, computed, update_together,
};
pub use history::{History, HistoryGroup};
pub use list::{DuplicateKey, EditError, Keyed, List, ListIter, ListView, SortOrder, Summable};
pub use maybe_send::MaybeSend;
pub use model::{Kind, MutableModel};
pub use mutekt_derive::{FormValue, MutableModel};
pub use reflect::value::StateValue;
pub use ring::{Ring, RingIter};
#[cfg(feature = "scope")]
pub use scope::{
    Job, JobError, Scope, ScopeHandle, Sleep, Ticks, run_blocking, run_blocking_cancellable, sleep,
    ticks,
};
pub use store::{Lagged, Snapshot, WaitError, WriteError};
pub use subscribe::{StateStream, Subscription, Transitions, WaitFor};
