//! The handles that an adapter can show as rows.

use std::{
    collections::VecDeque,
    hash::Hash,
    net::{IpAddr, SocketAddr},
    path::PathBuf,
    sync::Arc,
    time::Duration,
};

use super::{
    ByPosition, Collection, Mutable, Readable, StateFlow,
    collection::order_of,
    items::{Sequence, positions},
    row_order::RowOrder,
    sealed::Handle,
};
use crate::reflect::value::StateValue;

/// A handle whose rows each have a handle, for an adapter to show. The trait is sealed.
///
/// The rows of a [`Collection`] or a [`ListView`](crate::ListView) are known by key.
/// Those of a `VecDeque`, an array, or a `Vec` of the
/// standard library's texts, numbers and containers are known by position. Any other `Vec` might
/// have keys, so it has to say [`rows_by_position`](Mutable::rows_by_position).
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be shown as rows",
    note = "put `#[mutekt(key)]` on the field that names a row, or call `rows_by_position()` on the handle"
)]
pub trait RowSource: Readable {
    /// What names a row.
    type Key: StateValue + Eq + Hash;
    /// A row's handle, which can write if this one can.
    type Row: Readable;

    /// Whether a row can leave the order and still be there to edit, as in a filtered view.
    const MAY_HIDE_ROWS: bool = false;

    /// The keys in order. The flow changes with order and membership only.
    fn row_order(this: &Self) -> StateFlow<RowOrder<Self::Key>>;

    /// The row with this key, if there is one.
    fn row_of(this: &Self, key: &Self::Key) -> Option<Self::Row>;
}

macro_rules! by_position {
    ($handle:ident: $([$($parameters:tt)*] $sequence:ty,)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($parameters)*> RowSource for $handle<$sequence> {
            type Key = usize;
            type Row = $handle<<$sequence as Sequence>::Item>;

            fn row_order(this: &Self) -> StateFlow<RowOrder<usize>> {
                positions(this).map(|positions| positions.clone().into())
            }

            fn row_of(this: &Self, position: &usize) -> Option<Self::Row> {
                this.item_by_position(*position)
            }
        }
    )*};
}

macro_rules! vecs_by_position {
    ($handle:ident: $($item:ty),*) => {
        by_position!($handle: $([] Vec<$item>,)*);
    };
}

macro_rules! row_sources {
    ($($handle:ident)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<C: Collection> RowSource for $handle<C> {
            type Key = C::Key;
            type Row = $handle<C::Item>;

            fn row_order(this: &Self) -> StateFlow<RowOrder<C::Key>> {
                order_of::<C>(Handle::source(this))
            }

            fn row_of(this: &Self, key: &C::Key) -> Option<Self::Row> {
                this.row(key)
            }
        }

        impl<S: Sequence> RowSource for ByPosition<$handle<S>> {
            type Key = usize;
            type Row = $handle<S::Item>;

            fn row_order(this: &Self) -> StateFlow<RowOrder<usize>> {
                positions(this).map(|positions| positions.clone().into())
            }

            fn row_of(this: &Self, position: &usize) -> Option<Self::Row> {
                this.0.item_by_position(*position)
            }
        }

        vecs_by_position!($handle:
            String, &'static str, char, bool, PathBuf, Duration, IpAddr, SocketAddr, Arc<str>,
            i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, f32, f64
        );
        by_position!($handle:
            [T: StateValue] VecDeque<T>,
            [T: StateValue, const N: usize] [T; N],
            [T: StateValue] Vec<Option<T>>,
            [T: StateValue] Vec<Vec<T>>,
            [T: StateValue, const N: usize] Vec<[T; N]>,
            [A: StateValue, B: StateValue] Vec<(A, B)>,
            [A: StateValue, B: StateValue, C: StateValue] Vec<(A, B, C)>,
        );
    )*};
}

row_sources!(Mutable StateFlow);
