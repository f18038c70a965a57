//! The part of an edit that others can reach: forms to see its bad text, and any thread to end it.

use std::{
    ptr,
    sync::{Arc, Mutex},
};

use super::{
    board::{BadText, EditedField},
    rollback::{Rollback, Seen},
    target::{Target, Value},
};
use crate::{
    derived::source::Source,
    handles::{PlaceId, Readable, StateFlow},
    lock::lock,
};

pub(super) struct OpenEdit {
    place: PlaceId,
    pub fields: Vec<EditedField>,
    /// Nothing is called or dropped under this lock.
    status: Mutex<Status>,
    /// Hears that someone other than the control has ended the edit, and whether its text was bad.
    on_ended: Box<dyn Fn(bool) + Send + Sync>,
}

/// A good value that waits for its box to be left.
pub(super) struct Held {
    pub target: Arc<dyn Target>,
    /// What the field held. If it holds another value, the edit is over.
    pub expected: Value,
    pub value: Value,
}

#[derive(Default)]
struct Status {
    message: Option<String>,
    rollback: Option<Rollback>,
    held: Option<Held>,
    is_ended: bool,
}

impl OpenEdit {
    pub fn new(source: &Source, on_ended: Box<dyn Fn(bool) + Send + Sync>) -> Arc<Self> {
        let edit = Arc::new(Self {
            place: PlaceId::new(source.clone()),
            fields: EditedField::behind(source),
            status: Mutex::default(),
            on_ended,
        });
        for field in &edit.fields {
            field.board.add_edit(&edit);
        }
        edit
    }

    pub fn is_within(&self, place: &PlaceId) -> bool {
        *place == self.place || self.fields.iter().any(|field| place.contains(&field.id))
    }

    pub fn is_ended(&self) -> bool {
        lock(&self.status).is_ended
    }

    pub fn message(&self) -> Option<String> {
        lock(&self.status).message.clone()
    }

    /// Tells the forms that the text is bad, or no longer is.
    pub fn set_message(&self, message: Option<String>) {
        let mut status = lock(&self.status);
        let is_news = status.message != message;
        status.message = message;
        drop(status);
        if is_news {
            self.publish();
        }
    }

    /// Says what to write if the edit is given up, and returns what was to be written so far.
    pub fn replace_rollback(&self, rollback: Option<Rollback>) -> Option<Rollback> {
        std::mem::replace(&mut lock(&self.status).rollback, rollback)
    }

    pub fn replace_held(&self, held: Option<Held>) -> Option<Held> {
        std::mem::replace(&mut lock(&self.status).held, held)
    }

    /// The control takes this for a write from elsewhere, and so shows the model's value.
    pub fn write_held(&self) {
        if let Some(held) = self.replace_held(None) {
            held.target.replace(&held.expected, &held.value);
        }
    }

    /// The field has changed, but by the edit's own doing.
    pub fn update_rollback(&self, mut seen: Seen) {
        if let Some(rollback) = &mut lock(&self.status).rollback {
            std::mem::swap(&mut rollback.seen, &mut seen);
        }
    }

    /// Ends the edit for the program, which may have just stored a value of its own.
    pub fn discard(&self) {
        if let Some(rollback) = self.replace_rollback(None) {
            rollback.run_unless_anything_around_was_written(self);
        }
        self.end();
    }

    /// Ends the edit and writes nothing, since its place may now be another record's.
    pub fn end(&self) {
        let mut status = lock(&self.status);
        status.is_ended = true;
        let (was_bad, _dropped_unlocked) = (status.message.is_some(), status.rollback.take());
        drop(status);
        self.replace_held(None);
        self.set_message(None);
        (self.on_ended)(was_bad);
    }

    fn publish(&self) {
        let edit = ptr::from_ref(self).addr();
        for field in &self.fields {
            let presence =
                StateFlow::<()>::from_source(Source::Place(field.place.clone())).presence();
            // Read inside the write, so that of two racing calls the later has the later message.
            field.board.bad_text.update(|all| {
                all.retain(|bad| bad.edit != edit || bad.field != field.id);
                all.extend(self.message().map(|message| BadText {
                    edit,
                    field: field.id.clone(),
                    presence,
                    message,
                }));
            });
        }
    }
}

impl Drop for OpenEdit {
    fn drop(&mut self) {
        self.set_message(None);
    }
}
