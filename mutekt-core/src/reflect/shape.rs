//! What the derive could see of a type: how to compare it, and what is inside it.

use std::any::TypeId;

use super::value::{AnyValue, StateValue};

type Equality = fn(&dyn AnyValue, &dyn AnyValue) -> bool;

/// Describes the value at one place.
#[derive(Clone, Copy)]
pub struct Shape {
    /// The equality that decides who is notified.
    pub(crate) same: Equality,
    pub(crate) inside: Inside,
    /// Present on a secret field: resets it to its default.
    pub(crate) blank: Option<fn(&mut dyn AnyValue)>,
}

#[derive(Clone, Copy)]
pub(crate) enum Inside {
    Nothing,
    Fields(&'static Layout),
    Items(&'static Items),
}

/// The fields of a model.
pub struct Layout {
    pub type_id: TypeId,
    /// A function, since a model may contain itself and a constant may not.
    pub fields: fn() -> &'static [FieldInfo],
    pub get: fn(&dyn AnyValue, usize) -> &dyn AnyValue,
    pub get_mut: fn(&mut dyn AnyValue, usize) -> &mut dyn AnyValue,
}

/// One field, as the derive describes it.
pub struct FieldInfo {
    /// Without any `r#`.
    pub name: &'static str,
    /// Whether it has `#[mutekt(key)]`.
    pub is_key: bool,
    /// The shape of its value.
    pub shape: Shape,
}

/// An item of a container, with its key if the container is a map.
pub(crate) type Item<'a> = (Option<&'a dyn AnyValue>, &'a dyn AnyValue);
pub(crate) type EditItem<'f> = dyn FnMut(Option<&dyn AnyValue>, &mut dyn AnyValue) + 'f;

/// The items of an option, a sequence or a map.
pub(crate) struct Items {
    pub shape: &'static Shape,
    pub is_option: bool,
    pub list: fn(&dyn AnyValue) -> Vec<Item<'_>>,
    pub edit_each: fn(&mut dyn AnyValue, &mut EditItem),
}

impl Layout {
    pub fn same(&self, a: &dyn AnyValue, b: &dyn AnyValue) -> bool {
        let mut fields = (self.fields)().iter().enumerate();
        fields.all(|(index, field)| (field.shape.same)((self.get)(a, index), (self.get)(b, index)))
    }
}

impl Shape {
    /// A type that we cannot see into: `==` decides.
    pub(crate) const OPAQUE: Self = Self::new(|a, b| a.equals(b), Inside::Nothing);

    pub(crate) const fn new(same: Equality, inside: Inside) -> Self {
        Self {
            same,
            inside,
            blank: None,
        }
    }

    /// `#[mutekt(eq = ..)]`.
    pub const fn compared_by(self, same: Equality) -> Self {
        Self { same, ..self }
    }

    /// `#[mutekt(secret)]`.
    pub const fn secret<T: StateValue + CanBeSecret>(self) -> Self {
        Self {
            blank: Some(|value| *value.cast_mut() = T::default()),
            ..self
        }
    }

    /// The shape of what a container holds.
    pub(crate) fn of_items(&self) -> &'static Self {
        match self.inside {
            Inside::Items(items) => items.shape,
            _ => &Self::OPAQUE,
        }
    }
}

/// `Default`, with an error message of its own.
#[diagnostic::on_unimplemented(
    message = "a secret field must be `Default`, and `{Self}` is not",
    label = "the default stands in for the secret in undo steps and saved files",
    note = "derive `Default` for it, or put it in an `Option`"
)]
pub trait CanBeSecret: Default {}

#[diagnostic::do_not_recommend]
impl<T: Default> CanBeSecret for T {}
