use std::cell::LazyCell;
use std::error::Error;
use std::fmt;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::entry::{Bytes, Entry, Meaning, Origin};
use super::error::Fault;
use super::format::Format;
use super::known_content::KnownContent;
use super::saver::replace_saved_parts;
use super::storage::Storage;
use super::{
    CopyReason, PersistError, PersistErrorKind, Persisted, Saveable, SavedRoot, SideCopy, Store,
    Value,
};
use crate::{
    adapter,
    handles::{Mutable, Readable},
    reflect::value::StateValue,
    store::Snapshot,
};

/// Opens a store with options: a later version and its migrations, merging, or a way past damage.
///
/// ```
/// use mutekt_core::persist::{Builder, MemoryStore};
/// use mutekt_core::prelude::*;
/// use serde::{Deserialize, Serialize};
///
/// #[derive(Clone, PartialEq, Default, MutableModel, Serialize, Deserialize)]
/// struct Profile {
///     display_name: String,
/// }
///
/// let store = MemoryStore::with_content(r#"{"version": 1, "state": {"name": "Ada"}}"#);
/// let saved = Builder::new(store)
///     .version(2)
///     .migration(1, |state| {
///         state["display_name"] = state["name"].take();
///         Ok(())
///     })
///     .open(Profile::default)?;
/// assert_eq!(saved.state().display_name.get(), "Ada");
/// # Ok::<(), mutekt_core::persist::PersistError>(())
/// ```
#[must_use = "a builder does nothing until it is opened"]
pub struct Builder {
    storage: Storage,
    merges: bool,
    sets_aside: bool,
}

impl Builder {
    /// Starts at version 1, with the [default size limit](super::DEFAULT_MAX_BYTES).
    pub fn new(store: impl Store) -> Self {
        Self {
            storage: Storage {
                store: Box::new(store),
                format: Format::new(),
                side_copies: Vec::new(),
            },
            merges: false,
            sets_aside: false,
        }
    }

    /// Sets the version that is written. A store with a later one is refused, and one with an
    /// earlier one needs a [migration](Self::migration) for each step.
    pub fn version(mut self, version: u32) -> Self {
        self.storage.format.version = version;
        self
    }

    /// Sets how the `state` of version `from` becomes that of the next version.
    pub fn migration(
        mut self,
        from: u32,
        migrate: impl Fn(&mut Value) -> Result<(), Box<dyn Error + Send + Sync>> + Send + 'static,
    ) -> Self {
        self.storage
            .format
            .migrations
            .insert(from, Box::new(migrate));
        self
    }

    /// Sets the size past which a saved form is neither read nor written.
    pub fn max_bytes(mut self, max_bytes: usize) -> Self {
        self.storage.format.max_bytes = max_bytes;
        self
    }

    /// Merges what another window, tab or program has saved, in place of a conflict.
    ///
    /// Changes to different places are both kept, and rows are matched by key. If both changed one
    /// place, or one inside it, nothing is merged, and the [conflict](PersistErrorKind::Conflict)
    /// has [the paths](PersistError::conflicting_paths). What a merge writes is no undo step.
    ///
    /// ```
    /// use mutekt_core::persist::{Builder, MemoryStore};
    /// use mutekt_core::prelude::*;
    /// use serde::{Deserialize, Serialize};
    ///
    /// #[derive(Clone, PartialEq, Default, MutableModel, Serialize, Deserialize)]
    /// struct Settings {
    ///     volume: u8,
    ///     is_dark: bool,
    /// }
    ///
    /// let store = MemoryStore::new();
    /// let open = || Builder::new(store.clone()).merge_conflicts().open(Settings::default);
    /// let (left, right) = (open()?, open()?);
    /// left.state().volume.set(7);
    /// right.state().is_dark.set(true);
    /// left.flush()?;
    /// right.flush()?;
    /// assert_eq!(right.state().volume.get(), 7);
    /// # Ok::<(), mutekt_core::persist::PersistError>(())
    /// ```
    pub fn merge_conflicts(mut self) -> Self {
        self.merges = true;
        self
    }

    /// Keeps [damaged](PersistErrorKind::Damaged) content beside the store, and starts from the
    /// default. [`Persisted::set_aside`] then says where it went.
    ///
    /// If the store cannot keep the copy, opening fails as it would without this. A later version, a
    /// failed migration and content past a limit are not damage.
    pub fn set_aside_if_damaged(mut self) -> Self {
        self.sets_aside = true;
        self
    }

    /// Reads the store into a new model. `default` is called only if the store is empty, lacks a
    /// field or is set aside.
    ///
    /// # Errors
    ///
    /// As for [`Persisted::open`].
    pub fn open<T>(mut self, default: impl FnOnce() -> T) -> Result<Persisted<T>, PersistError>
    where
        T: SavedRoot + Serialize + DeserializeOwned,
    {
        let default = LazyCell::new(default);
        let (stored, content, origin) = self.read(|| T::clone(&default))?;
        let state = Mutable::of_structured(stored.unwrap_or_else(|| T::clone(&default)));
        let stored = state.snapshot();
        let entry = Entry::new(content, Meaning::State(stored), origin);
        self.start(state, entry, None)
    }

    /// Reads the store into a handle that exists already, in one commit, and saves it from then on.
    ///
    /// The handle may be a field or a lone value. Its value is the default, and its secrets and
    /// `#[serde(skip)]` fields are left alone. One from [`Mutable::from_value`] knows of no fields
    /// inside it, so it is read, saved and merged whole.
    ///
    /// # Errors
    ///
    /// As for [`Persisted::open`], or the handle is a secret. It is then unchanged.
    pub fn attach<T>(mut self, state: &Mutable<T>) -> Result<Persisted<T>, PersistError>
    where
        T: StateValue + Serialize + DeserializeOwned,
    {
        if adapter::is_secret(state) {
            let fault = Fault::new(PersistErrorKind::Unsavable, "a secret field is never saved");
            return Err(fault.in_store(&self.storage.store.name()));
        }
        let (stored, content, origin) = self.read(|| state.get())?;
        let meant = Mutable::from_value(stored.clone().unwrap_or_else(|| state.get())).snapshot();
        if let Some(stored) = stored {
            replace_saved_parts(state, stored);
        }
        let entry = Entry::new(content, Meaning::State(meant.clone()), origin);
        self.start(state.clone(), entry, Some(meant))
    }

    /// The stored state, unless the default stands in for all of it, and the content.
    fn read<T: Saveable>(
        &mut self,
        default: impl Fn() -> T,
    ) -> Result<(Option<T>, Option<Bytes>, Origin), PersistError> {
        let (name, storage) = (self.storage.store.name(), &mut self.storage);
        let Some(content) = storage.load().map_err(|fault| fault.in_store(&name))? else {
            return Ok((None, None, Origin::Elsewhere));
        };
        match storage.format.decode(&content, &mut || Some(default())) {
            Ok(decoded) => {
                let origin = Origin::of(&decoded);
                Ok((Some(decoded.state), Some(content), origin))
            }
            Err(fault) if self.sets_aside && fault.kind() == PersistErrorKind::Damaged => {
                match storage.keep(CopyReason::Damaged, &content) {
                    Ok(()) => log::warn!("{}; it is set aside", fault.in_store(&name)),
                    Err(error) => {
                        let fault = fault.and(format_args!("cannot set it aside: {error}"));
                        return Err(fault.in_store(&name));
                    }
                }
                Ok((None, Some(content), Origin::Damaged))
            }
            Err(fault) => Err(fault.in_store(&name)),
        }
    }

    fn start<T: Saveable>(
        mut self,
        state: Mutable<T>,
        entry: Entry<T>,
        attached_as: Option<Snapshot<T>>,
    ) -> Result<Persisted<T>, PersistError> {
        let (name, reason) = (self.storage.store.name(), CopyReason::Unsaved);
        for location in self.storage.store.take_unreported_edits() {
            log::warn!("{name}: edits that an earlier run could not save are in {location}");
            self.storage.side_copies.push(SideCopy { reason, location });
        }
        let known_content = KnownContent::new(self.storage, state.as_state_flow(), entry);
        Persisted::start(
            name,
            state,
            attached_as.as_deref(),
            known_content,
            self.merges,
        )
    }
}

impl fmt::Debug for Builder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder")
            .field("store", &self.storage.store.name())
            .field("version", &self.storage.format.version)
            .field("max_bytes", &self.storage.format.max_bytes)
            .finish_non_exhaustive()
    }
}
