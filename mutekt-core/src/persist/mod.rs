//! State that outlives the program, as JSON in a file or in the browser.
//!
//! ```
//! use mutekt_core::persist::{FileStore, Persisted};
//! use mutekt_core::prelude::*;
//! use serde::{Deserialize, Serialize};
//!
//! #[derive(Clone, PartialEq, Default, MutableModel, Serialize, Deserialize)]
//! struct Settings {
//!     volume: u8,
//! }
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("settings.json");
//! let saved = Persisted::open(FileStore::new(&path), Settings::default)?;
//! saved.state().volume.set(7);
//! drop(saved);
//!
//! let saved = Persisted::open(FileStore::new(&path), Settings::default)?;
//! assert_eq!(saved.state().volume.get(), 7);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The saved form is `{"version": 1, "state": {..}}`. A [`Builder`] sets a later version, its
//! migrations and the size limit, and can merge what several windows save. In the browser, use `LocalStore` in place of `FileStore`.
//!
//! Three things are never written:
//!
//! - a state that would not read back the same, such as one that holds NaN;
//! - a field marked `#[mutekt(secret)]`, which is saved as its type's default;
//! - anything over what another process, tab or editor saved in the meantime.

mod background;
mod builder;
mod entry;
mod error;
mod format;
mod known_content;
mod merge;
mod persisted;
mod root;
mod saver;
mod schedule;
mod skipped;
mod status;
mod storage;
mod store;

pub use builder::Builder;
pub use error::{PersistError, PersistErrorKind};
pub use format::{DEFAULT_MAX_BYTES, MAX_DEPTH};
pub use persisted::Persisted;
pub use root::SavedRoot;
/// The JSON that a migration edits.
pub use serde_json::Value;
pub use status::SaveStatus;
#[cfg(not(target_arch = "wasm32"))]
pub use store::FileStore;
#[cfg(target_arch = "wasm32")]
pub use store::LocalStore;
pub use store::{CopyReason, MemoryStore, SideCopy, Store};

/// A state that can be both written and read.
trait Saveable:
    crate::reflect::value::StateValue + serde::Serialize + serde::de::DeserializeOwned
{
}

impl<T: crate::reflect::value::StateValue + serde::Serialize + serde::de::DeserializeOwned> Saveable
    for T
{
}
