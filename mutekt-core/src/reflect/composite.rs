//! The layouts of the standard library's tuples, pointers and `Result`.

use std::{any::TypeId, sync::Arc};

use super::{
    layout::{FieldInfo, Layout, LayoutKind, VariantInfo},
    shape::Shape,
    value::{AnyValue, StateValue, wrong_type},
};

/// Calls a macro with each size of tuple, as the items' positions and type parameters.
macro_rules! with_tuples {
    ($each:ident) => {
        with_tuples!($each [] 0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J 10 K 11 L);
    };
    ($each:ident [$($done:tt)*]) => {};
    ($each:ident [$($done:tt)*] $index:tt $item:ident $($rest:tt)*) => {
        $each!($($done)* $index $item);
        with_tuples!($each [$($done)* $index $item] $($rest)*);
    };
}
pub(crate) use with_tuples;

/// A type that is made of a fixed number of others. Its layout knows nothing of their shapes.
pub(crate) trait Composite: StateValue {
    const KIND: LayoutKind;
    const FIELDS: &'static [FieldInfo];
    const LAYOUT: &'static Layout = &Layout {
        type_id: TypeId::of::<Self>(),
        kind: Self::KIND,
        fields: || Self::FIELDS,
        get: |whole, index| whole.cast::<Self>().part(index),
        get_mut: |whole, index| whole.cast_mut::<Self>().part_mut(index),
    };

    fn part(&self, index: usize) -> &dyn AnyValue;
    fn part_mut(&mut self, index: usize) -> &mut dyn AnyValue;
}

const fn opaque(name: &'static str) -> FieldInfo {
    FieldInfo {
        name,
        is_key: false,
        shape: Shape::OPAQUE,
    }
}

impl<T: StateValue> Composite for Box<T> {
    const KIND: LayoutKind = LayoutKind::Box;
    const FIELDS: &'static [FieldInfo] = &[opaque("")];

    fn part(&self, _: usize) -> &dyn AnyValue {
        &**self
    }

    fn part_mut(&mut self, _: usize) -> &mut dyn AnyValue {
        &mut **self
    }
}

impl<T: StateValue> Composite for Arc<T> {
    const KIND: LayoutKind = LayoutKind::Arc;
    const FIELDS: &'static [FieldInfo] = &[opaque("")];

    fn part(&self, _: usize) -> &dyn AnyValue {
        &**self
    }

    fn part_mut(&mut self, _: usize) -> &mut dyn AnyValue {
        Arc::<T>::make_mut(self)
    }
}

const RESULT_VARIANTS: &[VariantInfo] = &[
    VariantInfo {
        name: "Ok",
        fields: 0..1,
    },
    VariantInfo {
        name: "Err",
        fields: 1..2,
    },
];

impl<T: StateValue, E: StateValue> Composite for Result<T, E> {
    const KIND: LayoutKind = LayoutKind::Enum(RESULT_VARIANTS, |result| {
        usize::from(result.cast::<Self>().is_err())
    });
    const FIELDS: &'static [FieldInfo] = &[opaque("0"), opaque("0")];

    fn part(&self, _: usize) -> &dyn AnyValue {
        match self {
            Ok(value) => value,
            Err(error) => error,
        }
    }

    fn part_mut(&mut self, _: usize) -> &mut dyn AnyValue {
        match self {
            Ok(value) => value,
            Err(error) => error,
        }
    }
}

macro_rules! composite_tuple {
    ($($index:tt $item:ident)*) => {
        impl<$($item: StateValue),*> Composite for ($($item,)*) {
            const KIND: LayoutKind = LayoutKind::Record;
            const FIELDS: &'static [FieldInfo] = &[$(opaque(stringify!($index))),*];

            fn part(&self, index: usize) -> &dyn AnyValue {
                match index {
                    $($index => &self.$index,)*
                    _ => wrong_type(),
                }
            }

            fn part_mut(&mut self, index: usize) -> &mut dyn AnyValue {
                match index {
                    $($index => &mut self.$index,)*
                    _ => wrong_type(),
                }
            }
        }
    };
}
with_tuples!(composite_tuple);
