//! What the derive could see of a type: how to compare it, and what is inside it.

use std::any::TypeId;

use super::{
    items::Items,
    keys::KeyTraits,
    layout::{Layout, Parts},
    value::{AnyValue, StateValue},
};

/// It takes the shape too, since the type of a tuple does not tell how its items compare.
pub(crate) type Equality = fn(&Shape, &dyn AnyValue, &dyn AnyValue) -> bool;

/// Describes the value at one place.
#[derive(Clone, Copy)]
pub struct Shape {
    equality: Equality,
    /// The equality is `==` all through, and nothing inside is secret.
    pub(super) is_plain: bool,
    pub(super) is_no_undo: bool,
    pub(crate) inside: Inside,
    /// On a key field, that of its own type. On a map, that of its keys.
    pub(crate) key: Option<&'static KeyTraits>,
    /// Present on a secret field: resets it to its default.
    pub(crate) blank: Option<fn(&mut dyn AnyValue)>,
    /// Present on a field.
    #[cfg(feature = "inspector")]
    pub(crate) look: Option<&'static super::look::Look>,
}

#[derive(Clone, Copy)]
pub(crate) enum Inside {
    Nothing,
    /// A derived struct or enum.
    Fields(&'static Layout),
    /// A tuple, a `Result` or a pointer, and the shapes of its parts.
    Parts(&'static Layout, &'static [Shape]),
    /// A container, and the shape of its items.
    Items(&'static Items, &'static Shape),
}

impl Shape {
    /// A type that we cannot see into: `==` decides.
    pub(crate) const OPAQUE: Self = Self::plain(Inside::Nothing);

    /// Secret, but never saved or undone, so that nothing needs its default.
    pub(crate) const SECRET_DRAFT: Self = Self {
        blank: Some(|_| {}),
        ..Self::OPAQUE
    };

    pub(crate) const fn new(equality: Equality, inside: Inside) -> Self {
        Self {
            equality,
            is_plain: false,
            is_no_undo: false,
            inside,
            key: None,
            blank: None,
            #[cfg(feature = "inspector")]
            look: None,
        }
    }

    pub(super) const fn plain(inside: Inside) -> Self {
        Self {
            is_plain: true,
            ..Self::new(|_, a, b| a.equals(b), inside)
        }
    }

    /// `#[mutekt(eq = ..)]`.
    pub const fn compared_by(self, equality: Equality) -> Self {
        Self {
            equality,
            is_plain: false,
            ..self
        }
    }

    /// `#[mutekt(secret)]`.
    pub const fn secret<T: StateValue + CanBeSecret>(self) -> Self {
        Self {
            blank: Some(|value| *value.cast_mut() = T::default()),
            is_plain: false,
            ..self
        }
    }

    /// `#[mutekt(no_undo)]`.
    pub const fn no_undo(self) -> Self {
        Self {
            is_no_undo: true,
            ..self
        }
    }

    /// For a key field or a map.
    pub const fn with_key(self, key: &'static KeyTraits) -> Self {
        Self {
            key: Some(key),
            ..self
        }
    }

    /// Whether it passes `test`, or any shape inside it does.
    pub(crate) fn has_part(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        fn search(shape: &Shape, test: &dyn Fn(&Shape) -> bool, seen: &mut Vec<TypeId>) -> bool {
            test(shape)
                || match shape.inside {
                    Inside::Nothing => false,
                    Inside::Items(_, item) => search(item, test, seen),
                    Inside::Parts(_, parts) => parts.iter().any(|part| search(part, test, seen)),
                    Inside::Fields(layout) if seen.contains(&layout.type_id) => false,
                    Inside::Fields(layout) => {
                        seen.push(layout.type_id);
                        let mut fields = (layout.fields)().iter();
                        fields.any(|field| search(&field.shape, test, seen))
                    }
                }
        }
        search(self, test, &mut Vec::new())
    }

    /// The equality that decides who is notified.
    #[inline]
    pub(crate) fn same(&self, a: &dyn AnyValue, b: &dyn AnyValue) -> bool {
        (self.equality)(self, a, b)
    }

    /// The shape of what a container holds.
    pub(crate) fn of_items(&self) -> &'static Self {
        match self.inside {
            Inside::Items(_, shape) => shape,
            _ => &Self::OPAQUE,
        }
    }

    /// What it is made of, unless it is a container or opaque.
    pub(crate) fn parts(&self) -> Option<Parts> {
        match self.inside {
            Inside::Fields(layout) => Some(Parts::new(layout, &[])),
            Inside::Parts(layout, shapes) => Some(Parts::new(layout, shapes)),
            Inside::Nothing | Inside::Items(..) => None,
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
