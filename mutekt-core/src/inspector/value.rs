//! A value with all that is known of its type: its shape, and how to show it.

use std::{cell::RefCell, ptr};

use crate::reflect::{
    items::{Items, ItemsKind},
    layout::{LayoutKind, Parts},
    look::Look,
    shape::{Inside, Shape},
    value::AnyValue,
};

const UNKNOWN: &Look = &Look::new(None);

#[derive(Clone, Copy)]
pub(super) struct Type {
    pub shape: &'static Shape,
    pub look: &'static Look,
    /// It is a secret, or lies inside one.
    pub is_secret: bool,
}

/// What a type is made of. A secret is made of nothing.
pub(super) enum Makeup {
    Leaf,
    Pointer(Parts),
    /// A struct, a tuple or an enum.
    Fields(Parts),
    /// With the type of the inside.
    Option(&'static Items, Type),
    /// With the type of a row.
    Rows(&'static Items, Type),
}

impl Type {
    pub fn of(shape: &'static Shape) -> Self {
        Self {
            shape,
            look: shape.look.unwrap_or(UNKNOWN),
            is_secret: shape.blank.is_some(),
        }
    }

    /// The type of the part at `index`. A container's items are its part 0.
    pub fn part(self, shape: &'static Shape, index: usize) -> Self {
        Self {
            look: (shape.look.or(self.look.parts.get(index))).unwrap_or(UNKNOWN),
            ..self.projected(shape)
        }
    }

    /// The type of a part that may be any.
    pub fn projected(self, shape: &'static Shape) -> Self {
        Self {
            is_secret: self.is_secret || shape.blank.is_some(),
            ..Self::of(shape)
        }
    }

    pub fn field(self, parts: Parts, index: usize) -> Self {
        self.part(parts.shape(index), index)
    }

    pub fn item(self) -> Self {
        self.part(self.shape.of_items(), 0)
    }

    /// Also in a map's keys and in a set, where nothing else looks but a generated control would.
    pub fn can_hold_secret(self) -> bool {
        let search = SecretSearch::default();
        self.is_secret || search.in_shape(self.shape, false) || search.in_look(self.look)
    }

    pub fn makeup(self) -> Makeup {
        let inside = match (self.shape.inside, self.look.holder) {
            _ if self.is_secret => Inside::Nothing,
            (Inside::Nothing, Some(holder)) => holder.inside(),
            (inside, _) => inside,
        };
        let parts = match inside {
            Inside::Nothing => return Makeup::Leaf,
            Inside::Items(items, _) if matches!(items.kind, ItemsKind::Option) => {
                return Makeup::Option(items, self.item());
            }
            Inside::Items(items, _) => return Makeup::Rows(items, self.item()),
            Inside::Fields(layout) => Parts::new(layout, &[]),
            Inside::Parts(layout, shapes) => Parts::new(layout, shapes),
        };
        match parts.layout.kind {
            LayoutKind::Box | LayoutKind::Arc => Makeup::Pointer(parts),
            _ => Makeup::Fields(parts),
        }
    }

    pub fn with(self, value: &dyn AnyValue) -> Value<'_> {
        Value { ty: self, value }
    }
}

/// Holds the printed shapes that it has been through, since a model may hold a set of its own type.
#[derive(Default)]
struct SecretSearch(RefCell<Vec<&'static Shape>>);

impl SecretSearch {
    /// `is_printed` inside a set, a ring or a key, whose `Debug` would print a generic field too.
    fn in_shape(&self, shape: &Shape, is_printed: bool) -> bool {
        let in_field = |look: &Look| (is_printed && look.debug.is_none()) || self.in_look(look);
        shape.has_part(&|part| {
            part.blank.is_some()
                || part.look.is_some_and(in_field)
                || part.key.is_some_and(|key| self.in_printed(&key.shape))
        })
    }

    fn in_look(&self, look: &Look) -> bool {
        look.printed.is_some_and(|items| self.in_printed(items))
            || look.parts.iter().any(|part| self.in_look(part))
    }

    fn in_printed(&self, shape: &'static Shape) -> bool {
        if self.0.borrow().iter().any(|seen| ptr::eq(*seen, shape)) {
            return false;
        }
        self.0.borrow_mut().push(shape);
        self.in_shape(shape, true)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    pub ty: Type,
    pub value: &'a dyn AnyValue,
}

impl Value<'_> {
    pub fn field(self, parts: Parts, index: usize) -> Self {
        (self.ty.field(parts, index)).with(parts.get(self.value, index))
    }

    /// What is inside its pointers, and inside its options that hold something.
    pub fn unwrapped(self) -> Self {
        match self.ty.makeup() {
            Makeup::Pointer(parts) => self.field(parts, 0).unwrapped(),
            Makeup::Option(items, inside) => match items.values(self.value).pop() {
                Some(value) => inside.with(value).unwrapped(),
                None => self,
            },
            _ => self,
        }
    }
}
