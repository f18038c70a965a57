//! A model's fields as controls, in no toolkit's terms.
//!
//! A type says how it is edited (`value`, `editor`). Applied to a handle, that gives a tree of
//! [`FormField`]s (`field`), each with one [`Control`]. The tree is built on demand and kept.

/// Calls a macro with every number type.
macro_rules! with_numbers {
    ($each:ident) => {
        $each!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64);
    };
}

mod choice;
mod containers;
#[cfg(feature = "rust_decimal")]
mod decimal;
mod editor;
mod entries;
mod everyday;
mod field;
mod keys;
mod list;
#[cfg(feature = "inspector")]
mod locate;
mod makers;
pub(crate) mod model;
mod number;
mod optional;
mod overrides;
mod parsed;
pub(crate) mod part_probe;
pub(crate) mod probe;
mod ranges;
mod row_ranges;
mod value;
mod variant;
pub(crate) mod variant_fields;
pub(crate) mod words;

pub use choice::ChoiceControl;
pub use editor::Editor;
pub use entries::EntryControl;
pub use field::FormField;
pub use list::ListControl;
#[cfg(feature = "garde")]
pub(super) use list::RowLayout;
pub(super) use makers::Makers;
pub use number::{NumberControl, NumberVisitor, Slider};
pub use optional::OptionalControl;
pub use overrides::Overrides;
pub use parsed::{ParsedControl, ParsedValue};
pub use value::FormValue;
pub use variant::VariantControl;

use super::Form;
use super::flow_cache::FieldRef;
use super::problem::Source;
use crate::{
    handles::{Mutable, Readable},
    reflect::value::StateValue,
};
use field::About;

/// What edits one [`FormField`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Control {
    /// A text box. See [`FormField::is_secret`] and [`FormField::is_multiline`].
    Text(Mutable<String>),
    /// A checkbox.
    Toggle(Mutable<bool>),
    /// A number box, and a slider if the field has a range.
    Number(NumberControl),
    /// One of a few values.
    Choice(ChoiceControl),
    /// A switch, and a field while that is on.
    Optional(OptionalControl),
    /// The fields of a model, but for the skipped ones, or the items of a tuple.
    Group(Vec<FormField>),
    /// Rows that can be added and removed.
    List(ListControl),
    /// A type with no built-in control, which needs one from [`Overrides`].
    Custom,
    /// A box whose text is parsed: an address, a path, a duration, a date.
    Parsed(ParsedControl),
    /// A choice among an enum's variants, and the fields of the chosen one.
    Variant(VariantControl),
    /// A row of a map.
    Entry(EntryControl),
    /// What is inside a `Box`, to show in its place. It has the same label, and no help.
    Boxed(FormField),
}

impl<T: FormValue> Form<T> {
    /// The description of the whole model, for a generated screen.
    ///
    /// A screen that shows a range must keep to it, so this also calls
    /// [`check_ranges`](Self::check_ranges).
    ///
    /// ```
    /// use mutekt_core::{form::Control, prelude::*};
    ///
    /// #[derive(Clone, PartialEq, Default, MutableModel)]
    /// struct Settings {
    ///     /// Shown beside what you write.
    ///     display_name: String,
    /// }
    ///
    /// let root = Form::new(&MutableSettings::default()).root();
    /// let Control::Group(fields) = root.control() else { unreachable!() };
    /// assert_eq!(fields[0].label(), "Display name");
    /// assert_eq!(fields[0].help(), Some("Shown beside what you write."));
    /// assert!(matches!(fields[0].control(), Control::Text(_)));
    /// ```
    pub fn root(&self) -> FormField {
        self.check_ranges();
        let describe = || {
            let about = About::root(Some(self.0.validation.clone()), self.0.makers.clone());
            FormField::new(self.model().clone(), T::editor, about)
        };
        self.0.root.get_or_init(describe).clone()
    }

    /// The description of one field. `None` if it is skipped, gone, or not in this form.
    pub fn field(&self, field: &impl Readable) -> Option<FormField> {
        let (wanted, mut found) = (field.place_id(), self.root());
        while found.place_id() != wanted {
            let mut children = found.children().into_iter();
            found = children.find(|child| child.place_id().contains(&wanted))?;
        }
        Some(found)
    }

    /// Makes each `#[mutekt(range = ..)]` in the model a rule. Calling it again does nothing.
    pub fn check_ranges(&self) {
        if self.0.checks_ranges.set(()).is_ok() {
            // One flow for all, or each field's error would depend on every number in the model.
            // It may read a later commit than it is given, and then runs again for that one.
            let root = self.describe_apart();
            let locale = self.0.validation.locale.clone();
            let findings = self.model().map(move |_| {
                let _entered = locale.get().enter();
                let mut problems = Vec::new();
                ranges::collect_problems(&root, &mut problems);
                problems
            });
            self.0
                .validation
                .add_rule(Source::inside(&FieldRef::of(self.model()), findings));
        }
    }

    /// A description that does not hold the form, and that the form's own rules can therefore hold.
    pub(super) fn describe_apart(&self) -> FormField {
        let about = About::root(None, Default::default());
        FormField::new(self.model().clone(), T::editor, about)
    }
}

impl<T: StateValue> Form<T> {
    /// Says how a generated screen makes a `V`, to add a row or to switch an option on.
    ///
    /// Without this it starts from the type's `Default`, and gives a row whose key is an integer
    /// or a `String` the next free number. Rows with any other key can be added only if each default
    /// has a new one. Call it before the screen is shown.
    pub fn create_with<V: StateValue>(&self, make: impl Fn() -> V + Send + Sync + 'static) {
        self.0.makers.insert(make);
    }
}
