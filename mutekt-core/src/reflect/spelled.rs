//! The shape of a type that the derive reads as it is spelled, such as `Vec<(String, Login)>`.
//!
//! No impl can cover a tuple of which only some items have a shape, and one for `Box` would conflict
//! with that for models. A name may stand for any type, so the compiler checks the derive's reading,
//! and a wrong one is dropped.

use std::{
    collections::{BTreeMap, HashMap, VecDeque},
    marker::PhantomData,
    sync::Arc,
};

use super::{
    composite::{Composite, with_tuples},
    items::{Items, ItemsKind},
    layout::{Layout, same_parts},
    shape::{Equality, Inside, Shape},
    structured::Container,
    value::StateValue,
};

/// How a type holds its parts.
#[derive(Clone, Copy)]
pub struct Holder(HolderKind);

#[derive(Clone, Copy)]
enum HolderKind {
    Record(&'static Layout),
    Pointer(&'static Layout),
    Container(&'static Items, Equality),
}

impl Shape {
    /// The shape of a type whose parts have these `shapes`, or `self` if that would add nothing.
    pub const fn around(self, holder: Option<Holder>, shapes: &'static [Self]) -> Self {
        let Some(Holder(holder)) = holder else {
            return self;
        };
        match (holder, are_plain(shapes)) {
            (HolderKind::Record(layout), true) => Self::plain(Inside::Parts(layout, shapes)),
            (HolderKind::Pointer(layout), true) if has_inside(&shapes[0]) => {
                Self::plain(Inside::Parts(layout, shapes))
            }
            (HolderKind::Container(items, _), true) if has_places(items, &shapes[0]) => {
                Self::plain(Inside::Items(items, &shapes[0]))
            }
            (_, true) => self,
            (HolderKind::Record(layout) | HolderKind::Pointer(layout), false) => {
                Self::new(same_parts, Inside::Parts(layout, shapes))
            }
            (HolderKind::Container(items, equality), false) => {
                Self::new(equality, Inside::Items(items, &shapes[0]))
            }
        }
    }
}

#[cfg(feature = "inspector")]
impl Holder {
    /// What it holds, where nothing is known of the parts.
    pub(crate) fn inside(self) -> Inside {
        match self.0 {
            HolderKind::Record(layout) | HolderKind::Pointer(layout) => Inside::Parts(layout, &[]),
            HolderKind::Container(items, _) => Inside::Items(items, &Shape::OPAQUE),
        }
    }
}

const fn has_inside(shape: &Shape) -> bool {
    !matches!(shape.inside, Inside::Nothing)
}

/// Whether a patch can name places inside a container of plain items.
const fn has_places(items: &Items, item: &Shape) -> bool {
    match items.kind {
        ItemsKind::Map(_) => true,
        ItemsKind::Option => has_inside(item),
        _ => false,
    }
}

const fn are_plain(shapes: &[Shape]) -> bool {
    match shapes {
        [] => true,
        [first, rest @ ..] => first.is_plain && are_plain(rest),
    }
}

/// `Spelled::<T, Parts>::HOLDER` is `Some` if `T` does hold `Parts`, a tuple of `PhantomData`s.
pub struct Spelled<T: ?Sized, Parts>(PhantomData<Parts>, PhantomData<T>);

impl<T: Holds<Parts>, Parts> Spelled<T, Parts> {
    /// How it holds them.
    pub const HOLDER: Option<Holder> = Some(T::HOLDER);
}

/// The fallback of [`Spelled`].
pub trait Misread {
    /// The name stood for another type than the standard library's.
    const HOLDER: Option<Holder> = None;
}

impl<T: ?Sized, Parts> Misread for Spelled<T, Parts> {}

/// A type whose parts, or whose first parts, are of these types.
pub trait Holds<Parts> {
    /// How it holds them.
    const HOLDER: Holder;
}

const fn container<C: Container>() -> Holder {
    Holder(HolderKind::Container(C::ITEMS, |shape, a, b| {
        let items = shape.of_items();
        a.cast::<C>().same_items(b.cast(), |a, b| items.same(a, b))
    }))
}

macro_rules! containers {
    ($([$($parameters:tt)*] $container:ty,)*) => {$(
        impl<T, $($parameters)*> Holds<(PhantomData<T>,)> for $container
        where
            Self: Container<Item = T>,
        {
            const HOLDER: Holder = container::<Self>();
        }
    )*};
}

containers! {
    [] Option<T>,
    [] Vec<T>,
    [] VecDeque<T>,
    [] Box<[T]>,
    [] Arc<[T]>,
    [const N: usize] [T; N],
    [K] BTreeMap<K, T>,
    [K, S] HashMap<K, T, S>,
}

impl<T: StateValue> Holds<(PhantomData<T>,)> for Box<T> {
    const HOLDER: Holder = Holder(HolderKind::Pointer(Self::LAYOUT));
}

impl<T: StateValue> Holds<(PhantomData<T>,)> for Arc<T> {
    const HOLDER: Holder = Holder(HolderKind::Pointer(Self::LAYOUT));
}

impl<T: StateValue, E: StateValue> Holds<(PhantomData<T>, PhantomData<E>)> for Result<T, E> {
    const HOLDER: Holder = Holder(HolderKind::Record(Self::LAYOUT));
}

/// A crate's own `Result<T>`.
impl<T: StateValue, E: StateValue> Holds<(PhantomData<T>,)> for Result<T, E> {
    const HOLDER: Holder = Holder(HolderKind::Record(Self::LAYOUT));
}

macro_rules! tuple_holds {
    ($($index:tt $item:ident)*) => {
        impl<$($item: StateValue),*> Holds<($(PhantomData<$item>,)*)> for ($($item,)*) {
            const HOLDER: Holder = Holder(HolderKind::Record(Self::LAYOUT));
        }
    };
}
with_tuples!(tuple_holds);
