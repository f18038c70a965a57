//! Values whose secrets are known, so that they can leave the server.

use std::{
    collections::{BTreeMap, HashMap, VecDeque},
    sync::Arc,
};

use crate::{
    list::{Keyed, List},
    model::MutableModel,
    reflect::{secrets, structured::Structured},
};

/// A value that can blank its `#[mutekt(secret)]` fields, as a query's must to be sent to a browser.
///
/// Models, numbers and strings have it, as do options, sequences, maps and tuples of them. For a
/// type of your own that has no secrets, write `impl Redact for Page {}`.
#[diagnostic::on_unimplemented(
    message = "it is not known whether `{Self}` holds a secret",
    note = "add `#[derive(MutableModel)]` to it, or if it holds none, `impl mutekt_core::query::Redact for {Self} {{}}`"
)]
pub trait Redact {
    /// Resets each secret inside to its default.
    fn redact(&mut self) {}
}

#[diagnostic::do_not_recommend]
impl<M: MutableModel> Redact for M {
    fn redact(&mut self) {
        secrets::blank(M::SHAPE, self);
    }
}

impl<R: Keyed + Structured> Redact for List<R> {
    fn redact(&mut self) {
        secrets::blank(Self::SHAPE, self);
    }
}

impl<T: Redact + Clone> Redact for Arc<T> {
    fn redact(&mut self) {
        Arc::make_mut(self).redact();
    }
}

macro_rules! plain {
    ($($plain:ty)*) => {$(impl Redact for $plain {})*};
}

plain!(() bool char String f32 f64 u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

macro_rules! containers {
    ($([$($parameters:tt)*] $container:ty: $items:ident;)*) => {$(
        impl<T: Redact, $($parameters)*> Redact for $container {
            fn redact(&mut self) {
                self.$items().for_each(T::redact);
            }
        }
    )*};
}

containers! {
    [] Option<T>: iter_mut;
    [] Vec<T>: iter_mut;
    [] VecDeque<T>: iter_mut;
    [const N: usize] [T; N]: iter_mut;
    [K] BTreeMap<K, T>: values_mut;
    [K, S] HashMap<K, T, S>: values_mut;
}

macro_rules! tuples {
    ($(($($item:ident $index:tt)*))*) => {$(
        impl<$($item: Redact),*> Redact for ($($item,)*) {
            fn redact(&mut self) {
                $(self.$index.redact();)*
            }
        }
    )*};
}

tuples!((A 0 B 1) (A 0 B 1 C 2) (A 0 B 1 C 2 D 3));
