//! Opening the saved notes, off the UI thread, and how that went.

use std::sync::{Arc, OnceLock};

use mutekt_core::persist::{
    Builder, CopyReason, PersistError, PersistErrorKind, Persisted, SaveStatus, SideCopy,
};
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

#[derive(Clone, Copy)]
pub(super) enum IfDamaged {
    Fail,
    SetAside,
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
    pub is_damaged: Mutable<bool>,
    pub notice: Mutable<Option<String>>,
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
            is_damaged: Mutable::from_value(false),
            notice: Mutable::from_value(None),
            storage: storage.clone(),
            pages,
            phase,
            saved,
        }
    }

    pub fn open(&self, scope: &Scope, if_damaged: IfDamaged) {
        let builder = Builder::new(self.storage.store("notes")).merge_conflicts();
        let builder = match if_damaged {
            IfDamaged::Fail => builder,
            IfDamaged::SetAside => builder.set_aside_if_damaged(),
        };
        let (slot, history) = (Arc::downgrade(&self.saved), self.history.clone());
        let (pages, phase) = (self.pages.clone(), self.phase.clone());
        let (is_damaged, notice) = (self.is_damaged.clone(), self.notice.clone());
        scope.launch(async move {
            // Ctrl+Z at that moment would otherwise empty the notes, and that would be saved.
            let attach = move || history.ignore(|| builder.attach(&pages));
            match mutekt_core::run_blocking(attach).await {
                Ok(saved) => {
                    let sentences = saved.side_copies().into_iter().filter_map(describe);
                    notice.set(sentences.reduce(|all, next| format!("{all}. {next}")));
                    slot.upgrade().map(|slot| slot.set(saved));
                    phase.set(Phase::Ready);
                }
                Err(error) => {
                    is_damaged.set(error.kind() == PersistErrorKind::Damaged);
                    phase.set(Phase::Failed(error.to_string()));
                }
            }
        });
    }

    /// Opens again, after a failure.
    pub fn reopen(&self, scope: &Scope, if_damaged: IfDamaged) {
        if matches!(self.phase.get(), Phase::Failed(_)) {
            self.phase.set(Phase::Loading);
            self.open(scope, if_damaged);
        }
    }

    pub fn flush_in_background(&self, scope: &Scope) {
        let slot = Arc::downgrade(&self.saved);
        let flush = move || slot.upgrade()?.get()?.flush().ok();
        scope.launch(async move { _ = mutekt_core::run_blocking(flush).await });
    }

    /// Runs `action` on the open store. The status shows how it went.
    pub fn with_store(&self, action: fn(&Persisted<Pages>) -> Result<(), PersistError>) {
        self.saved.get().map(action);
    }
}

fn describe(
    SideCopy {
        reason, location, ..
    }: SideCopy,
) -> Option<String> {
    match reason {
        CopyReason::Damaged => Some(format!("The damaged notes are kept in {location}")),
        CopyReason::Unsaved => Some(format!(
            "Edits that could not be saved are kept in {location}"
        )),
        _ => None,
    }
}
