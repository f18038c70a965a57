//! Finds the control of one place for the inspector, with no form around it.
//!
//! The fields on the way are on no screen, so a long list or map describes none of its other rows.

use std::{any::Any, sync::Arc};

use super::{Control, FormField, FormValue, field::About};
use crate::handles::{Mutable, Readable};

/// Takes a key or a position, and whether it is a position.
pub(super) type FindRow = Arc<dyn Fn(&dyn Any, bool) -> Option<FormField> + Send + Sync>;

impl FormField {
    pub(crate) fn of_model<T: FormValue>(model: Mutable<T>) -> Self {
        Self::new(model, T::editor, About::root(None, Default::default()))
    }

    pub(crate) fn field_named(&self, name: &str) -> Option<Self> {
        let whole = self.unwrapped()?;
        let fields = match whole.control() {
            Control::Group(fields) => [fields, whole.skipped_fields()].concat(),
            Control::Variant(variant) => variant.fields().get(),
            _ => return None,
        };
        fields.into_iter().find(|field| field.name() == name)
    }

    /// The row with this key, or at this position.
    pub(crate) fn find_row(&self, key: &dyn Any, is_position: bool) -> Option<Self> {
        match self.unwrapped()?.control() {
            Control::List(list) => list.find_row.as_ref()?(key, is_position),
            _ => None,
        }
    }

    /// What is inside its options and boxes, which a path does not name.
    fn unwrapped(&self) -> Option<Self> {
        match self.control() {
            Control::Optional(option) => option.inner()?.unwrapped(),
            Control::Boxed(inside) => inside.unwrapped(),
            _ => Some(self.clone()),
        }
    }
}
