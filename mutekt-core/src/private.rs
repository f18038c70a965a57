//! What the derive's output calls. None of it is public API.

use std::hash::Hash;

pub use crate::form::controls::{
    model::{FormFields, FormOptions, model_editor},
    probe::{FormProbe, form_probes},
    variant_fields::{NewFields, VariantFields, VariantOptions, enum_editor},
    words::in_words,
};
pub use crate::handles::variant::{HandleKind, VariantHandles};
pub use crate::reflect::{
    keys::KeyTraits,
    layout::{FieldInfo, LayoutKind, VariantInfo},
    look::Look,
    spelled::{Misread, Spelled},
    structured::{OpaqueShape, Probe},
    value::AnyValue,
};
use crate::{
    model::{Field, FieldBuilder, Kind, ModelEnum, MutableModel},
    reflect::value::StateValue,
};

pub fn build<M: MutableModel, T: StateValue, B: FieldBuilder<M>>(
    builder: &mut B,
    index: usize,
) -> <B::Kind as Kind>::Of<T> {
    builder.field::<T>(Field::at(index))
}

pub const fn enum_kind<E: ModelEnum>(variants: &'static [VariantInfo]) -> LayoutKind {
    LayoutKind::Enum(variants, |value| value.cast::<E>().__variant_index())
}

pub fn compare<T: 'static>(a: &dyn AnyValue, b: &dyn AnyValue, eq: fn(&T, &T) -> bool) -> bool {
    eq(a.cast(), b.cast())
}

#[cold]
pub fn no_such_field() -> ! {
    unreachable!("the value has no field or variant with this index")
}

pub const fn check_field<T: StateValue>() {}

pub const fn check_key<T: CanBeKey>() {}

pub const fn check_model<T: CanBeModel>() {}

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a key",
    label = "a key must be `Eq + Hash`",
    note = "derive `Eq` and `Hash` for it, or use an integer or a `String`"
)]
pub trait CanBeKey {}

#[diagnostic::do_not_recommend]
impl<T: Eq + Hash> CanBeKey for T {}

/// `Send` and `Sync` follow from the fields, which are checked one by one.
#[diagnostic::on_unimplemented(
    message = "a model must be `Clone` and `PartialEq`, and `{Self}` is not",
    label = "add `#[derive(Clone, PartialEq)]`"
)]
pub trait CanBeModel {}

#[diagnostic::do_not_recommend]
impl<T: Clone + PartialEq> CanBeModel for T {}
