//! The editors of the standard library's containers, made from those of their parts.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::hash::{BuildHasher, Hash};
use std::sync::Arc;

use super::editor::MakeEditor;
use super::field::About;
use super::model::Attributes;
use super::value::{option_editor, vec_editor};
use super::{Control, Editor, FormField, FormValue, ListControl, entries, row_ranges};
use crate::handles::{Collection, Mutable, composite::part_of};
use crate::reflect::{
    composite::{Composite, with_tuples},
    value::StateValue,
};

/// A type that is edited through its `N` parts, whatever their editors are.
pub trait EditedInParts<const N: usize>: StateValue {
    /// A tuple with the editor of each part.
    type Editors;

    /// Its editor.
    fn editor_of(parts: Self::Editors) -> Editor<Self>;
}

/// The type of the part at `INDEX`.
pub trait HasPart<const INDEX: usize> {
    /// That type.
    type Part;
}

macro_rules! holds_items {
    ($([$($parameters:tt)*] $container:ty => $editor:expr,)*) => {$(
        impl<T: StateValue, $($parameters)*> EditedInParts<1> for $container {
            type Editors = (MakeEditor<T>,);

            fn editor_of((item,): Self::Editors) -> Editor<Self> {
                $editor(item)
            }
        }

        impl<T, $($parameters)*> HasPart<0> for $container {
            type Part = T;
        }
    )*};
}

holds_items! {
    [] Option<T> => option_editor,
    [] Vec<T> => vec_editor,
    [] VecDeque<T> => deque_editor,
    [] Box<T> => box_editor,
    [const N: usize] [T; N] => array_editor,
}

fn deque_editor<T: StateValue>(item: MakeEditor<T>) -> Editor<VecDeque<T>> {
    Editor::of(move |place, about| Control::List(ListControl::of_deque(place, item, about)))
        .starting_from(VecDeque::new)
}

fn array_editor<T: StateValue, const N: usize>(item: MakeEditor<T>) -> Editor<[T; N]> {
    Editor {
        blank: (item().blank).map(|make| Arc::new(move || std::array::from_fn(|_| make())) as _),
        ..Editor::of(move |place, about| Control::List(ListControl::of_array(place, item, about)))
    }
}

fn box_editor<T: StateValue>(item: MakeEditor<T>) -> Editor<Box<T>> {
    Editor {
        blank: (item().blank).map(|make| Arc::new(move || Box::new(make())) as _),
        ..Editor::of(move |place: &Mutable<Box<T>>, about| {
            Control::Boxed(FormField::new(place.inside_box(), item, about.of_item()))
        })
    }
}

impl<T: FormValue> FormValue for VecDeque<T> {
    fn editor() -> Editor<Self> {
        deque_editor(T::editor)
    }
}

impl<T: FormValue, const N: usize> FormValue for [T; N] {
    fn editor() -> Editor<Self> {
        array_editor(T::editor)
    }
}

/// What a `HashMap` or a `HashSet` needs of its hasher.
pub trait Hashing: BuildHasher + Default + Clone + Send + Sync + 'static {}

impl<S: BuildHasher + Default + Clone + Send + Sync + 'static> Hashing for S {}

macro_rules! sets {
    ($($set:ident<K $(, $hasher:ident)?> where $key:path, sorted: $is_sorted:expr;)*) => {$(
        impl<K: StateValue + Hash + $key, $($hasher: Hashing)?> entries::Entries for $set<K, $($hasher)?> {
            type Key = K;
            type Value = ();
            const IS_SORTED: bool = $is_sorted;

            fn keys(&self) -> Vec<K> {
                self.iter().cloned().collect()
            }

            fn has(&self, key: &K) -> bool {
                self.contains(key)
            }

            fn put(&mut self, key: K, (): ()) {
                self.insert(key);
            }

            fn take_out(&mut self, key: &K) -> Option<()> {
                self.remove(key).then_some(())
            }

            fn value_place(_: &Mutable<Self>, _: &K) -> Option<Mutable<()>> {
                None
            }
        }

        impl<K: StateValue + Hash + $key, $($hasher: Hashing)?> EditedInParts<1> for $set<K, $($hasher)?> {
            type Editors = (MakeEditor<K>,);

            fn editor_of((key,): Self::Editors) -> Editor<Self> {
                Editor::of(move |place, about| Control::List(entries::of_set(place, key, about)))
                    .starting_from(Self::default)
            }
        }

        impl<K, $($hasher)?> HasPart<0> for $set<K, $($hasher)?> {
            type Part = K;
        }

        impl<K: FormValue + Hash + $key, $($hasher: Hashing)?> FormValue for $set<K, $($hasher)?> {
            fn editor() -> Editor<Self> {
                Self::editor_of((K::editor,))
            }
        }
    )*};
}

sets! {
    BTreeSet<K> where Ord, sorted: true;
    HashSet<K, S> where Eq, sorted: false;
}

macro_rules! maps {
    ($($map:ident<K, V $(, $hasher:ident)?> where $key:path, sorted: $is_sorted:expr;)*) => {$(
        impl<K: StateValue + Hash + $key, V: StateValue, $($hasher: Hashing)?> entries::Entries
            for $map<K, V, $($hasher)?>
        {
            type Key = K;
            type Value = V;
            const IS_SORTED: bool = $is_sorted;

            fn keys(&self) -> Vec<K> {
                self.keys().cloned().collect()
            }

            fn has(&self, key: &K) -> bool {
                self.contains_key(key)
            }

            fn put(&mut self, key: K, value: V) {
                self.insert(key, value);
            }

            fn take_out(&mut self, key: &K) -> Option<V> {
                self.remove(key)
            }

            fn value_place(map: &Mutable<Self>, key: &K) -> Option<Mutable<V>> {
                map.row(key)
            }
        }

        impl<K: StateValue + Hash + $key, V: StateValue, $($hasher: Hashing)?> EditedInParts<2>
            for $map<K, V, $($hasher)?>
        {
            type Editors = (MakeEditor<K>, MakeEditor<V>);

            fn editor_of((key, value): Self::Editors) -> Editor<Self> {
                Editor::of(move |place, about| map_control(place, key, value, about))
                    .starting_from(Self::default)
            }
        }

        impl<K, V, $($hasher)?> HasPart<0> for $map<K, V, $($hasher)?> {
            type Part = K;
        }

        impl<K, V, $($hasher)?> HasPart<1> for $map<K, V, $($hasher)?> {
            type Part = V;
        }

        impl<K: FormValue + Hash + $key, V: FormValue, $($hasher: Hashing)?> FormValue
            for $map<K, V, $($hasher)?>
        {
            fn editor() -> Editor<Self> {
                Self::editor_of((K::editor, V::editor))
            }
        }
    )*};
}

maps! {
    BTreeMap<K, V> where Ord, sorted: true;
    HashMap<K, V, S> where Eq, sorted: false;
}

fn map_control<M: entries::Entries + Collection<Item = <M as entries::Entries>::Value>>(
    place: &Mutable<M>,
    key: MakeEditor<<M as entries::Entries>::Key>,
    value: MakeEditor<M::Value>,
    about: &About,
) -> Control {
    let mut list = entries::of_map(place, key, value, about);
    list.range_problems = Some(row_ranges::of_rows(place, value, about));
    #[cfg(feature = "inspector")]
    {
        let (map, about) = (place.clone(), about.of_item());
        list.find_row = Some(Arc::new(move |key, is_position| {
            let key = key.downcast_ref().filter(|_| !is_position)?;
            Some(FormField::new(map.row(key)?, value, about.clone()))
        }));
    }
    Control::List(list)
}

fn tuple_item<C: Composite, T: StateValue>(
    tuple: &Mutable<C>,
    index: usize,
    editor: MakeEditor<T>,
    around: &About,
) -> FormField {
    let about = Attributes::default().about(&C::FIELDS[index], around);
    FormField::new(part_of(tuple, index), editor, about)
}

macro_rules! tuple_parts {
    (@one [$($each:ident)*] $index:tt $item:ident) => {
        impl<$($each),*> HasPart<$index> for ($($each,)*) {
            type Part = $item;
        }
    };
    ($all:tt $($index:tt $item:ident)*) => {$(
        tuple_parts!(@one $all $index $item);
    )*};
}

macro_rules! tuple_editor {
    ($($index:tt $item:ident)*) => {
        tuple_parts!([$($item)*] $($index $item)*);

        impl<$($item: StateValue),*> EditedInParts<{ [$($index),*].len() }> for ($($item,)*) {
            type Editors = ($(MakeEditor<$item>,)*);

            fn editor_of(items: Self::Editors) -> Editor<Self> {
                let blank = || {
                    let makers = ($(items.$index().blank?,)*);
                    Some(Arc::new(move || ($(makers.$index(),)*)) as _)
                };
                Editor {
                    blank: blank(),
                    ..Editor::of(move |place: &Mutable<Self>, about| {
                        Control::Group(vec![$(tuple_item(place, $index, items.$index, about)),*])
                    })
                }
            }
        }

        impl<$($item: FormValue),*> FormValue for ($($item,)*) {
            fn editor() -> Editor<Self> {
                Self::editor_of(($($item::editor,)*))
            }
        }
    };
}
with_tuples!(tuple_editor);
