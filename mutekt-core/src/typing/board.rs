//! The edits that are open in one model.

use std::sync::{Arc, Mutex, Weak};

use super::{gesture::Grouping, open_edit::OpenEdit};
use crate::{
    derived::source::Source,
    handles::{
        Mutable, PlaceId, Readable, StateFlow,
        sealed::{DiscardTyping, Handle},
    },
    lock::lock,
    reflect::value::StateValue,
    store::Place,
};

/// It lives while a form, a history or an edit holds it. Nothing is called or dropped under its locks.
pub(crate) struct Board {
    pub bad_text: Mutable<Vec<BadText>>,
    edits: Mutex<Vec<Weak<OpenEdit>>>,
    histories: Mutex<Vec<Weak<dyn Grouping>>>,
}

/// Text in a box that is not a value.
#[derive(Clone)]
pub(crate) struct BadText {
    /// The address of the edit that it belongs to.
    pub(super) edit: usize,
    pub field: PlaceId,
    pub presence: StateFlow<bool>,
    pub message: String,
}

impl PartialEq for BadText {
    fn eq(&self, other: &Self) -> bool {
        (self.edit, &self.field, &self.message) == (other.edit, &other.field, &other.message)
    }
}

/// A place that a control edits: its handle's own, or one that a derived binding reads.
pub(super) struct EditedField {
    pub place: Arc<Place>,
    pub id: PlaceId,
    pub board: Arc<Board>,
}

impl EditedField {
    pub fn behind(source: &Source) -> Vec<Self> {
        // Only a read shows which flow a `flat_map` follows now.
        source.is_present();
        let places = source.known_places().into_owned().into_iter();
        let field = |place: Arc<Place>| Self {
            id: PlaceId::new(Source::Place(place.clone())),
            board: Board::at(&place),
            place,
        };
        places.map(field).collect()
    }
}

impl Board {
    /// The board of the model that `handle` is a place of.
    pub fn of<T: StateValue>(handle: &Mutable<T>) -> Arc<Self> {
        match Handle::source(handle) {
            Source::Place(place) => Self::at(place),
            Source::Derived(_) => unreachable!("a `Mutable` is never derived"),
        }
    }

    fn at(place: &Place) -> Arc<Self> {
        place.store.companion(|| Self {
            bad_text: Mutable::from_value(Vec::new()),
            edits: Mutex::default(),
            histories: Mutex::default(),
        })
    }

    pub(super) fn add_edit(&self, edit: &Arc<OpenEdit>) {
        add(&self.edits, Arc::downgrade(edit));
    }

    /// The edit that began last, while it is open. It serves only to be told from another.
    pub fn latest_edit(&self) -> Option<Weak<dyn Send + Sync>> {
        let latest: Arc<dyn Send + Sync> = alive(&self.edits).pop()?;
        Some(Arc::downgrade(&latest))
    }

    pub fn add_history(&self, history: Weak<dyn Grouping>) {
        add(&self.histories, history);
    }

    pub(super) fn histories(&self) -> Vec<Arc<dyn Grouping>> {
        alive(&self.histories)
    }
}

impl<H: Readable> DiscardTyping for H {
    fn discard(this: &Self) {
        for_each_edit_within(Handle::source(this), OpenEdit::discard);
    }
}

/// Gives up the bad text in the boxes of a place, as if they were no longer shown.
#[cfg(feature = "persist")]
pub(crate) fn give_up_bad_text(handle: &impl Readable) {
    for_each_edit_within(Handle::source(handle), |edit| {
        if let Some(rollback) = edit.replace_rollback(None) {
            // The last save comes next, and must not be lost with it.
            crate::store::deferred::survive_once("a setter", || rollback.run());
            edit.end();
        }
    });
}

/// Writes what the boxes in a place hold back until they are left, since the user sees that.
pub(crate) fn write_held_text(handle: &impl Readable) {
    for_each_edit_within(Handle::source(handle), OpenEdit::write_held);
}

fn for_each_edit_within(source: &Source, visit: fn(&OpenEdit)) {
    let place = PlaceId::new(source.clone());
    for field in EditedField::behind(source) {
        let edits = alive(&field.board.edits);
        let within = edits.iter().filter(|edit| edit.is_within(&place));
        within.for_each(|edit| visit(edit));
    }
}

fn add<T: ?Sized>(list: &Mutex<Vec<Weak<T>>>, item: Weak<T>) {
    let mut list = lock(list);
    if list.len() == list.capacity() {
        list.retain(|item| item.strong_count() > 0);
    }
    list.push(item);
}

fn alive<T: ?Sized>(list: &Mutex<Vec<Weak<T>>>) -> Vec<Arc<T>> {
    lock(list).iter().filter_map(Weak::upgrade).collect()
}
