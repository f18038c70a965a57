//! A handle for each key of a list or a map.

pub(crate) mod rows;

use std::{any::TypeId, hash::Hash, sync::Arc};

use rows::Rows;

use super::{Mutable, StateFlow, row_order::RowOrder, sealed::Handle};
use crate::{
    derived::{Derived, source::Source},
    reflect::{
        shape::{Inside, Shape},
        value::StateValue,
    },
    store::{RowAccess, Step, hash_key},
};

/// A value whose rows each have a handle: a [`List`](crate::List) or a `Vec` of
/// [`Keyed`](crate::Keyed) models, a `HashMap` or a `BTreeMap`. The trait is sealed.
pub trait Collection:
    StateValue + Rows<<Self as Collection>::Key, <Self as Collection>::Item>
{
    /// What names a row.
    type Key: StateValue + Eq + Hash;
    /// A row, or a map's value.
    type Item: StateValue;
}

impl<C: Collection> Mutable<C> {
    /// A handle to the row with this key, or `None` if there is none.
    ///
    /// The handle follows its key, wherever the row moves. Once the row is removed, it keeps its
    /// last value and ignores writes. Where a `Vec` holds a key twice, it names the first.
    ///
    /// ```
    /// use mutekt_core::prelude::*;
    ///
    /// #[derive(Clone, PartialEq, MutableModel)]
    /// struct Task { #[mutekt(key)] id: u32, is_done: bool }
    ///
    /// let tasks = Mutable::from_value(List::new());
    /// tasks.push(Task { id: 1, is_done: false })?;
    /// tasks.push(Task { id: 2, is_done: false })?;
    ///
    /// let second = tasks.row(&2).unwrap();
    /// tasks.remove(&1);
    /// second.is_done.set(true);
    /// assert!(tasks.with(|tasks| tasks.iter().all(|task| task.is_done)));
    /// # Ok::<_, Box<dyn std::error::Error>>(())
    /// ```
    pub fn row(&self, key: &C::Key) -> Option<Mutable<C::Item>> {
        self.optional_part(row_step::<C>(key, Handle::source(self)))
    }

    /// The keys in order. The flow changes with order and membership only, not when a row is edited.
    ///
    /// Each such change copies every key. The adapters' row views do not use it.
    pub fn keys(&self) -> StateFlow<Vec<C::Key>> {
        keys_of::<C>(Handle::source(self))
    }
}

impl<C: Collection> StateFlow<C> {
    /// The read-only form of [`Mutable::row`].
    pub fn row(&self, key: &C::Key) -> Option<StateFlow<C::Item>> {
        let source = Handle::source(self);
        source
            .optional_part(row_step::<C>(key, source))
            .map(StateFlow::from_source)
    }

    /// The same as [`Mutable::keys`].
    pub fn keys(&self) -> StateFlow<Vec<C::Key>> {
        keys_of::<C>(Handle::source(self))
    }
}

fn row_step<C: Collection>(key: &C::Key, collection: &Source) -> Step {
    let access = &const {
        RowAccess {
            get: |rows, key| Some(C::row_of(rows.cast(), key.cast())?),
            get_mut: |rows, key| Some(C::row_mut_of(rows.cast_mut(), key.cast())?),
            has_std_keys: C::has_std_keys,
            hash_key_into: |key, mut hasher| key.cast::<C::Key>().hash(&mut hasher),
            key_in: C::KEY_IN_ROW,
            replace_shared: C::REPLACE_SHARED_ROW,
            pair_rows: |old, new, visit| {
                C::pair_rows(old.cast(), new.cast(), &mut |key, old, new| {
                    visit(
                        key,
                        hash_key(key),
                        old.map(|row| row as _),
                        new.map(|row| row as _),
                    );
                });
            },
        }
    };
    let shape = C::ROW_SHAPE.unwrap_or(collection.shape().of_items());
    Step::row(access, key.clone(), shape)
}

/// A second place for the collection, whose equality looks at the keys alone. A write to one row
/// does not pass through that place, so it costs the keys nothing.
fn by_keys<C: Collection>(collection: &Source) -> Source {
    let shape = &const {
        Shape::new(
            |_, a, b| C::have_same_keys(a.cast(), b.cast()),
            Inside::Nothing,
        )
    };
    collection.part(Step::itself(shape))
}

pub(crate) fn order_of<C: Collection>(collection: &Source) -> StateFlow<RowOrder<C::Key>> {
    StateFlow::from_source(Source::Derived(Derived::compute(
        &[&by_keys::<C>(collection)],
        TypeId::of::<RowOrder<C::Key>>(),
        Box::new(|inputs| Arc::new(C::order_of(inputs[0].view.get().cast()))),
    )))
}

fn keys_of<C: Collection>(collection: &Source) -> StateFlow<Vec<C::Key>> {
    let collection = by_keys::<C>(collection);
    let derive = || {
        Derived::compute(
            &[&collection],
            TypeId::of::<Vec<C::Key>>(),
            Box::new(|inputs| Arc::new(C::keys_of(inputs[0].view.get().cast()))),
        )
    };
    StateFlow::from_source(Source::Derived(match &collection {
        Source::Place(place) => place.memoized(derive),
        Source::Derived(_) => derive(),
    }))
}
