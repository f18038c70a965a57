//! The props of `Rows` and `VirtualRows`, written out by hand.
//!
//! Programs may write these structs as literals, so they can gain no field. Their builders, which
//! `view!` uses, take the further props and put them inside `of`.

use leptos::component::Props;
use leptos::prelude::{IntoView, ViewFn};
use mutekt_core::StateFlow;
use typed_builder::TypedBuilder;

use super::RowsHandle;
use crate::prop::{FurtherProps, HandleProp};

/// The props of [`Rows`](crate::Rows). The builder also takes `fallback`.
pub struct RowsProps<H, F, V>
where
    H: RowsHandle,
    F: Fn(H::Row) -> V + Clone + Send + 'static,
    V: IntoView + 'static,
{
    /// The collection, or a view of one.
    pub of: HandleProp<H>,
    /// Which rows to show, in which order, such as the results of a search. By default, all.
    pub keys: Option<StateFlow<Vec<H::Key>>>,
    /// The view of one row.
    pub children: F,
}

#[derive(TypedBuilder)]
#[builder(build_method(into = RowsProps<H, F, V>))]
pub struct AllRowsProps<H, F, V>
where
    H: RowsHandle,
    F: Fn(H::Row) -> V + Clone + Send + 'static,
    V: IntoView + 'static,
{
    #[builder(setter(into))]
    of: HandleProp<H>,
    #[builder(default, setter(strip_option))]
    keys: Option<StateFlow<Vec<<H as RowsHandle>::Key>>>,
    #[builder(default, setter(into, strip_option))]
    fallback: Option<ViewFn>,
    children: F,
}

impl<H, F, V> From<AllRowsProps<H, F, V>> for RowsProps<H, F, V>
where
    H: RowsHandle,
    F: Fn(H::Row) -> V + Clone + Send + 'static,
    V: IntoView + 'static,
{
    fn from(all: AllRowsProps<H, F, V>) -> Self {
        Self {
            of: carrying(all.of, all.fallback, false),
            keys: all.keys,
            children: all.children,
        }
    }
}

/// The props of [`VirtualRows`](crate::VirtualRows). The builder also takes `fallback` and `table_body`.
pub struct VirtualRowsProps<H, F, V>
where
    H: RowsHandle,
    F: Fn(H::Row) -> V + Clone + Send + 'static,
    V: IntoView + 'static,
{
    /// The collection, or a view of one.
    pub of: HandleProp<H>,
    /// The height of every row, in CSS pixels.
    pub row_height: u32,
    /// Which rows to show, in which order, such as the results of a search. By default, all.
    pub keys: Option<StateFlow<Vec<H::Key>>>,
    /// A row to scroll into sight whenever it is named or moves, such as the selected one.
    pub reveal: Option<StateFlow<Option<H::Key>>>,
    /// The view of one row.
    pub children: F,
}

#[derive(TypedBuilder)]
#[builder(build_method(into = VirtualRowsProps<H, F, V>))]
pub struct AllVirtualRowsProps<H, F, V>
where
    H: RowsHandle,
    F: Fn(H::Row) -> V + Clone + Send + 'static,
    V: IntoView + 'static,
{
    #[builder(setter(into))]
    of: HandleProp<H>,
    row_height: u32,
    #[builder(default, setter(strip_option))]
    keys: Option<StateFlow<Vec<<H as RowsHandle>::Key>>>,
    #[builder(default, setter(strip_option))]
    reveal: Option<StateFlow<Option<<H as RowsHandle>::Key>>>,
    #[builder(default, setter(into, strip_option))]
    fallback: Option<ViewFn>,
    #[builder(default)]
    table_body: bool,
    children: F,
}

impl<H, F, V> From<AllVirtualRowsProps<H, F, V>> for VirtualRowsProps<H, F, V>
where
    H: RowsHandle,
    F: Fn(H::Row) -> V + Clone + Send + 'static,
    V: IntoView + 'static,
{
    fn from(all: AllVirtualRowsProps<H, F, V>) -> Self {
        Self {
            of: carrying(all.of, all.fallback, all.table_body),
            row_height: all.row_height,
            keys: all.keys,
            reveal: all.reveal,
            children: all.children,
        }
    }
}

fn carrying<H>(of: HandleProp<H>, fallback: Option<ViewFn>, table_body: bool) -> HandleProp<H> {
    let further = FurtherProps {
        fallback,
        table_body,
    };
    HandleProp(of.0, further)
}

macro_rules! built_by {
    ($props:ident, $all:ident, $builder:ident) => {
        impl<H, F, V> $props<H, F, V>
        where
            H: RowsHandle,
            F: Fn(H::Row) -> V + Clone + Send + 'static,
            V: IntoView + 'static,
        {
            /// A builder with a method for each prop.
            pub fn builder() -> $builder<H, F, V> {
                $all::builder()
            }
        }

        impl<H, F, V> Props for $props<H, F, V>
        where
            H: RowsHandle,
            F: Fn(H::Row) -> V + Clone + Send + 'static,
            V: IntoView + 'static,
        {
            type Builder = $builder<H, F, V>;

            fn builder() -> Self::Builder {
                $all::builder()
            }
        }
    };
}

built_by!(RowsProps, AllRowsProps, AllRowsPropsBuilder);
built_by!(
    VirtualRowsProps,
    AllVirtualRowsProps,
    AllVirtualRowsPropsBuilder
);
