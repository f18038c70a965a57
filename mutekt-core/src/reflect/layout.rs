//! The numbered parts of a struct, an enum, a tuple or a pointer.

use std::{any::TypeId, ops::Range};

use super::{shape::Shape, value::AnyValue};

/// How to reach the fields of one type. An enum numbers those of all its variants in one run.
pub struct Layout {
    pub type_id: TypeId,
    pub kind: LayoutKind,
    /// A function, since a model may contain itself and a constant may not.
    pub fields: fn() -> &'static [FieldInfo],
    /// Both are for a field that is [present](Self::present).
    pub get: fn(&dyn AnyValue, usize) -> &dyn AnyValue,
    pub get_mut: fn(&mut dyn AnyValue, usize) -> &mut dyn AnyValue,
}

/// What kind of type has a layout.
#[derive(Clone, Copy)]
pub enum LayoutKind {
    /// A struct or a tuple.
    Record,
    /// A derived enum or a `Result`: its variants, and which of them a value is.
    Enum(&'static [VariantInfo], fn(&dyn AnyValue) -> usize),
    /// Its one field is what it points to.
    Box,
    /// The same, but `get_mut` may clone that.
    Arc,
}

/// One field, as the derive describes it.
pub struct FieldInfo {
    /// Without any `r#`. A field with no name has its position.
    pub name: &'static str,
    /// Whether it has `#[mutekt(key)]`.
    pub is_key: bool,
    /// The shape of its value.
    pub shape: Shape,
}

/// One variant, as the derive describes it.
pub struct VariantInfo {
    /// Without any `r#`.
    pub name: &'static str,
    /// Its share of the enum's fields.
    pub fields: Range<usize>,
}

impl Layout {
    /// The equality of a struct.
    pub fn same_fields(&self, a: &dyn AnyValue, b: &dyn AnyValue) -> bool {
        let mut fields = (self.fields)().iter().enumerate();
        fields.all(|(index, field)| field.shape.same((self.get)(a, index), (self.get)(b, index)))
    }

    /// Empty unless it is an enum's.
    pub fn variants(&self) -> &'static [VariantInfo] {
        match self.kind {
            LayoutKind::Enum(variants, _) => variants,
            _ => &[],
        }
    }

    /// Any other type than an enum has one variant.
    pub fn variant_of(&self, value: &dyn AnyValue) -> usize {
        match self.kind {
            LayoutKind::Enum(_, variant_of) => variant_of(value),
            _ => 0,
        }
    }

    /// The fields that `value` has.
    pub fn present(&self, value: &dyn AnyValue) -> Range<usize> {
        match self.kind {
            LayoutKind::Enum(variants, variant_of) => variants[variant_of(value)].fields.clone(),
            _ => 0..(self.fields)().len(),
        }
    }

    /// The fields that both have, or `None` if they are of two variants.
    pub fn common(&self, a: &dyn AnyValue, b: &dyn AnyValue) -> Option<Range<usize>> {
        (self.variant_of(a) == self.variant_of(b)).then(|| self.present(a))
    }

    /// Which field of `value` has `#[mutekt(key)]`.
    pub fn key_of(&self, value: &dyn AnyValue) -> Option<usize> {
        let fields = (self.fields)();
        self.present(value).find(|&index| fields[index].is_key)
    }
}

/// A layout at one place, where more may be known of its fields than their types tell.
#[derive(Clone, Copy)]
pub(crate) struct Parts {
    pub layout: &'static Layout,
    known: &'static [Shape],
}

impl Parts {
    pub fn new(layout: &'static Layout, known: &'static [Shape]) -> Self {
        Self { layout, known }
    }

    pub fn shape(self, index: usize) -> &'static Shape {
        let declared = || &(self.layout.fields)()[index].shape;
        self.known.get(index).unwrap_or_else(declared)
    }

    pub fn get(self, value: &dyn AnyValue, index: usize) -> &dyn AnyValue {
        (self.layout.get)(value, index)
    }

    pub fn get_mut(self, value: &mut dyn AnyValue, index: usize) -> &mut dyn AnyValue {
        (self.layout.get_mut)(value, index)
    }

    /// Whether it pays to look before calling `get_mut`.
    pub fn are_shared(self) -> bool {
        matches!(self.layout.kind, LayoutKind::Arc)
    }

    pub fn same(self, a: &dyn AnyValue, b: &dyn AnyValue) -> bool {
        let is_same = |index| {
            let (a, b) = (self.get(a, index), self.get(b, index));
            (self.are_shared() && std::ptr::addr_eq(a, b)) || self.shape(index).same(a, b)
        };
        (self.layout.common(a, b)).is_some_and(|mut common| common.all(is_same))
    }
}

/// The equality of a shape that has parts.
pub(crate) fn same_parts(shape: &Shape, a: &dyn AnyValue, b: &dyn AnyValue) -> bool {
    shape.parts().is_some_and(|parts| parts.same(a, b))
}
