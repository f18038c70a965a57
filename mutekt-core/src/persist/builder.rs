use std::error::Error;
use std::fmt;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::error::Fault;
use super::format::Format;
use super::known_content::KnownContent;
use super::saver::replace_keeping_secrets;
use super::{PersistError, PersistErrorKind, Persisted, Saveable, SavedRoot, Store, Value};
use crate::{
    adapter,
    handles::{Mutable, Readable},
    reflect::value::StateValue,
};

/// Opens a store with a later version, migrations or another size limit.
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
    store: Box<dyn Store>,
    format: Format,
}

impl Builder {
    /// Starts at version 1, with the [default size limit](super::DEFAULT_MAX_BYTES).
    pub fn new(store: impl Store) -> Self {
        Self {
            store: Box::new(store),
            format: Format::new(),
        }
    }

    /// Sets the version that is written. A store with a later one is refused, and one with an
    /// earlier one needs a [migration](Self::migration) for each step.
    pub fn version(mut self, version: u32) -> Self {
        self.format.version = version;
        self
    }

    /// Sets how the `state` of version `from` becomes that of the next version.
    pub fn migration(
        mut self,
        from: u32,
        migrate: impl Fn(&mut Value) -> Result<(), Box<dyn Error + Send + Sync>> + Send + 'static,
    ) -> Self {
        self.format.migrations.insert(from, Box::new(migrate));
        self
    }

    /// Sets the size past which a saved form is neither read nor written.
    pub fn max_bytes(mut self, max_bytes: usize) -> Self {
        self.format.max_bytes = max_bytes;
        self
    }

    /// Reads the store into a new model. `default` is called only if the store is empty.
    ///
    /// # Errors
    ///
    /// As for [`Persisted::open`].
    pub fn open<T>(self, default: impl FnOnce() -> T) -> Result<Persisted<T>, PersistError>
    where
        T: SavedRoot + Serialize + DeserializeOwned,
    {
        self.start(default, |stored, _| Mutable::of_structured(stored))
    }

    /// Reads the store into a handle that exists already, in one commit, and saves it from then on.
    ///
    /// The handle may be a field or a lone value. If the store is empty, it keeps its value. One
    /// from [`Mutable::from_value`] knows of no secrets inside it, so it is saved whole.
    ///
    /// # Errors
    ///
    /// As for [`Persisted::open`], or the handle is a secret. It is then unchanged.
    pub fn attach<T>(self, state: &Mutable<T>) -> Result<Persisted<T>, PersistError>
    where
        T: StateValue + Serialize + DeserializeOwned,
    {
        if adapter::is_secret(state) {
            let fault = Fault::new(PersistErrorKind::Unsavable, "a secret field is never saved");
            return Err(fault.in_store(&self.store.name()));
        }
        let place = |stored, was_stored| {
            if was_stored {
                replace_keeping_secrets(state, stored);
            }
            state.clone()
        };
        self.start(|| state.get(), place)
    }

    fn start<T: Saveable>(
        self,
        default: impl FnOnce() -> T,
        place: impl FnOnce(T, bool) -> Mutable<T>,
    ) -> Result<Persisted<T>, PersistError> {
        let name = self.store.name();
        let mut known_content = KnownContent::new(self.store, self.format);
        let (stored, entry) = known_content.read(default).map_err(|f| f.in_store(&name))?;
        let state = place(stored.clone(), entry.has_content());
        known_content.adopt(entry, &state.as_state_flow(), stored.clone());
        Persisted::start(name, state, &stored, known_content)
    }
}

impl fmt::Debug for Builder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder")
            .field("store", &self.store.name())
            .field("version", &self.format.version)
            .field("max_bytes", &self.format.max_bytes)
            .finish_non_exhaustive()
    }
}
