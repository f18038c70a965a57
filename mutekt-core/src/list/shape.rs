//! How a list is compared, patched and searched for secrets, as a field of a model.

use super::{Keyed, List};
use crate::handles::Mutable;
use crate::reflect::{
    items::{EditItem, Item, ItemsKind, KeyAccess, OrderAccess},
    shape::{Inside, Shape},
    structured::{Container, Structured, shape_of, unkeyed},
};

impl<T: Keyed> List<T> {
    /// Makes a new model of this list alone.
    ///
    /// Unlike [`Mutable::from_value`], it sees into the rows: their secrets are known, and undo
    /// takes back one field of one row.
    pub fn mutable(self) -> Mutable<Self> {
        Mutable::of_structured(self)
    }
}

impl<T: Keyed> Structured for List<T> {
    const SHAPE: &'static Shape = &shape_of::<Self>(Inside::Items(Self::ITEMS, T::SHAPE));

    fn same(a: &Self, b: &Self) -> bool {
        a.same_items(b, T::same)
    }
}

impl<T: Keyed> Container for List<T> {
    type Item = T;

    const KIND: ItemsKind = ItemsKind::List(
        &KeyAccess {
            get: |list, key| Some(list.cast::<Self>().get(key.cast())?),
            get_mut: |list, key| Some(list.cast_mut::<Self>().get_mut(key.cast())?),
            insert: |list, _, position, row| {
                let inserted = list
                    .cast_mut::<Self>()
                    .insert(position, row.cast::<T>().clone());
                debug_assert!(inserted.is_ok(), "the key is vacant");
            },
            remove: |list, key| drop(list.cast_mut::<Self>().remove(key.cast())),
        },
        &OrderAccess {
            len: |list| list.cast::<Self>().len(),
            nth: |list, position| Some(list.cast::<Self>().nth(position)?),
            position: |list, key| list.cast::<Self>().position(key.cast()),
            for_each_unshared_key: |a, b, visit| {
                (a.cast::<Self>()).for_each_unshared_key(b.cast(), &mut |key| visit(key));
            },
        },
    );

    fn items(&self) -> Vec<Item<'_>> {
        unkeyed(self)
    }

    fn edit_each(&mut self, edit: &mut EditItem) {
        for key in self.clone().keys() {
            if let Some(row) = self.get_mut(key) {
                edit(None, row);
            }
        }
    }

    fn same_items(&self, other: &Self, same: impl Fn(&T, &T) -> bool) -> bool {
        self.eq_by(other, same)
    }
}
