//! How each type of collection finds its rows.

use std::{
    any::{Any, TypeId},
    collections::{BTreeMap, HashMap},
    hash::{BuildHasher, Hash, RandomState},
    sync::Arc,
};

use super::Collection;
use crate::{
    list::{Keyed, List},
    reflect::{
        shape::Shape,
        structured::Structured,
        value::{AnyValue, StateValue},
    },
    store::is_std_key,
};

type Shared = Arc<dyn AnyValue>;
type ReplaceShared = fn(&mut dyn AnyValue, &dyn AnyValue, Shared) -> Option<Shared>;
type VisitPair<'f, K, T> = dyn FnMut(&K, Option<&T>, Option<&T>) + 'f;

/// The constants, `has_std_keys` and `pair_rows` are described on `RowAccess`.
pub trait Rows<K: 'static, T> {
    const KEY_IN_ROW: Option<fn(&dyn AnyValue) -> &dyn AnyValue> = None;
    const REPLACE_SHARED_ROW: Option<ReplaceShared> = None;
    /// Known where the rows are models, even if the collection's own shape is opaque.
    const ROW_SHAPE: Option<&'static Shape> = None;

    fn has_std_keys() -> bool {
        is_std_key::<K>()
    }

    fn row_of<'a>(this: &'a Self, key: &K) -> Option<&'a T>;
    fn row_mut_of<'a>(this: &'a mut Self, key: &K) -> Option<&'a mut T>;
    fn keys_of(this: &Self) -> Vec<K>;
    fn each_row(this: &Self, visit: &mut dyn FnMut(&K, &T));
    fn have_same_keys(a: &Self, b: &Self) -> bool;
    fn pair_rows(old: &Self, new: &Self, visit: &mut VisitPair<K, T>);
}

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

macro_rules! map_rows {
    ([$($parameters:tt)*] $map:ty, hashed by $hasher:ty) => {
        impl<$($parameters)*> Collection for $map {
            type Key = K;
            type Item = T;
        }

        impl<$($parameters)*> Rows<K, T> for $map {
            fn has_std_keys() -> bool {
                is_std_key::<K>() && TypeId::of::<$hasher>() == TypeId::of::<RandomState>()
            }

            fn row_of<'a>(this: &'a Self, key: &K) -> Option<&'a T> {
                this.get(key)
            }

            fn row_mut_of<'a>(this: &'a mut Self, key: &K) -> Option<&'a mut T> {
                this.get_mut(key)
            }

            fn each_row(this: &Self, visit: &mut dyn FnMut(&K, &T)) {
                this.iter().for_each(|(key, row)| visit(key, row));
            }

            fn keys_of(this: &Self) -> Vec<K> {
                this.keys().cloned().collect()
            }

            fn have_same_keys(a: &Self, b: &Self) -> bool {
                a.len() == b.len() && a.keys().all(|key| b.contains_key(key))
            }

            fn pair_rows(old: &Self, new: &Self, visit: &mut VisitPair<K, T>) {
                let removed = old.keys().filter(|key| !new.contains_key(key));
                for key in new.keys().chain(removed) {
                    visit(key, old.get(key), new.get(key));
                }
            }
        }
    };
}

map_rows!([K: StateValue + Ord + Hash, T: StateValue] BTreeMap<K, T>, hashed by RandomState);
map_rows!([
    K: StateValue + Eq + Hash, T: StateValue, S: BuildHasher + Clone + Send + Sync + 'static
] HashMap<K, T, S>, hashed by S);
