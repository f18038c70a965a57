//! The rows of a map or a set, whose keys can be edited.
//!
//! A key is not a place, and two rows may want the same one for a while. So each row edits a draft
//! of its key, which `table` moves into the model whenever no other row has it.

mod row;
mod table;

use std::hash::Hash;
use std::sync::Arc;

use super::editor::MakeEditor;
use super::field::About;
use super::list::Edits;
use super::{FormField, ListControl};
use crate::handles::{Mutable, StateFlow, sealed::Handle};
use crate::reflect::value::StateValue;
use table::Table;

/// A map, or a set, whose values are `()`.
pub trait Entries: StateValue {
    type Key: StateValue + Eq + Hash;
    type Value: StateValue;
    const IS_SORTED: bool;

    fn keys(&self) -> Vec<Self::Key>;
    fn has(&self, key: &Self::Key) -> bool;
    fn put(&mut self, key: Self::Key, value: Self::Value);
    fn take_out(&mut self, key: &Self::Key) -> Option<Self::Value>;
    fn value_place(whole: &Mutable<Self>, key: &Self::Key) -> Option<Mutable<Self::Value>>;
}

/// The control of one row of a map: a key and a value.
#[derive(Clone, Debug)]
pub struct EntryControl {
    key: FormField,
    value: StateFlow<Option<FormField>>,
}

impl EntryControl {
    /// The key. One that another row has is this field's error, and changes nothing in the map.
    pub fn key(&self) -> &FormField {
        &self.key
    }

    /// The value, which is another place after each change of the key. A new row has none until
    /// its key is its own.
    pub fn value(&self) -> &StateFlow<Option<FormField>> {
        &self.value
    }
}

pub(super) fn of_map<M: Entries>(
    place: &Mutable<M>,
    key: MakeEditor<M::Key>,
    value: MakeEditor<M::Value>,
    about: &About,
) -> ListControl {
    let make_value = about.makers.get().or_else(|| value().blank);
    control(Table::new(place, key, Some(value), make_value, about))
}

pub(super) fn of_set<S: Entries<Value = ()>>(
    place: &Mutable<S>,
    key: MakeEditor<S::Key>,
    about: &About,
) -> ListControl {
    control(Table::new(place, key, None, Some(Arc::new(|| ())), about))
}

fn control<M: Entries>(table: Arc<Table<M>>) -> ListControl {
    let takes_typed_keys = !table.about.is_read_only && table.make_value.is_some();
    let boxes = (table.key_editor)().text_boxes;
    let new_item = boxes
        .filter(|_| takes_typed_keys && !table.can_add())
        .map(|boxes| {
            let adder = table.clone();
            boxes.of_new_item(
                Handle::source(&table.place),
                Box::new(move |key| _ = adder.add_key(key)),
            )
        });
    ListControl::of_entries(
        table.shown.as_state_flow(),
        table.clone(),
        new_item,
        &table.about,
    )
}
