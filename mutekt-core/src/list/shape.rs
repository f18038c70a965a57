//! How a list is compared and searched for secrets, as a field of a model.

use super::{Keyed, List};
use crate::reflect::{
    shape::{EditItem, Inside, Item, Shape},
    structured::{Container, Structured, shape_of, unkeyed},
};

impl<T: Keyed> Structured for List<T> {
    const SHAPE: &'static Shape = &shape_of::<Self>(Inside::Items(Self::ITEMS, T::SHAPE));

    fn same(a: &Self, b: &Self) -> bool {
        a.same_items(b, T::same)
    }
}

impl<T: Keyed> Container for List<T> {
    type Item = T;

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
