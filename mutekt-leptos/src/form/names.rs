//! What the fields of a generated form are called.

use leptos::prelude::TextProp;
use mutekt_core::form::{Control, FormField};
use mutekt_core::text::Message;

use crate::locale::reworded;

#[derive(Clone)]
pub(super) struct Names {
    pub(super) label: TextProp,
    /// For its control's `name`, unique in the form: `email`, `billing.city`, `guests[0].name`.
    pub(super) path: TextProp,
    /// It is not inside a list, an option, a variant or a box, and so is among the [`FixedNames`].
    pub(super) is_fixed: bool,
}

impl Names {
    /// For what is inside the field, and comes and goes.
    pub(super) fn unfixed(self) -> Self {
        Self {
            is_fixed: false,
            ..self
        }
    }

    pub(super) fn attribute(&self) -> impl Fn() -> String + Clone + use<> {
        let path = self.path.clone();
        move || path.get().to_string()
    }
}

/// The names of the fields that a form always has, those of nested models included.
pub(super) struct FixedNames(Vec<&'static str>);

impl FixedNames {
    pub(super) fn of(root: &FormField) -> Self {
        let (mut names, mut waiting) = (Vec::new(), vec![root]);
        while let Some(field) = waiting.pop() {
            names.push(field.name());
            if let Control::Group(fields) = field.control() {
                waiting.extend(fields);
            }
        }
        Self(names)
    }

    pub(super) fn count(&self, name: &str) -> usize {
        self.0.iter().filter(|fixed| **fixed == name).count()
    }

    /// A field goes by its own name wherever that is enough.
    pub(super) fn names_of(&self, field: &FormField, parent: Option<&Names>) -> Names {
        let (name, is_fixed) = (field.name(), parent.is_none_or(|parent| parent.is_fixed));
        let is_position = name.parse::<usize>().is_ok();
        let parent = parent.filter(|_| !is_fixed || is_position || self.count(name) > 1);
        Names {
            label: reworded(field.label(), |label| Message::Label(label)),
            path: match parent.map(|parent| parent.path.clone()) {
                Some(parent) => (move || match &*parent.get() {
                    "" => name.to_owned(),
                    parent => format!("{parent}.{name}"),
                })
                .into(),
                None => name.into(),
            },
            is_fixed,
        }
    }
}
