//! The user's own controls.

use std::any::TypeId;
use std::collections::HashMap;
use std::fmt;

use super::{FormField, OptionalControl, ParsedControl};
use crate::handles::{PlaceId, Readable};

/// The controls that a user supplies for a generated screen. `R` is an adapter's way to draw one.
#[derive(Clone)]
pub struct Overrides<R> {
    fields: HashMap<PlaceId, R>,
    types: HashMap<TypeId, R>,
}

impl<R> Overrides<R> {
    /// Uses `control` for this one field.
    pub fn for_field(&mut self, field: &impl Readable, control: R) {
        self.fields.insert(field.place_id(), control);
    }

    /// Uses `control` for every field whose value is a `V`.
    pub fn for_type<V: 'static>(&mut self, control: R) {
        self.types.insert(TypeId::of::<V>(), control);
    }

    /// The field's own control, or else that of its type.
    pub fn find(&self, field: &FormField) -> Option<&R> {
        let own = self.fields.get(&field.place_id());
        own.or_else(|| self.types.get(&field.value_type()))
    }

    /// One box to show in place of an option's switch and field, in which blank text is `None`.
    ///
    /// There is one for a type that is typed and has no default, such as a URL, which a switch could
    /// not turn on. There is none if the user has a control for the inside.
    pub fn box_for<'a>(&self, option: &'a OptionalControl) -> Option<&'a ParsedControl> {
        let (inside, text_box) = option.as_box.as_ref()?;
        let has_own = self.types.contains_key(inside)
            || option
                .inner()
                .is_some_and(|inner| self.find(&inner).is_some());
        (!has_own).then_some(text_box)
    }

    /// Like [`find`](Self::find), for a control that is an `FnMut`.
    pub fn find_mut(&mut self, field: &FormField) -> Option<&mut R> {
        let own = self.fields.get_mut(&field.place_id());
        own.or_else(|| self.types.get_mut(&field.value_type()))
    }
}

impl<R> Default for Overrides<R> {
    fn default() -> Self {
        Self {
            fields: HashMap::new(),
            types: HashMap::new(),
        }
    }
}

impl<R> fmt::Debug for Overrides<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Overrides")
            .field("fields", &self.fields.len())
            .field("types", &self.types.len())
            .finish()
    }
}
