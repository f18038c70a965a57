//! How one type is edited.

use std::any::type_name;
use std::fmt;
use std::sync::Arc;

use super::field::About;
use super::makers::Make;
use super::parsed::TextBoxes;
use super::{ChoiceControl, Control, FormField, ListControl, ParsedControl};
use crate::handles::Mutable;
use crate::reflect::value::{AnyValue, StateValue};
use crate::text::Codec;

/// How a generated screen edits a `T`: the result of [`FormValue::editor`](super::FormValue::editor).
pub struct Editor<T: StateValue> {
    pub(super) build: Box<Build<T>>,
    pub(super) blank: Option<Make<T>>,
    /// The key field of a row.
    pub(super) key_of: Option<fn(&mut T) -> &mut dyn AnyValue>,
    /// Set where rows of a `Vec` can be followed by key.
    pub(super) keyed_vec: Option<BuildList<Vec<T>, T>>,
    /// Set where the value is edited as text.
    pub(super) text_boxes: Option<TextBoxes<T>>,
}

pub(super) type MakeEditor<T> = fn() -> Editor<T>;
type Build<T> = dyn Fn(&Mutable<T>, &About) -> Built;
pub(super) type BuildList<C, T> = fn(&Mutable<C>, fn() -> Editor<T>, &About) -> ListControl;

pub(super) struct Built {
    pub control: Control,
    /// Not shown, but a validator may still name them.
    #[cfg_attr(not(feature = "garde"), allow(dead_code))]
    pub skipped: Vec<FormField>,
}

impl<T: StateValue> Editor<T> {
    /// No built-in control: each screen supplies one.
    pub fn custom() -> Self {
        Self::of(|_, _| Control::Custom)
    }

    /// A text box in the format that `codec` gives.
    ///
    /// ```
    /// use mutekt_core::{form::Editor, prelude::*, text::Codec};
    ///
    /// #[derive(Clone, PartialEq)]
    /// struct Euros(f64);
    ///
    /// impl FormValue for Euros {
    ///     fn editor() -> Editor<Self> {
    ///         Editor::text(|| Codec::fixed(2).with_suffix(" €").wrapped(Euros, |euros| euros.0))
    ///     }
    /// }
    /// ```
    pub fn text(codec: fn() -> Codec<T>) -> Self {
        Self {
            text_boxes: Some(TextBoxes::new(codec)),
            ..Self::of(move |place, about| {
                Control::Parsed(ParsedControl::of_field(place, codec, about))
            })
        }
    }

    /// A choice of labelled values. A new value starts as the first.
    pub fn choice(choices: impl IntoIterator<Item = (T, impl Into<String>)>) -> Self {
        let labelled = choices
            .into_iter()
            .map(|(value, label)| (value, label.into()));
        let (values, labels): (Vec<T>, Vec<String>) = labelled.unzip();
        let first = values.first().cloned();
        let editor = Self::of(move |place, about| {
            Control::Choice(ChoiceControl::new(
                place,
                values.clone(),
                labels.clone(),
                about,
            ))
        });
        match first {
            Some(first) => editor.starting_from(move || first.clone()),
            None => editor,
        }
    }

    /// Sets the value of a row that is added, or of an option that is switched on.
    #[must_use]
    pub fn starting_from(self, make: impl Fn() -> T + Send + Sync + 'static) -> Self {
        Self {
            blank: Some(Arc::new(make)),
            ..self
        }
    }

    pub(super) fn of(control: impl Fn(&Mutable<T>, &About) -> Control + 'static) -> Self {
        Self::building(move |place, about| Built {
            control: control(place, about),
            skipped: Vec::new(),
        })
    }

    pub(super) fn building(build: impl Fn(&Mutable<T>, &About) -> Built + 'static) -> Self {
        Self {
            build: Box::new(build),
            blank: None,
            key_of: None,
            keyed_vec: None,
            text_boxes: None,
        }
    }
}

impl<T: StateValue> fmt::Debug for Editor<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Editor<{}>", type_name::<T>())
    }
}
