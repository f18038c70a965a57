use std::fmt;
use std::sync::Arc;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::error::Fault;
use super::known_content::{KnownContent, Mode};
use super::saver::{Saver, Saving};
use super::{Builder, PersistError, SaveStatus, SavedRoot, Store, background};
use crate::{
    adapter,
    handles::{Mutable, Readable, StateFlow},
    reflect::value::StateValue,
    subscribe::Subscription,
};

/// A state that is kept saved for as long as this value lives. See [the module](super).
///
/// A change is saved in the background after a pause of 250 ms, and within about a second if there
/// is no pause. What is left is saved when the page hides, and by `drop`, which blocks for it and
/// can only log a failure: call [`flush`](Self::flush) first to handle one.
#[must_use = "saving stops when this is dropped"]
pub struct Persisted<T> {
    state: Mutable<T>,
    saver: Arc<Saver<T>>,
    _closing: Closing,
}

impl<T: StateValue + Serialize + DeserializeOwned> Persisted<T> {
    /// Reads the store into a new model. `default` is called only if the store is empty.
    ///
    /// This blocks while it reads, and writes nothing. For other than version 1, use a [`Builder`].
    ///
    /// # Errors
    ///
    /// The store cannot be read, is damaged, is from a later version or is past a limit. It is left
    /// as it is.
    pub fn open(store: impl Store, default: impl FnOnce() -> T) -> Result<Self, PersistError>
    where
        T: SavedRoot,
    {
        Builder::new(store).open(default)
    }

    pub(super) fn start(
        name: String,
        state: Mutable<T>,
        stored: &T,
        known_content: KnownContent,
    ) -> Result<Self, PersistError> {
        let saver = Arc::new(Saver::new(
            name.clone(),
            state.as_state_flow(),
            known_content,
        ));
        background::start(saver.clone())
            .map_err(|error| Fault::io("start saving it", &error).in_store(&name))?;

        let (observer, mut is_first) = (Arc::clone(&saver), true);
        let subscription = state.observe(move |_| {
            if !std::mem::take(&mut is_first) {
                observer.note_change();
            }
        });
        // An observer or another thread may have written since the store was read.
        if !state.with(|now| adapter::same(&state, now, stored)) {
            saver.note_change();
        }
        let _closing = Closing {
            subscription: Some(subscription),
            saver: saver.clone(),
        };
        Ok(Self {
            state,
            saver,
            _closing,
        })
    }

    /// The state. Every write to it, through any handle, is saved.
    pub fn state(&self) -> &Mutable<T> {
        &self.state
    }

    /// Whether the state is saved, is being saved, or could not be.
    pub fn status(&self) -> StateFlow<SaveStatus> {
        self.saver.status()
    }

    /// Saves now, on this thread. After `Ok`, the store holds every write made before the call.
    ///
    /// # Errors
    ///
    /// The same error appears in the [status](Self::status). The state in memory is unharmed.
    pub fn flush(&self) -> Result<(), PersistError> {
        self.saver.save(Mode::Flush)
    }

    /// Replaces the state with what the store holds, dropping unsaved changes. This settles a
    /// [conflict](super::PersistErrorKind::Conflict) in the other side's favour.
    ///
    /// # Errors
    ///
    /// As for [`open`](Self::open), in which case the state is unchanged, or [`flush`](Self::flush).
    pub fn reload(&self) -> Result<(), PersistError> {
        self.saver.reload(&self.state)
    }

    /// Saves now, over whatever someone else has saved. This settles a
    /// [conflict](super::PersistErrorKind::Conflict) in our favour.
    ///
    /// # Errors
    ///
    /// As for [`flush`](Self::flush).
    pub fn overwrite(&self) -> Result<(), PersistError> {
        self.saver.save(Mode::Overwrite)
    }
}

impl<T: StateValue + Serialize + DeserializeOwned> fmt::Debug for Persisted<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Persisted")
            .field("status", &self.status().get())
            .finish_non_exhaustive()
    }
}

/// The `Drop` of `Persisted`, kept apart so that the struct needs no bounds.
struct Closing {
    subscription: Option<Subscription>,
    saver: Arc<dyn Saving>,
}

impl Drop for Closing {
    fn drop(&mut self) {
        self.subscription = None;
        self.saver.close();
    }
}
