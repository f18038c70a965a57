//! The trait that the derive implements, and the shape that it gives a model.

use std::any::TypeId;

use super::{
    Mutable,
    field::{FieldBuilder, Kind},
};
use crate::reflect::{
    layout::{FieldInfo, Layout, LayoutKind, same_parts},
    shape::{Inside, Shape},
    structured::Structured,
    value::{AnyValue, StateValue},
};

/// A struct or an enum whose fields each have a handle. Derive it; it cannot be implemented by hand.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a model",
    note = "add `#[derive(MutableModel)]` to it, or use `Mutable::from_value`, which takes any value"
)]
pub trait MutableModel: StateValue {
    /// The struct that the derive wrote: the same fields, each wrapped by `K`. An enum has none
    /// that are always there: see [`ModelEnum`](crate::model::ModelEnum).
    type Fields<K: Kind>;

    /// Makes the struct of fields, asking `builder` for each in the order of declaration.
    fn build_fields<B: FieldBuilder<Self>>(builder: &mut B) -> Self::Fields<B::Kind>;

    /// The same as [`Mutable::new`].
    fn mutable(self) -> Mutable<Self> {
        Mutable::new(self)
    }

    #[doc(hidden)]
    const __KIND: LayoutKind = LayoutKind::Record;

    #[doc(hidden)]
    fn __fields() -> &'static [FieldInfo];

    #[doc(hidden)]
    fn __field(&self, index: usize) -> &dyn AnyValue;

    #[doc(hidden)]
    fn __field_mut(&mut self, index: usize) -> &mut dyn AnyValue;
}

impl Layout {
    pub(crate) const fn of<M: MutableModel>() -> &'static Self {
        &const {
            Self {
                type_id: TypeId::of::<M>(),
                kind: M::__KIND,
                fields: M::__fields,
                get: |model, index| model.cast::<M>().__field(index),
                get_mut: |model, index| model.cast_mut::<M>().__field_mut(index),
            }
        }
    }
}

impl<M: MutableModel> Structured for M {
    const SHAPE: &'static Shape = &Shape::new(
        match M::__KIND {
            LayoutKind::Record => |_, a, b| Layout::of::<M>().same_fields(a, b),
            _ => same_parts,
        },
        Inside::Fields(Layout::of::<M>()),
    );

    fn same(a: &Self, b: &Self) -> bool {
        Self::SHAPE.same(a, b)
    }
}
