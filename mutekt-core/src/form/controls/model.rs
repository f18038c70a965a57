//! What the derive's output calls to describe a model's fields. None of it is public API.

use std::any::Any;
use std::marker::PhantomData;
use std::sync::Arc;

use super::editor::Built;
use super::field::About;
use super::ranges::{HasRange, IntoLimits};
use super::words::{in_words, reflow};
use super::{Control, Editor, FormField};
use crate::{
    handles::Mutable,
    model::MutableModel,
    reflect::{layout::FieldInfo, value::StateValue},
};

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
        let about = options.attributes.about(&M::__fields()[index], self.about);
        let field = FormField::new(self.model.field_at(index), editor, about);
        match options.attributes.is_skipped {
            true => self.skipped.push(field),
            false => self.shown.push(field),
        }
    }
}

/// The form attributes of a field.
#[derive(Default)]
pub(super) struct Attributes {
    pub label: Option<&'static str>,
    docs: &'static [&'static str],
    limits: Option<Arc<dyn Any + Send + Sync>>,
    is_multiline: bool,
    is_read_only: bool,
    pub is_skipped: bool,
}

impl Attributes {
    pub fn about(&self, field: &FieldInfo, around: &About) -> About {
        let mut about = around.of_field(field.name);
        about.label = match (self.label, field.name.parse::<usize>()) {
            (Some(label), _) => label.to_owned(),
            (None, Ok(position)) => (position + 1).to_string(),
            (None, Err(_)) => in_words(field.name),
        };
        about.help = reflow(self.docs);
        about.is_read_only |= self.is_read_only || field.is_key;
        about.is_multiline = self.is_multiline;
        about.limits.clone_from(&self.limits);
        about
    }
}

/// The form attributes of a field of type `T`. Most methods are named for an attribute.
pub struct FormOptions<T: StateValue> {
    pub(super) attributes: Attributes,
    field_type: PhantomData<T>,
}

#[allow(missing_docs, clippy::new_without_default)]
impl<T: StateValue> FormOptions<T> {
    pub fn new() -> Self {
        Self {
            attributes: Attributes::default(),
            field_type: PhantomData,
        }
    }

    pub fn doc(mut self, docs: &'static [&'static str]) -> Self {
        self.attributes.docs = docs;
        self
    }

    pub fn label(mut self, label: &'static str) -> Self {
        self.attributes.label = Some(label);
        self
    }

    pub fn range(mut self, range: impl IntoLimits<T::Number>) -> Self
    where
        T: HasRange,
    {
        self.attributes.limits = Some(Arc::new(range.into_limits()));
        self
    }

    pub fn multiline(mut self) -> Self {
        self.attributes.is_multiline = true;
        self
    }

    pub fn read_only(mut self) -> Self {
        self.attributes.is_read_only = true;
        self
    }

    pub fn skip(mut self) -> Self {
        self.attributes.is_skipped = true;
        self
    }
}
