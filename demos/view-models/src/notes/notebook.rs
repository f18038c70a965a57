//! Opening the saved notes, off the UI thread, and how that went.

use std::sync::{Arc, OnceLock};

use mutekt_core::persist::{Builder, PersistError, Persisted, SaveStatus};
use mutekt_core::prelude::*;
use serde::{Deserialize, Serialize};

use super::Note;
use crate::Storage;

#[derive(Clone, Debug, PartialEq)]
pub enum Phase {
    Loading,
    Failed(String),
    Ready,
}

/// What is saved.
#[derive(Clone, PartialEq, Default, MutableModel, Serialize, Deserialize)]
pub(super) struct Pages {
    pub notes: List<Note>,
}

pub(super) struct Notebook {
    pub pages: MutablePages,
    pub history: History<List<Note>>,
    pub phase: Mutable<Phase>,
    pub status: StateFlow<SaveStatus>,
    saved: Arc<OnceLock<Persisted<Pages>>>,
    storage: Storage,
}

impl Notebook {
    pub fn new(storage: &Storage) -> Self {
        let (pages, phase) = (MutablePages::default(), Mutable::from_value(Phase::Loading));
        let saved = Arc::new(OnceLock::<Persisted<Pages>>::new());
        // Weak, so that a screen that outlives the view-model does not put off the last save.
        let opened = Arc::downgrade(&saved);
        let idle = Mutable::from_value(SaveStatus::Saved).as_state_flow();
        Self {
            status: phase.flat_map(move |_| {
                let status = opened
                    .upgrade()
                    .and_then(|s| s.get().map(Persisted::status));
                status.unwrap_or_else(|| idle.clone())
            }),
            history: History::new(&pages.notes, 100).merge_within(super::TYPING_PAUSE),
            storage: storage.clone(),
            pages,
            phase,
            saved,
        }
    }

    pub fn open(&self, scope: &Scope) {
        let (store, pages) = (self.storage.store("notes"), self.pages.clone());
        let (slot, history) = (Arc::downgrade(&self.saved), self.history.clone());
        let phase = self.phase.clone();
        scope.launch(async move {
            match mutekt_core::run_blocking(move || Builder::new(store).attach(&pages)).await {
                Ok(saved) => {
                    slot.upgrade().map(|slot| slot.set(saved));
                    history.clear();
                    phase.set(Phase::Ready);
                }
                Err(error) => phase.set(Phase::Failed(error.to_string())),
            }
        });
    }

    /// Runs `action` on the open store. The status shows how it went.
    pub fn with_store(&self, action: fn(&Persisted<Pages>) -> Result<(), PersistError>) {
        self.saved.get().map(action);
    }
}
