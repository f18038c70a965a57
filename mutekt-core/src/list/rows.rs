//! How a `List` or a `Vec` of keyed models finds its rows, so that each can have a handle.

use std::{any::Any, collections::HashMap, sync::Arc};

use super::{Keyed, List};
use crate::{
    handles::{
        Collection,
        collection::rows::{Rows, VisitPair},
        row_order::RowOrder,
    },
    reflect::{shape::Shape, structured::Structured, value::AnyValue},
    store::ReplaceShared,
};

fn key_in<T: Keyed>(row: &dyn AnyValue) -> &dyn AnyValue {
    row.cast::<T>().key()
}

impl<T: Keyed> Collection for List<T> {
    type Key = T::Key;
    type Item = T;
}

impl<T: Keyed> Rows<T::Key, T> for List<T> {
    const KEY_IN_ROW: Option<fn(&dyn AnyValue) -> &dyn AnyValue> = Some(key_in::<T>);
    const ROW_SHAPE: Option<&'static Shape> = Some(<T as Structured>::SHAPE);
    const REPLACE_SHARED_ROW: Option<ReplaceShared> = Some(|list, key, row| {
        let row = (row as Arc<dyn Any + Send + Sync>).downcast::<T>().ok()?;
        Some(list.cast_mut::<Self>().replace_shared(key.cast(), row)?)
    });

    fn row_of<'a>(this: &'a Self, key: &T::Key) -> Option<&'a T> {
        this.get(key)
    }

    fn row_mut_of<'a>(this: &'a mut Self, key: &T::Key) -> Option<&'a mut T> {
        this.get_mut(key)
    }

    fn each_row(this: &Self, visit: &mut dyn FnMut(&T::Key, &T)) {
        this.iter().for_each(|row| visit(row.key(), row));
    }

    fn keys_of(this: &Self) -> Vec<T::Key> {
        this.keys().cloned().collect()
    }

    fn order_of(this: &Self) -> RowOrder<T::Key> {
        RowOrder::new(this.clone())
    }

    fn have_same_keys(a: &Self, b: &Self) -> bool {
        a.same_keys(b)
    }

    fn pair_rows(old: &Self, new: &Self, visit: &mut VisitPair<T::Key, T>) {
        old.for_each_unshared_key(new, &mut |key| visit(key, old.get(key), new.get(key)));
    }
}

impl<T: Keyed> Collection for Vec<T> {
    type Key = T::Key;
    type Item = T;
}

impl<T: Keyed> Rows<T::Key, T> for Vec<T> {
    const KEY_IN_ROW: Option<fn(&dyn AnyValue) -> &dyn AnyValue> = Some(key_in::<T>);
    const ROW_SHAPE: Option<&'static Shape> = Some(<T as Structured>::SHAPE);

    fn row_of<'a>(this: &'a Self, key: &T::Key) -> Option<&'a T> {
        this.iter().find(|row| row.key() == key)
    }

    fn row_mut_of<'a>(this: &'a mut Self, key: &T::Key) -> Option<&'a mut T> {
        this.iter_mut().find(|row| row.key() == key)
    }

    fn each_row(this: &Self, visit: &mut dyn FnMut(&T::Key, &T)) {
        this.iter().for_each(|row| visit(row.key(), row));
    }

    fn keys_of(this: &Self) -> Vec<T::Key> {
        this.iter().map(T::key).cloned().collect()
    }

    fn have_same_keys(a: &Self, b: &Self) -> bool {
        a.iter().map(T::key).eq(b.iter().map(T::key))
    }

    fn pair_rows(old: &Self, new: &Self, visit: &mut VisitPair<T::Key, T>) {
        let mut pairs = HashMap::<_, (Option<&T>, Option<&T>)>::with_capacity(new.len());
        for row in old {
            pairs.entry(row.key()).or_default().0.get_or_insert(row);
        }
        for row in new {
            pairs.entry(row.key()).or_default().1.get_or_insert(row);
        }
        // In the order of the rows, so that observers run in the same order each time.
        for key in new.iter().chain(old).map(T::key) {
            if let Some((old, new)) = pairs.remove(key) {
                visit(key, old, new);
            }
        }
    }
}
