//! What the derive's output calls to describe a model's fields. None of it is public API.

use std::any::Any;
use std::marker::PhantomData;
use std::sync::Arc;

use super::editor::Built;
use super::field::About;
use super::ranges::{HasRange, IntoLimits};
use super::words::{in_words, reflow};
use super::{Control, Editor, FormField};
use crate::{handles::Mutable, model::MutableModel, reflect::value::StateValue};

/// The editor of a model whose fields `describe` lists, in the order of declaration.
pub fn model_editor<M: MutableModel>(describe: fn(&mut FormFields<'_, M>)) -> Editor<M> {
    Editor::building(move |model, about| {
        let mut fields = FormFields {
            model,
            about,
            shown: Vec::new(),
            skipped: Vec::new(),
        };
        describe(&mut fields);
        Built {
            control: Control::Group(fields.shown),
            skipped: fields.skipped,
        }
    })
}

/// Collects the fields of one model.
pub struct FormFields<'a, M: MutableModel> {
    model: &'a Mutable<M>,
    about: &'a About,
    shown: Vec<FormField>,
    skipped: Vec<FormField>,
}

impl<M: MutableModel> FormFields<'_, M> {
    /// The next field, which has neither form attributes nor a doc comment.
    pub fn plain<T: StateValue>(&mut self, editor: fn() -> Editor<T>) {
        self.with(editor, FormOptions::new());
    }

    /// The next field.
    pub fn with<T: StateValue>(&mut self, editor: fn() -> Editor<T>, options: FormOptions<T>) {
        let index = self.shown.len() + self.skipped.len();
        let info = &M::__fields()[index];

        let mut about = self.about.of_field(info.name);
        about.label = options
            .label
            .map_or_else(|| in_words(info.name), str::to_owned);
        about.help = reflow(options.docs);
        about.is_read_only |= options.is_read_only || info.is_key;
        about.is_multiline = options.is_multiline;
        about.limits = options.limits;

        let field = FormField::new(self.model.field_at(index), editor, about);
        match options.is_skipped {
            true => self.skipped.push(field),
            false => self.shown.push(field),
        }
    }
}

/// The form attributes of a field of type `T`. Most methods are named for an attribute.
pub struct FormOptions<T: StateValue> {
    label: Option<&'static str>,
    docs: &'static [&'static str],
    limits: Option<Arc<dyn Any + Send + Sync>>,
    is_multiline: bool,
    is_read_only: bool,
    is_skipped: bool,
    field_type: PhantomData<T>,
}

#[allow(missing_docs, clippy::new_without_default)]
impl<T: StateValue> FormOptions<T> {
    pub fn new() -> Self {
        Self {
            label: None,
            docs: &[],
            limits: None,
            is_multiline: false,
            is_read_only: false,
            is_skipped: false,
            field_type: PhantomData,
        }
    }

    pub fn doc(self, docs: &'static [&'static str]) -> Self {
        Self { docs, ..self }
    }

    pub fn label(self, label: &'static str) -> Self {
        Self {
            label: Some(label),
            ..self
        }
    }

    pub fn range(self, range: impl IntoLimits<T::Number>) -> Self
    where
        T: HasRange,
    {
        Self {
            limits: Some(Arc::new(range.into_limits())),
            ..self
        }
    }

    pub fn multiline(self) -> Self {
        Self {
            is_multiline: true,
            ..self
        }
    }

    pub fn read_only(self) -> Self {
        Self {
            is_read_only: true,
            ..self
        }
    }

    pub fn skip(self) -> Self {
        Self {
            is_skipped: true,
            ..self
        }
    }
}
