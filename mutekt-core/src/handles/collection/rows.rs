//! How a collection finds its rows. The maps are here, and the keyed collections in `list`.

use std::{
    any::TypeId,
    collections::{BTreeMap, HashMap},
    hash::{BuildHasher, Hash, RandomState},
};

use super::Collection;
use crate::{
    handles::row_order::RowOrder,
    reflect::{
        shape::Shape,
        value::{AnyValue, StateValue},
    },
    store::{ReplaceShared, is_std_key},
};

pub type VisitPair<'f, K, T> = dyn FnMut(&K, Option<&T>, Option<&T>) + 'f;

/// The constants, `has_std_keys` and `pair_rows` are described on `RowAccess`.
pub trait Rows<K: StateValue + Eq + Hash, T> {
    const KEY_IN_ROW: Option<fn(&dyn AnyValue) -> &dyn AnyValue> = None;
    const REPLACE_SHARED_ROW: Option<ReplaceShared> = None;
    /// Known where the rows are models, even if the collection's own shape is opaque.
    const ROW_SHAPE: Option<&'static Shape> = None;

    fn has_std_keys() -> bool {
        is_std_key::<K>()
    }

    fn order_of(this: &Self) -> RowOrder<K> {
        Self::keys_of(this).into()
    }

    fn row_of<'a>(this: &'a Self, key: &K) -> Option<&'a T>;
    fn row_mut_of<'a>(this: &'a mut Self, key: &K) -> Option<&'a mut T>;
    fn keys_of(this: &Self) -> Vec<K>;
    fn each_row(this: &Self, visit: &mut dyn FnMut(&K, &T));
    fn have_same_keys(a: &Self, b: &Self) -> bool;
    fn pair_rows(old: &Self, new: &Self, visit: &mut VisitPair<K, T>);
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
