//! One of a few values.

use std::sync::Arc;

use super::field::About;
use crate::{
    handles::{Binding, Mutable, Readable},
    reflect::value::StateValue,
};

/// The control of an enum: a list of labels, of which one is selected.
#[derive(Clone, Debug)]
pub struct ChoiceControl {
    labels: Arc<[String]>,
    selected: Binding<Option<usize>>,
}

impl ChoiceControl {
    pub(super) fn new<T: StateValue>(
        place: &Mutable<T>,
        values: Vec<T>,
        labels: Vec<String>,
        about: &About,
    ) -> Self {
        let values: Arc<[T]> = values.into();
        let (listed, target, is_read_only) = (values.clone(), place.clone(), about.is_read_only);
        let selected = place
            .map(move |value| listed.iter().position(|choice| choice == value))
            .with_setter(move |index| {
                if !is_read_only && let Some(value) = index.and_then(|index| values.get(index)) {
                    target.set(value.clone());
                }
            });
        Self::of_binding(labels, selected)
    }

    pub(super) fn of_binding(labels: Vec<String>, selected: Binding<Option<usize>>) -> Self {
        Self {
            labels: labels.into(),
            selected,
        }
    }

    /// What to show for each choice.
    pub fn labels(&self) -> &[String] {
        &self.labels
    }

    /// The index of the selected label, or `None` if the value is not among the choices.
    pub fn selected(&self) -> &Binding<Option<usize>> {
        &self.selected
    }
}
