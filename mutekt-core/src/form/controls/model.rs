//! What the derives' output calls to describe a model or an enum. None of it is public API.

use std::any::Any;
use std::marker::PhantomData;
use std::sync::Arc;

use super::editor::{BuildList, Built};
use super::field::About;
use super::ranges::{HasRange, IntoLimits};
use super::value::editor_by_type_id;
use super::{Control, Editor, FormField, FormValue, ListControl};
use crate::{Keyed, Mutable, MutableModel, StateValue};

/// Finds out what `T` can do without requiring it: an inherent function wins where its bound
/// holds, and [`FormFallback`]'s is used where it does not.
pub struct FormProbe<T>(PhantomData<T>);

impl<T: FormValue> FormProbe<T> {
    /// The type's own editor.
    pub fn editor() -> Editor<T> {
        T::editor()
    }
}

impl<T: StateValue + Default> FormProbe<T> {
    /// Starts new values from the default.
    pub fn with_default(editor: Editor<T>) -> Editor<T> {
        editor.starting_from(T::default)
    }
}

impl<T: Keyed> FormProbe<T> {
    /// Follows the rows of a `Vec` by key.
    pub fn with_key(editor: Editor<T>) -> Editor<T> {
        Editor {
            keyed_vec: Some(ListControl::of_keyed_vec as BuildList<Vec<T>, T>),
            key_of: Some(key_field),
            ..editor
        }
    }
}

/// What [`FormProbe`] does for a type that lacks a trait.
#[allow(missing_docs)]
pub trait FormFallback<T: StateValue> {
    fn editor() -> Editor<T> {
        editor_by_type_id()
    }

    fn with_default(editor: Editor<T>) -> Editor<T> {
        editor
    }

    fn with_key(editor: Editor<T>) -> Editor<T> {
        editor
    }
}

impl<T: StateValue> FormFallback<T> for FormProbe<T> {}

fn key_field<M: MutableModel>(row: &mut M) -> &mut dyn Any {
    let index = M::__fields().iter().position(|field| field.is_key);
    row.__field_mut(index.expect("only a model with a key field is `Keyed`"))
}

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

/// The form attributes of a field of type `T`. Each method is named for its attribute.
pub struct FormOptions<T> {
    label: Option<&'static str>,
    docs: &'static [&'static str],
    limits: Option<Arc<dyn Any + Send + Sync>>,
    is_multiline: bool,
    is_read_only: bool,
    is_skipped: bool,
    field: PhantomData<T>,
}

#[allow(missing_docs, clippy::new_without_default)]
impl<T> FormOptions<T> {
    pub fn new() -> Self {
        Self {
            label: None,
            docs: &[],
            limits: None,
            is_multiline: false,
            is_read_only: false,
            is_skipped: false,
            field: PhantomData,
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

/// A field's or a variant's name as a label: `api_key` is "Api key", and `UseHTTPProxy` is
/// "Use HTTP proxy".
pub fn in_words(name: &str) -> String {
    let mut words = Vec::new();
    for part in name.split('_').filter(|part| !part.is_empty()) {
        let letters: Vec<char> = part.chars().collect();
        let mut word = String::new();
        for (at, &letter) in letters.iter().enumerate() {
            let before_lowercase = letters.get(at + 1).is_some_and(|next| next.is_lowercase());
            let starts_a_word = at > 0
                && letter.is_uppercase()
                && (letters[at - 1].is_lowercase() || before_lowercase);
            if starts_a_word {
                words.push(std::mem::take(&mut word));
            }
            word.push(letter);
        }
        words.push(word);
    }

    let is_acronym = |word: &str| !word.chars().any(char::is_lowercase);
    let words = words.into_iter().map(|word| {
        if is_acronym(&word) {
            word
        } else {
            word.to_lowercase()
        }
    });
    let sentence = words.collect::<Vec<_>>().join(" ");
    let mut letters = sentence.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters).collect()
}

/// The first paragraph of a doc comment, on one line. The rest is for programmers.
fn reflow(docs: &[&str]) -> Option<String> {
    let lines = docs.iter().flat_map(|doc| doc.split('\n')).map(str::trim);
    let paragraph: Vec<_> = lines
        .skip_while(|line| line.is_empty())
        .take_while(|line| !line.is_empty())
        .collect();
    (!paragraph.is_empty()).then(|| paragraph.join(" "))
}
