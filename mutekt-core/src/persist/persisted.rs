use std::fmt;
use std::sync::Arc;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::error::Fault;
use super::known_content::{KnownContent, Mode};
use super::merge::Side;
use super::saver::{Saver, Saving};
use super::{
    Builder, CopyReason, PersistError, SaveStatus, SavedRoot, SideCopy, Store, background,
};
use crate::{
    adapter,
    handles::{Mutable, Readable, StateFlow},
    reflect::value::StateValue,
    subscribe::Subscription,
};

/// A state that is kept saved for as long as this value lives. See [the module](super).
///
/// A change is saved in the background after a pause of 250 ms, and within about a second if there
/// is no pause. What is left is saved when the page hides, and by `drop`, which blocks for it.
/// If that fails, the edits are kept beside the store, and the next open [says where](Self::set_aside).
/// Call [`flush`](Self::flush) first to handle the failure yourself.
#[must_use = "saving stops when this is dropped"]
pub struct Persisted<T> {
    state: Mutable<T>,
    saver: Arc<Saver<T>>,
    _closing: Closing,
}

impl<T: StateValue + Serialize + DeserializeOwned> Persisted<T> {
    /// Reads the store into a new model. `default` is called only if the store is empty, or lacks a
    /// field that serde requires, which is then taken from it.
    ///
    /// This blocks while it reads, and leaves the content as it is. For other than version 1, use a [`Builder`].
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
        attached_as: Option<&T>,
        known_content: KnownContent<T>,
        merges: bool,
    ) -> Result<Self, PersistError> {
        let saver = Arc::new(Saver::new(
            name.clone(),
            state.clone(),
            known_content,
            merges,
        ));
        background::start(saver.clone())
            .map_err(|error| Fault::io("start saving it", &error).in_store(&name))?;

        let observer = Arc::clone(&saver);
        let subscription = adapter::on_change(&state, move || observer.note_change());
        // An observer or another thread may have written since the store was read.
        if attached_as.is_some_and(|stored| !state.with(|now| adapter::same(&state, now, stored))) {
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

    /// Where opening put [damaged content](Builder::set_aside_if_damaged), or else where an earlier
    /// run put the edits that it could not save. It is for a message to the user, and only one open
    /// reports it. [`side_copies`](Self::side_copies) tells the two apart.
    pub fn set_aside(&self) -> Option<String> {
        let copies = self.side_copies();
        let last = |reason| copies.iter().rfind(|copy| copy.reason == reason);
        let copy = last(CopyReason::Damaged).or(last(CopyReason::Unsaved))?;
        Some(copy.location.clone())
    }

    /// The copies that opening reported, and those that saves have kept since.
    pub fn side_copies(&self) -> Vec<SideCopy> {
        self.saver.side_copies()
    }

    /// Saves now, on this thread. After `Ok`, the store holds every write made before the call.
    ///
    /// When [merging](Builder::merge_conflicts), it also takes in what others have saved.
    ///
    /// # Errors
    ///
    /// The same error appears in the [status](Self::status). The state in memory is unharmed.
    pub fn flush(&self) -> Result<(), PersistError> {
        self.saver.save(Mode::Flush)
    }

    /// Replaces the state with what the store holds, dropping unsaved changes. This settles a
    /// [conflict](super::PersistErrorKind::Conflict) in the other side's favour. Secrets and
    /// `#[serde(skip)]` fields are left alone.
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

    /// Merges and saves now. Where both sides changed a place, ours stays. Unlike
    /// [`overwrite`](Self::overwrite), it keeps their other changes.
    ///
    /// # Errors
    ///
    /// As for [`flush`](Self::flush). It is still a conflict if their content cannot be read.
    pub fn merge_keeping_ours(&self) -> Result<(), PersistError> {
        self.saver.save(Mode::Settle(Side::Ours))
    }

    /// Merges and saves now. Where both sides changed a place, theirs stays. Unlike
    /// [`reload`](Self::reload), it keeps our other changes.
    ///
    /// # Errors
    ///
    /// As for [`merge_keeping_ours`](Self::merge_keeping_ours).
    pub fn merge_keeping_theirs(&self) -> Result<(), PersistError> {
        self.saver.save(Mode::Settle(Side::Theirs))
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
