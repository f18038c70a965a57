//! The types that we can see into: floats, models, and containers of them.
//!
//! Models and `List` implement these traits in their own modules.

use std::{
    collections::{BTreeMap, HashMap, VecDeque},
    hash::{BuildHasher, Hash},
    marker::PhantomData,
    slice,
    sync::Arc,
};

use super::{
    composite::Composite,
    items::{EditItem, Item, Items, ItemsKind, KeyAccess},
    keys::{AsDebug, HashInto},
    layout::same_parts,
    shape::{Inside, Shape},
    value::{AnyValue, StateValue},
};

/// A type with a shape of its own.
pub trait Structured: StateValue {
    /// Its shape.
    const SHAPE: &'static Shape;

    /// The shape's equality, which a container calls without erasing each item's type.
    fn same(a: &Self, b: &Self) -> bool;
}

/// `Probe::<T>::SHAPE` is `T`'s own shape if it has one, and otherwise the opaque one: an inherent
/// constant is preferred to a trait's, but only where its bounds hold.
pub struct Probe<T: ?Sized>(PhantomData<T>);

impl<T: Structured> Probe<T> {
    /// The shape of `T`.
    pub const SHAPE: Shape = *T::SHAPE;
}

/// The fallback of [`Probe`].
pub trait OpaqueShape {
    /// A shape that `==` decides.
    const SHAPE: Shape = Shape::OPAQUE;
    /// The type is not `Debug`.
    const DEBUG: Option<AsDebug> = None;
    /// The type is not `Hash`.
    const HASH: Option<HashInto> = None;
}

impl<T: ?Sized> OpaqueShape for Probe<T> {}

pub(crate) const fn shape_of<T: Structured>(inside: Inside) -> Shape {
    Shape::new(|_, a, b| T::same(a.cast(), b.cast()), inside)
}

macro_rules! by_bits {
    ($($float:ty)*) => {$(
        impl Structured for $float {
            const SHAPE: &'static Shape = &shape_of::<Self>(Inside::Nothing);

            fn same(a: &Self, b: &Self) -> bool {
                a.to_bits() == b.to_bits()
            }
        }
    )*};
}

by_bits!(f32 f64);

impl<T: Structured> Structured for Arc<T> {
    const SHAPE: &'static Shape = &Shape::new(
        same_parts,
        Inside::Parts(Self::LAYOUT, slice::from_ref(T::SHAPE)),
    );

    fn same(a: &Self, b: &Self) -> bool {
        Arc::ptr_eq(a, b) || T::same(a, b)
    }
}

pub trait Container: StateValue {
    type Item: StateValue;
    const KIND: ItemsKind;
    const ITEMS: &'static Items = &Items {
        kind: <Self as Container>::KIND,
        list: |container| container.cast::<Self>().items(),
        edit_each: |container, edit| container.cast_mut::<Self>().edit_each(edit),
    };

    fn items(&self) -> Vec<Item<'_>>;
    fn edit_each(&mut self, edit: &mut EditItem);
    fn same_items(&self, other: &Self, same: impl Fn(&Self::Item, &Self::Item) -> bool) -> bool;
}

pub(crate) fn unkeyed<'a, T: StateValue>(items: impl IntoIterator<Item = &'a T>) -> Vec<Item<'a>> {
    let erase = |item| (None, item as &dyn AnyValue);
    items.into_iter().map(erase).collect()
}

fn collect<C: Container + FromIterator<C::Item>>(items: &[&dyn AnyValue]) -> Arc<dyn AnyValue> {
    Arc::new(C::from_iter(
        items.iter().map(|item| item.cast::<C::Item>().clone()),
    ))
}

macro_rules! structured_container {
    ([$($parameters:tt)*] $container:ty { $($body:tt)* }) => {
        impl<T: StateValue, $($parameters)*> Container for $container {
            type Item = T;
            $($body)*
        }

        impl<T: Structured, $($parameters)*> Structured for $container {
            const SHAPE: &'static Shape = &shape_of::<Self>(Inside::Items(Self::ITEMS, T::SHAPE));

            fn same(a: &Self, b: &Self) -> bool {
                a.same_items(b, T::same)
            }
        }
    };
}

macro_rules! structured_sequence {
    ([$($parameters:tt)*] $sequence:ty $(, through $unshare:path)? { $kind:expr }) => {
        structured_container!([$($parameters)*] $sequence {
            const KIND: ItemsKind = $kind;

            fn items(&self) -> Vec<Item<'_>> {
                unkeyed(self.iter())
            }

            fn edit_each(&mut self, edit: &mut EditItem) {
                let items = self;
                $(let items = $unshare(items);)?
                items.iter_mut().for_each(|item| edit(None, item));
            }

            fn same_items(&self, other: &Self, same: impl Fn(&T, &T) -> bool) -> bool {
                let (ours, theirs) = (self.iter(), other.iter());
                ours.len() == theirs.len() && ours.zip(theirs).all(|(a, b)| same(a, b))
            }
        });
    };
}

macro_rules! structured_map {
    ([$($parameters:tt)*] $map:ty) => {
        structured_container!([$($parameters)*] $map {
            const KIND: ItemsKind = ItemsKind::Map(&KeyAccess {
                get: |map, key| Some(map.cast::<Self>().get(key.cast::<K>())?),
                get_mut: |map, key| Some(map.cast_mut::<Self>().get_mut(key.cast::<K>())?),
                insert: |map, key, _, item| {
                    let (key, item) = (key.cast::<K>().clone(), item.cast::<T>().clone());
                    map.cast_mut::<Self>().insert(key, item);
                },
                remove: |map, key| drop(map.cast_mut::<Self>().remove(key.cast::<K>())),
            });

            fn items(&self) -> Vec<Item<'_>> {
                self.iter().map(|(key, item)| (Some(key as _), item as _)).collect()
            }

            fn edit_each(&mut self, edit: &mut EditItem) {
                self.iter_mut().for_each(|(key, item)| edit(Some(key), item));
            }

            fn same_items(&self, other: &Self, same: impl Fn(&T, &T) -> bool) -> bool {
                let is_in_other = |(key, a)| other.get(key).is_some_and(|b| same(a, b));
                self.len() == other.len() && self.iter().all(is_in_other)
            }
        });
    };
}

structured_sequence!([] Option<T> { ItemsKind::Option });
structured_sequence!([] Vec<T> { ItemsKind::Sequence(collect::<Self>) });
structured_sequence!([] VecDeque<T> { ItemsKind::Sequence(collect::<Self>) });
structured_sequence!([] Box<[T]> { ItemsKind::Sequence(collect::<Self>) });
structured_sequence!([] Arc<[T]>, through Arc::make_mut { ItemsKind::Sequence(collect::<Self>) });
structured_sequence!([const N: usize] [T; N] {
    ItemsKind::Array(|items| {
        Arc::<Self>::new(std::array::from_fn(|index| items[index].cast::<T>().clone()))
    })
});
structured_map!([K: StateValue + Ord] BTreeMap<K, T>);
structured_map!([
    K: StateValue + Eq + Hash, S: BuildHasher + Clone + Send + Sync + 'static
] HashMap<K, T, S>);
