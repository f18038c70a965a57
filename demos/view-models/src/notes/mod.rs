//! Notes with search, undo and saving.

mod ids;
mod note;
mod notebook;

use std::time::Duration;

use mutekt_core::persist::{PersistErrorKind, Persisted, SaveStatus};
use mutekt_core::{ListView, prelude::*};

use crate::Storage;
use crate::search::{self, Search};
use ids::Ids;
pub use note::*;
pub use notebook::Phase;
use notebook::{IfDamaged, Notebook};

/// Typing with no pause this long is one undo step.
const TYPING_PAUSE: Duration = Duration::from_secs(1);
const TOAST_TIME: Duration = Duration::from_secs(10);

/// The screen may write `query`, and the title and body of a row of `notes`.
pub struct NotesViewModel {
    pub query: Mutable<String>,
    pub notes: Mutable<List<Note>>,
    chosen: Mutable<Option<u64>>,
    /// The note that the toast offers to bring back, and where it was.
    deleted: Mutable<Option<(usize, Note)>>,
    ids: Ids,
    shown: Shown,
    notebook: Notebook,
    scope: Scope,
}

/// What follows from the rest.
struct Shown {
    visible: ListView<Note>,
    empty_message: StateFlow<Option<&'static str>>,
    selected: StateFlow<Option<u64>>,
    toast: StateFlow<Option<String>>,
    undo_hint: StateFlow<String>,
    redo_hint: StateFlow<String>,
    save_status: StateFlow<String>,
    save_failed: StateFlow<bool>,
    has_conflict: StateFlow<bool>,
}

impl NotesViewModel {
    pub fn new(storage: &Storage) -> Self {
        let (notebook, scope) = (Notebook::new(storage), Scope::new());
        let (notes, query) = (
            notebook.pages.notes.clone(),
            Mutable::from_value(String::new()),
        );
        let chosen = Mutable::from_value(None::<u64>);
        let deleted = Mutable::from_value(None::<(usize, Note)>);
        let visible = (notes.live_view())
            .filter_with(&search::settled(&scope, &query), |note, search: &Search| {
                search.is_in(&[&note.title, &note.body])
            })
            .sort_by_key(|note| !note.pinned);
        let shown = Shown {
            empty_message: combine((&notes, &visible), |(all, visible)| match visible.len() {
                0 if all.is_empty() => Some("No notes yet"),
                0 => Some("No note matches the search"),
                _ => None,
            }),
            selected: combine((&notes, &chosen), |(notes, id)| {
                id.filter(|id| notes.contains_key(id))
            }),
            toast: combine((&notes, &deleted), |(notes, deleted)| {
                let (_, note) = deleted.as_ref().filter(|d| !notes.contains_key(&d.1.id))?;
                Some(format!("Deleted “{}”", note.heading()))
            }),
            undo_hint: hint("Undo", &notebook.history.undo_label()),
            redo_hint: hint("Redo", &notebook.history.redo_label()),
            save_status: notebook.status.map(SaveStatus::to_string),
            save_failed: notebook.status.map(|status| status.error().is_some()),
            has_conflict: notebook.status.map(|status| {
                status
                    .error()
                    .is_some_and(|e| e.kind() == PersistErrorKind::Conflict)
            }),
            visible,
        };
        notebook.open(&scope, IfDamaged::Fail);
        Self {
            query,
            notes,
            chosen,
            deleted,
            ids: Ids::new(),
            shown,
            notebook,
            scope,
        }
    }

    pub fn phase(&self) -> StateFlow<Phase> {
        self.notebook.phase.as_state_flow()
    }

    /// Tries again to read the notes, after a failure.
    pub fn retry(&self) {
        self.notebook.reopen(&self.scope, IfDamaged::Fail);
    }

    /// Whether the failure is one that [`start_afresh`](Self::start_afresh) gets past.
    pub fn is_damaged(&self) -> StateFlow<bool> {
        self.notebook.is_damaged.as_state_flow()
    }

    /// Sets the damaged notes aside, and starts with none.
    pub fn start_afresh(&self) {
        self.notebook.reopen(&self.scope, IfDamaged::SetAside);
    }

    /// Where damaged notes went, or the edits that the last run could not save.
    pub fn notice(&self) -> StateFlow<Option<String>> {
        self.notebook.notice.as_state_flow()
    }

    pub fn dismiss_notice(&self) {
        self.notebook.notice.set(None);
    }

    /// The notes that match the search, pinned ones first.
    pub fn visible(&self) -> ListView<Note> {
        self.shown.visible.clone()
    }

    /// Why no note is visible.
    pub fn empty_message(&self) -> StateFlow<Option<&'static str>> {
        self.shown.empty_message.clone()
    }

    pub fn selected(&self) -> StateFlow<Option<u64>> {
        self.shown.selected.clone()
    }

    pub fn is_selected(&self, id: u64) -> StateFlow<bool> {
        self.chosen.is_set_to(Some(id))
    }

    pub fn select(&self, id: Option<u64>) {
        self.notebook.history.end_step();
        self.chosen.set(id);
    }

    /// Puts an empty note at the top and selects it. The search is cleared, or it would be hidden.
    pub fn create(&self) {
        self.edit("new note", |notes| {
            let id = self.ids.next();
            notes
                .insert(
                    0,
                    Note {
                        id,
                        ..Note::default()
                    },
                )
                .ok()?;
            Some(id)
        })
        .inspect(|&id| {
            self.query.set(String::new());
            self.select(Some(id));
        });
    }

    pub fn add_samples(&self, count: usize) {
        self.edit("sample notes", |notes| {
            let sample = |number| Note::sample(self.ids.next(), number);
            let mut samples = (notes.len() + 1..).take(count).map(sample);
            samples.try_for_each(|note| notes.push(note)).ok()
        });
    }

    pub fn toggle_pin(&self, id: u64) {
        self.edit("pinning", |notes| {
            notes.edit(&id, |note| note.pinned = !note.pinned).ok()
        });
    }

    pub fn move_up(&self, id: u64) {
        self.move_past_neighbour(id, -1);
    }

    pub fn move_down(&self, id: u64) {
        self.move_past_neighbour(id, 1);
    }

    pub fn delete(&self, id: u64) {
        let Some(removed) = self.edit("deletion", |notes| {
            notes.position(&id).zip(notes.remove(&id))
        }) else {
            return;
        };
        let (deleted, offer) = (self.deleted.clone(), Some(removed));
        deleted.set(offer.clone());
        self.scope.launch_latest("toast", async move {
            mutekt_core::sleep(TOAST_TIME).await;
            deleted.compare_and_set(&offer, None);
        });
    }

    pub fn toast(&self) -> StateFlow<Option<String>> {
        self.shown.toast.clone()
    }

    /// Brings back the toast's note, and keeps whatever was edited since.
    pub fn undo_delete(&self) {
        if let Some((position, note)) = self.deleted.get() {
            self.edit("restoring", |notes| notes.insert(position, note).ok());
            self.dismiss_toast();
        }
    }

    pub fn dismiss_toast(&self) {
        self.deleted.set(None);
    }

    pub fn history(&self) -> &History<List<Note>> {
        &self.notebook.history
    }

    pub fn undo(&self) {
        self.history().undo();
    }

    pub fn redo(&self) {
        self.history().redo();
    }

    pub fn can_undo(&self) -> StateFlow<bool> {
        self.history().can_undo()
    }

    pub fn can_redo(&self) -> StateFlow<bool> {
        self.history().can_redo()
    }

    /// What Undo would take back, such as "Undo deletion".
    pub fn undo_hint(&self) -> StateFlow<String> {
        self.shown.undo_hint.clone()
    }

    pub fn redo_hint(&self) -> StateFlow<String> {
        self.shown.redo_hint.clone()
    }

    pub fn save_status(&self) -> StateFlow<String> {
        self.shown.save_status.clone()
    }

    pub fn save_failed(&self) -> StateFlow<bool> {
        self.shown.save_failed.clone()
    }

    /// Whether another window or tab changed the same part of a note. Nothing is saved until the
    /// user picks a side.
    pub fn has_conflict(&self) -> StateFlow<bool> {
        self.shown.has_conflict.clone()
    }

    /// Takes the other side's text where both changed it.
    pub fn load_theirs(&self) {
        self.notebook.with_store(Persisted::merge_keeping_theirs);
    }

    pub fn keep_mine(&self) {
        self.notebook
            .with_store(|saved| match saved.merge_keeping_ours() {
                // Theirs cannot be read, so it is replaced, and a copy of it is kept.
                Err(error) if error.kind() == PersistErrorKind::Conflict => saved.overwrite(),
                merged => merged,
            });
    }

    /// Takes in what other windows have saved. A tab hears of that by itself, and a window does not.
    pub fn catch_up(&self) {
        self.notebook.flush_in_background(&self.scope);
    }

    pub fn flush(&self) {
        self.notebook.with_store(Persisted::flush);
    }

    /// One commit and one undo step. Nothing happens before the notes are read, or on `None`.
    fn edit<R>(&self, label: &str, edit: impl FnOnce(&mut List<Note>) -> Option<R>) -> Option<R> {
        if self.notebook.phase.get() != Phase::Ready {
            return None;
        }
        let write = || self.notes.try_update(|notes| edit(notes).ok_or(()));
        self.history().labelled(label, write).ok()
    }

    /// The neighbour is the one on screen. A note does not leave its section, pinned or not.
    fn move_past_neighbour(&self, id: u64, offset: isize) {
        let visible = self.shown.visible.snapshot();
        self.edit("move", |notes| {
            let index = visible.position(&id)?;
            let neighbour = &visible.nth(index.checked_add_signed(offset)?)?.id;
            let is_same_section = notes.get(neighbour)?.pinned == notes.get(&id)?.pinned;
            let position = notes.position(neighbour)?;
            is_same_section.then(|| notes.move_to(&id, position))
        });
    }
}

/// Each command labels its step, and typing does not.
fn hint(verb: &'static str, label: &StateFlow<Option<String>>) -> StateFlow<String> {
    label.map(move |label| match label {
        Some(label) => format!("{verb} {label}"),
        None => verb.to_owned(),
    })
}
