//! Rows that can be added and removed.

use std::collections::{HashMap, HashSet, VecDeque};
use std::fmt;
use std::hash::Hash;
use std::sync::{Arc, Mutex, OnceLock};

use super::field::About;
use super::row_ranges::{self, RangeProblems};
use super::{Editor, FormField, ParsedControl, keys};
use crate::lock::lock;
use crate::{
    handles::{Mutable, Readable, StateFlow, Writable, items::positions, sealed::Handle},
    list::{Keyed, List},
    reflect::value::StateValue,
    text::{KeptLocale, Message},
};

/// The control of a list, an array, a map or a set. Rows with a key follow it; others follow their position.
#[derive(Clone)]
pub struct ListControl {
    rows: StateFlow<Vec<FormField>>,
    label: String,
    locale: KeptLocale,
    edits: Arc<dyn Edits>,
    /// Describes one row, and none of the others. A set has none.
    #[cfg(feature = "inspector")]
    pub(super) find_row: Option<super::locate::FindRow>,
    new_item: Option<ParsedControl>,
    pub(in crate::form) layout: RowLayout,
    /// Set where rows have keys.
    pub(super) range_problems: Option<RangeProblems>,
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::form) enum RowLayout {
    /// A `List` or a `Vec`.
    List,
    Deque,
    Array,
    /// The rows of a map or a set, in an order of the screen's own.
    Entries,
}

impl ListControl {
    /// The rows. This changes only with their order and membership.
    pub fn rows(&self) -> &StateFlow<Vec<FormField>> {
        &self.rows
    }

    /// What to call the row at `index`: "Guests 1" for the first of "Guests".
    pub fn row_label(&self, index: usize) -> String {
        let locale = self.locale.get();
        let (list, number) = (&*locale.word(Message::Label(&self.label)), index + 1);
        locale.word(Message::Row { list, number }).into_owned()
    }

    /// In place of an Add button, for items that are typed and have no default, such as URLs: a blank
    /// box whose value is added to the list. Write it only on Enter and on leaving it.
    pub fn new_item(&self) -> Option<&ParsedControl> {
        self.new_item.as_ref()
    }

    /// False if the list is read-only, or there is no [`create_with`](crate::Form::create_with) and
    /// its rows have no default, or none with a new key.
    pub fn can_add(&self) -> bool {
        self.edits.can_add()
    }

    /// True for an array, whose rows can be neither added nor removed.
    pub fn has_fixed_length(&self) -> bool {
        self.layout == RowLayout::Array
    }

    /// Adds a row at the end. False if it cannot, or if the new row's key is taken.
    pub fn add(&self) -> bool {
        self.edits.add()
    }

    /// Removes one of the [`rows`](Self::rows), unless the list is read-only.
    pub fn remove(&self, row: &FormField) {
        self.edits.remove(row);
    }

    pub(super) fn by_index<T: StateValue>(
        place: &Mutable<Vec<T>>,
        editor: fn() -> Editor<T>,
        about: &About,
    ) -> Self {
        let access = Access {
            row: |place: &Mutable<Vec<T>>, &index| place.item_by_position(index),
            push: |rows, row| {
                rows.push(row);
                true
            },
            remove: |rows, &index| (index < rows.len()).then(|| rows.remove(index)),
            is_by_position: true,
        };
        Self::new(place, positions(place), access, editor, about)
    }

    pub(super) fn of_deque<T: StateValue>(
        place: &Mutable<VecDeque<T>>,
        editor: fn() -> Editor<T>,
        about: &About,
    ) -> Self {
        let access = Access {
            row: |place: &Mutable<VecDeque<T>>, &index| place.item_by_position(index),
            push: |rows, row| {
                rows.push_back(row);
                true
            },
            remove: |rows, &index| rows.remove(index),
            is_by_position: true,
        };
        Self {
            layout: RowLayout::Deque,
            ..Self::new(place, positions(place), access, editor, about)
        }
    }

    pub(super) fn of_array<T: StateValue, const N: usize>(
        place: &Mutable<[T; N]>,
        editor: fn() -> Editor<T>,
        about: &About,
    ) -> Self {
        let access = Access {
            row: |place: &Mutable<[T; N]>, &index| place.item_by_position(index),
            push: |_, _| false,
            remove: |_, _| None,
            is_by_position: true,
        };
        Self {
            layout: RowLayout::Array,
            edits: Arc::new(NoEdits),
            new_item: None,
            ..Self::new(place, positions(place), access, editor, about)
        }
    }

    pub(super) fn of_entries(
        rows: StateFlow<Vec<FormField>>,
        edits: Arc<dyn Edits>,
        new_item: Option<ParsedControl>,
        about: &About,
    ) -> Self {
        Self {
            rows,
            label: about.label.clone(),
            locale: about.locale(),
            edits,
            #[cfg(feature = "inspector")]
            find_row: None,
            new_item,
            layout: RowLayout::Entries,
            range_problems: None,
        }
    }

    pub(super) fn of_keyed_vec<T: Keyed>(
        place: &Mutable<Vec<T>>,
        editor: fn() -> Editor<T>,
        about: &About,
    ) -> Self {
        let access = Access {
            row: Mutable::<Vec<T>>::row,
            push: |rows, row| {
                let is_new = rows.iter().all(|other| other.key() != row.key());
                is_new.then(|| rows.push(row)).is_some()
            },
            remove: |rows, key| {
                let index = rows.iter().position(|row| row.key() == key)?;
                Some(rows.remove(index))
            },
            is_by_position: false,
        };
        Self {
            range_problems: Some(row_ranges::of_rows(place, editor, about)),
            ..Self::new(place, place.keys(), access, editor, about)
        }
    }

    pub(super) fn of_list<T: Keyed>(
        place: &Mutable<List<T>>,
        editor: fn() -> Editor<T>,
        about: &About,
    ) -> Self {
        let access = Access {
            row: Mutable::<List<T>>::row,
            push: |rows, row| rows.push(row).is_ok(),
            remove: List::remove,
            is_by_position: false,
        };
        Self {
            range_problems: Some(row_ranges::of_rows(place, editor, about)),
            ..Self::new(place, place.keys(), access, editor, about)
        }
    }

    fn new<C: StateValue, K: StateValue + Eq + Hash, T: StateValue>(
        place: &Mutable<C>,
        keys: StateFlow<Vec<K>>,
        access: Access<C, K, T>,
        editor: fn() -> Editor<T>,
        about: &About,
    ) -> Self {
        let rows = Arc::new(Rows {
            place: place.clone(),
            keys,
            access,
            editor,
            about: about.of_item(),
            described: Mutex::default(),
            highest_removed: Mutex::new(0),
            has_usable_default: OnceLock::new(),
        });
        let (describer, adder) = (rows.clone(), rows.clone());
        let text_boxes = editor()
            .text_boxes
            .filter(|_| !about.is_read_only && !rows.can_add());
        let add = Box::new(move |row| _ = adder.push(row));
        Self {
            rows: rows.keys.map(move |keys| describer.describe(keys)),
            label: about.label.clone(),
            locale: about.locale(),
            #[cfg(feature = "inspector")]
            find_row: Some(rows.clone().finder()),
            edits: rows,
            new_item: text_boxes.map(|boxes| boxes.of_new_item(Handle::source(place), add)),
            layout: RowLayout::List,
            range_problems: None,
        }
    }
}

impl fmt::Debug for ListControl {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ListControl")
            .field(&self.rows.get())
            .finish()
    }
}

/// What differs between the kinds of list `C`, whose rows `T` are found by `K`.
struct Access<C: StateValue, K, T: StateValue> {
    row: fn(&Mutable<C>, &K) -> Option<Mutable<T>>,
    push: fn(&mut C, T) -> bool,
    remove: fn(&mut C, &K) -> Option<T>,
    is_by_position: bool,
}

struct Rows<C: StateValue, K: StateValue, T: StateValue> {
    place: Mutable<C>,
    keys: StateFlow<Vec<K>>,
    access: Access<C, K, T>,
    editor: fn() -> Editor<T>,
    about: About,
    described: Mutex<HashMap<K, FormField>>,
    /// A removed row's key is not given out again, or a server would take the new row for the old.
    highest_removed: Mutex<u128>,
    has_usable_default: OnceLock<bool>,
}

impl<C: StateValue, K: StateValue + Eq + Hash, T: StateValue> Rows<C, K, T> {
    /// Rows that stay keep their description. A key that a `Vec` repeats is shown once.
    fn describe(&self, keys: &[K]) -> Vec<FormField> {
        let before = lock(&self.described).clone();
        let (mut after, mut rows) = (HashMap::new(), Vec::new());
        for key in keys {
            let row = before.get(key).cloned().or_else(|| {
                let handle = (self.access.row)(&self.place, key)?;
                Some(FormField::new(handle, self.editor, self.about.clone()))
            });
            if let Some(row) = row
                && after.insert(key.clone(), row.clone()).is_none()
            {
                rows.push(row);
            }
        }
        std::mem::swap(&mut *lock(&self.described), &mut after);
        rows
    }

    #[cfg(feature = "inspector")]
    fn finder(self: Arc<Self>) -> super::locate::FindRow {
        Arc::new(move |key, is_position| {
            let key = (key.downcast_ref()).filter(|_| is_position == self.access.is_by_position)?;
            let handle = (self.access.row)(&self.place, key)?;
            Some(FormField::new(handle, self.editor, self.about.clone()))
        })
    }

    /// A change of length ends the items' edits. Before it, each still knows what to go back to.
    fn prepare_to_resize(&self) {
        if self.access.is_by_position {
            self.place.discard_typing();
        }
    }

    fn push(&self, row: T) -> bool {
        self.prepare_to_resize();
        let push = |rows: &mut C| (self.access.push)(rows, row).then_some(()).ok_or(());
        self.place.try_update(push).is_ok()
    }

    /// A default whose key is always the same would give one row, and then a button that does nothing.
    fn find_usable_default(&self) -> bool {
        let editor = (self.editor)();
        let (Some(blank), Some(key_of)) = (&editor.blank, editor.key_of) else {
            return editor.blank.is_some();
        };
        let has_new_keys =
            keys::is_numbered_type::<K>() || !key_of(&mut blank()).equals(key_of(&mut blank()));
        if !has_new_keys {
            log::warn!(
                "the list `{}` has no Add button, since each default `{}` has the same key: \
                 call `Form::create_with` with a function that makes a new one",
                self.about.name,
                std::any::type_name::<T>(),
            );
        }
        has_new_keys
    }

    fn new_row(&self) -> Option<T> {
        if let Some(make) = self.about.makers.get::<T>() {
            return Some(make());
        }
        let editor = (self.editor)();
        let mut row = editor.blank?();
        if let Some(key_of) = editor.key_of {
            let taken: HashSet<_> = self
                .keys
                .with(|keys| keys.iter().filter_map(|key| keys::number_of(key)).collect());
            keys::renumber(key_of(&mut row), &taken, *lock(&self.highest_removed));
        }
        Some(row)
    }
}

pub(super) trait Edits: Send + Sync {
    fn can_add(&self) -> bool;
    fn add(&self) -> bool;
    fn remove(&self, row: &FormField);
}

struct NoEdits;

impl Edits for NoEdits {
    fn can_add(&self) -> bool {
        false
    }

    fn add(&self) -> bool {
        false
    }

    fn remove(&self, _: &FormField) {}
}

impl<C: StateValue, K: StateValue + Eq + Hash, T: StateValue> Edits for Rows<C, K, T> {
    fn can_add(&self) -> bool {
        !self.about.is_read_only
            && (self.about.makers.get::<T>().is_some()
                || *self
                    .has_usable_default
                    .get_or_init(|| self.find_usable_default()))
    }

    fn add(&self) -> bool {
        self.can_add() && self.new_row().is_some_and(|row| self.push(row))
    }

    fn remove(&self, row: &FormField) {
        let key = lock(&self.described)
            .iter()
            .find_map(|(key, described)| (described == row).then(|| key.clone()));
        if let Some(key) = key.filter(|_| !self.about.is_read_only) {
            if let Some(number) = keys::number_of(&key) {
                let mut highest = lock(&self.highest_removed);
                *highest = number.max(*highest);
            }
            self.prepare_to_resize();
            let remove = |rows: &mut C| (self.access.remove)(rows, &key).ok_or(());
            let _dropped_after_the_write = self.place.try_update(remove);
        }
    }
}
