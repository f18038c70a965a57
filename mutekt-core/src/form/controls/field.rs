//! One field of a generated screen.

use std::any::{Any, TypeId, type_name};
use std::fmt;
use std::sync::{Arc, OnceLock};

use super::editor::Built;
use super::list::RowLayout;
use super::{Control, Editor, Makers};
use crate::form::flow_cache::FieldRef;
use crate::form::validation::Validation;
use crate::{
    handles::{Mutable, PlaceId, Readable, StateFlow, sealed::Handle},
    reflect::value::StateValue,
    text::KeptLocale,
};

/// A field of a generated screen: its label, its help, its error and its [`Control`].
///
/// Cheap to clone. Two are equal when they are about one place.
#[derive(Clone)]
pub struct FormField(Arc<Inner<dyn Editable>>);

struct Inner<E: ?Sized> {
    about: About,
    field: FieldRef,
    built: OnceLock<Built>,
    editable: E,
}

/// What the attributes say of a field, and the form that it is in.
#[derive(Clone)]
pub(super) struct About {
    pub name: &'static str,
    pub label: String,
    pub help: Option<String>,
    pub is_read_only: bool,
    pub is_secret: bool,
    pub is_multiline: bool,
    /// The `Limits` of the number that is the field, or is inside it.
    pub limits: Option<Arc<dyn Any + Send + Sync>>,
    pub makers: Arc<Makers>,
    validation: Option<Arc<Validation>>,
}

impl About {
    pub fn root(validation: Option<Arc<Validation>>, makers: Arc<Makers>) -> Self {
        Self {
            name: "",
            label: String::new(),
            help: None,
            is_read_only: false,
            is_secret: false,
            is_multiline: false,
            limits: None,
            makers,
            validation,
        }
    }

    /// False in a description that only serves the form's rules.
    pub fn is_on_screen(&self) -> bool {
        self.validation.is_some()
    }

    pub fn locale(&self) -> KeptLocale {
        let of_form = self.validation.as_ref().map(|it| it.locale.clone());
        of_form.unwrap_or_else(KeptLocale::now)
    }

    /// A row, or what an option holds: the attributes apply to it, and the help is shown once.
    pub fn of_item(&self) -> Self {
        Self {
            help: None,
            ..self.clone()
        }
    }

    pub fn of_field(&self, name: &'static str) -> Self {
        Self {
            name,
            is_read_only: self.is_read_only,
            is_secret: self.is_secret,
            ..Self::root(self.validation.clone(), self.makers.clone())
        }
    }
}

/// A handle and its editor, with their type erased.
pub(super) trait Editable: Send + Sync {
    fn handle(&self) -> &dyn Any;
    fn value_type(&self) -> (TypeId, &'static str);
    fn build(&self, about: &About) -> Built;

    /// The same field as the whole of a form with no rules.
    #[cfg(feature = "inspector")]
    fn on_its_own(&self, _: &About) -> Option<FormField> {
        None
    }
}

impl<T: StateValue> Editable for (Mutable<T>, fn() -> Editor<T>) {
    fn handle(&self) -> &dyn Any {
        &self.0
    }

    fn value_type(&self) -> (TypeId, &'static str) {
        (TypeId::of::<T>(), type_name::<T>())
    }

    fn build(&self, about: &About) -> Built {
        (self.1().build)(&self.0, about)
    }

    #[cfg(feature = "inspector")]
    fn on_its_own(&self, about: &About) -> Option<FormField> {
        let (place, board) = (&self.0, crate::typing::board::Board::of(&self.0));
        let about = About {
            validation: Some(Validation::new(place.place_id(), place.presence(), board)),
            ..about.clone()
        };
        Some(FormField::new(place.clone(), self.1, about))
    }
}

/// A control that has no value of its own.
impl Editable for Control {
    fn handle(&self) -> &dyn Any {
        self
    }

    fn value_type(&self) -> (TypeId, &'static str) {
        (TypeId::of::<Self>(), type_name::<Self>())
    }

    fn build(&self, _: &About) -> Built {
        Built {
            control: self.clone(),
            skipped: Vec::new(),
        }
    }
}

impl FormField {
    pub(super) fn new<T: StateValue>(
        place: Mutable<T>,
        editor: fn() -> Editor<T>,
        mut about: About,
    ) -> Self {
        about.is_secret |= Handle::source(&place).is_secret();
        Self::standing_for(FieldRef::of(&place), (place, editor), about)
    }

    /// A field that has the identity and the errors of `field`, whatever it edits.
    pub(super) fn standing_for(
        field: FieldRef,
        editable: impl Editable + 'static,
        about: About,
    ) -> Self {
        Self(Arc::new(Inner {
            about,
            field,
            built: OnceLock::new(),
            editable,
        }))
    }

    /// The field's name in its struct. A row has its list's, and the root's is empty.
    pub fn name(&self) -> &'static str {
        self.0.about.name
    }

    /// Its `label` attribute, or else its name in words: "Display name" for `display_name`.
    pub fn label(&self) -> &str {
        &self.0.about.label
    }

    /// Its doc comment.
    pub fn help(&self) -> Option<&str> {
        self.0.about.help.as_deref()
    }

    /// Whether it is a key, is `read_only`, or is inside a field that is.
    pub fn is_read_only(&self) -> bool {
        self.0.about.is_read_only
    }

    /// Whether it is `secret`, or is inside a field that is. A screen masks it.
    pub fn is_secret(&self) -> bool {
        self.0.about.is_secret
    }

    /// Whether its text is `multiline`.
    pub fn is_multiline(&self) -> bool {
        self.0.about.is_multiline
    }

    /// The identity of its place, which a row keeps when it moves.
    pub fn place_id(&self) -> PlaceId {
        self.0.field.id.clone()
    }

    /// The name of its value's type, for a message to the programmer.
    pub fn type_name(&self) -> &'static str {
        self.0.editable.value_type().1
    }

    /// For an adapter that has no control to show: logs a warning that tells the programmer what to
    /// do, and returns it. It does so once for each type in a form.
    pub fn report_missing_control(&self) -> Option<String> {
        let (name, (id, ty)) = (self.name(), self.0.editable.value_type());
        let is_news = self.0.about.validation.as_ref()?.is_first_report_of(id);
        let advice = is_news.then(|| {
            format!(
                "the form field `{name}` has no control, since it is a `{ty}`: give the screen a \
                 `control_for` or a `control_for_type`, implement `FormValue` or else `FromStr` and \
                 `Display` for the type, or mark the field `#[mutekt(skip)]`"
            )
        })?;
        log::warn!("{advice}");
        Some(advice)
    }

    /// Its handle, if its value is a `V`.
    pub fn handle<V: StateValue>(&self) -> Option<Mutable<V>> {
        self.0.editable.handle().downcast_ref().cloned()
    }

    /// What edits it.
    pub fn control(&self) -> &Control {
        &self.built().control
    }

    /// The same as [`Form::error`](crate::Form::error).
    pub fn error(&self) -> StateFlow<Option<String>> {
        match &self.0.about.validation {
            Some(validation) => validation.error(&self.0.field.id),
            None => StateFlow::constant(None),
        }
    }

    /// The same as [`Form::touch`](crate::Form::touch).
    pub fn touch(&self) {
        if let Some(validation) = &self.0.about.validation {
            validation.touches.touch(self.0.field.clone());
        }
    }

    pub(super) fn value_type(&self) -> TypeId {
        self.0.editable.value_type().0
    }

    pub(super) fn children(&self) -> Vec<Self> {
        match self.control() {
            Control::Group(fields) => fields.clone(),
            Control::Optional(option) => Vec::from_iter(option.inner()),
            Control::List(list) if list.layout == RowLayout::Entries => {
                list.rows().get().iter().flat_map(Self::children).collect()
            }
            Control::List(list) => list.rows().get(),
            Control::Variant(variant) => variant.fields().get(),
            Control::Entry(entry) => Vec::from_iter(entry.value().get()),
            Control::Boxed(inside) => vec![inside.clone()],
            _ => Vec::new(),
        }
    }

    #[cfg(any(feature = "garde", feature = "inspector"))]
    pub(in crate::form) fn skipped_fields(&self) -> &[Self] {
        &self.built().skipped
    }

    /// A field that was found with no form, as one that a screen can show.
    #[cfg(feature = "inspector")]
    pub(crate) fn on_its_own(&self) -> Option<Self> {
        self.0.editable.on_its_own(&self.0.about)
    }

    fn built(&self) -> &Built {
        self.0
            .built
            .get_or_init(|| self.0.editable.build(&self.0.about))
    }
}

impl PartialEq for FormField {
    fn eq(&self, other: &Self) -> bool {
        self.0.field == other.0.field
    }
}

impl Eq for FormField {}

impl fmt::Debug for FormField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FormField")
            .field("name", &self.name())
            .field("type", &self.type_name())
            .finish_non_exhaustive()
    }
}
