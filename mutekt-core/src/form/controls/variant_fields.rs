//! What the derive's output calls to describe an enum's variants. None of it is public API.

use std::any::TypeId;
use std::cell::RefCell;
use std::ops::Range;
use std::sync::Arc;

use super::editor::MakeEditor;
use super::field::About;
use super::makers::{Make, Makers};
use super::model::{Attributes, FormOptions};
use super::words::in_words;
use super::{Editor, FormField, variant};
use crate::handles::{
    Mutable,
    field::MutableKind,
    variant::{ModelEnum, VariantHandles},
};
use crate::reflect::{
    layout::Layout,
    value::{AnyValue, StateValue},
};

/// The form attributes of a variant.
pub struct VariantOptions {
    /// Its `label`.
    pub label: Option<&'static str>,
    /// Whether it has `skip`.
    pub is_skipped: bool,
}

/// Makes a value of the variant with this index.
type Construct<E> = fn(usize, &mut NewFields<'_>) -> E;

/// The editor of an enum. `describe` lists the fields of all its variants, in the order of declaration.
pub fn enum_editor<E: ModelEnum>(
    options: &'static [VariantOptions],
    describe: fn(&mut VariantFields),
    construct: Construct<E>,
) -> Editor<E> {
    let description = move || {
        let mut fields = VariantFields(Vec::new());
        describe(&mut fields);
        Description {
            options,
            fields: fields.0,
            construct,
        }
    };
    let first_that_can_be_made = || {
        let description = description();
        (description.listed()).find_map(|variant| description.maker(variant, None))
    };
    Editor {
        blank: unless_nested::<E>(first_that_can_be_made),
        ..Editor::of(move |place, about| variant::control(place, description(), about))
    }
}

/// A variant that holds its own enum cannot be where that enum's values start from.
fn unless_nested<E: 'static>(find: impl FnOnce() -> Option<Make<E>>) -> Option<Make<E>> {
    thread_local!(static OPEN: RefCell<Vec<TypeId>> = const { RefCell::new(Vec::new()) });

    struct Close;
    impl Drop for Close {
        fn drop(&mut self) {
            OPEN.with_borrow_mut(Vec::pop);
        }
    }

    if OPEN.with_borrow(|open| open.contains(&TypeId::of::<E>())) {
        return None;
    }
    OPEN.with_borrow_mut(|open| open.push(TypeId::of::<E>()));
    let _close = Close;
    find()
}

/// Collects the fields of an enum.
pub struct VariantFields(Vec<(Box<dyn VariantField>, Attributes)>);

impl VariantFields {
    /// The next field.
    pub fn with<T: StateValue>(&mut self, editor: MakeEditor<T>, options: FormOptions<T>) {
        self.0.push((Box::new(editor), options.attributes));
    }
}

/// Gives the fields of a new variant, in the order of declaration.
pub struct NewFields<'a>(std::slice::Iter<'a, MakeAny>);

impl NewFields<'_> {
    /// The next field's value.
    pub fn take<T: StateValue>(&mut self) -> T {
        let make = self
            .0
            .next()
            .expect("each field of the variant has a maker");
        make().cast::<T>().clone()
    }
}

type MakeAny = Make<Box<dyn AnyValue>>;

trait VariantField: Send + Sync {
    fn maker(&self, users: Option<&Makers>) -> Option<MakeAny>;
    fn describe(&self, of: &VariantHandles<MutableKind>, index: usize, about: About) -> FormField;
}

impl<T: StateValue> VariantField for MakeEditor<T> {
    fn maker(&self, users: Option<&Makers>) -> Option<MakeAny> {
        let make = users.and_then(Makers::get::<T>).or_else(|| self().blank)?;
        Some(Arc::new(move || Box::new(make())))
    }

    fn describe(&self, of: &VariantHandles<MutableKind>, index: usize, about: About) -> FormField {
        FormField::new(of.field::<T>(index), *self, about)
    }
}

/// An enum as a form sees it. A variant is known by its index.
pub(super) struct Description<E> {
    options: &'static [VariantOptions],
    fields: Vec<(Box<dyn VariantField>, Attributes)>,
    construct: Construct<E>,
}

impl<E: ModelEnum> Description<E> {
    pub fn variants(&self) -> Range<usize> {
        0..self.options.len()
    }

    pub fn listed(&self) -> impl Iterator<Item = usize> {
        self.variants().filter(|&it| !self.options[it].is_skipped)
    }

    pub fn lists_fields(&self) -> bool {
        self.listed().any(|it| !Self::field_range(it).is_empty())
    }

    pub fn label(&self, variant: usize) -> String {
        let name = Layout::of::<E>().variants()[variant].name;
        (self.options[variant].label).map_or_else(|| in_words(name), str::to_owned)
    }

    /// `None` if one of the variant's fields has no value to start from.
    pub fn maker(&self, variant: usize, users: Option<&Makers>) -> Option<Make<E>> {
        let fields = self.fields[Self::field_range(variant)].iter();
        let makers = fields.map(|(field, _)| field.maker(users));
        let (makers, construct) = (makers.collect::<Option<Vec<_>>>()?, self.construct);
        Some(Arc::new(move || {
            construct(variant, &mut NewFields(makers.iter()))
        }))
    }

    /// The fields to show for `value`, which `place` holds or has just held.
    pub fn fields_of(&self, place: &Mutable<E>, value: &E, around: &About) -> Vec<FormField> {
        let (variant, handles) = (value.__variant_index(), VariantHandles::new(place, value));
        if self.options[variant].is_skipped {
            return Vec::new();
        }
        let range = Self::field_range(variant);
        let sole_label = (range.len() == 1).then(|| self.label(variant));
        let describe = |index: usize| {
            let ((field, attributes), info) = (&self.fields[index], &E::__fields()[index]);
            let mut about = attributes.about(info, around);
            // "Card" says more than "1".
            if let (Some(label), "0", None) = (&sole_label, info.name, attributes.label) {
                about.label.clone_from(label);
            }
            (!attributes.is_skipped).then(|| field.describe(&handles, index, about))
        };
        range.filter_map(describe).collect()
    }

    fn field_range(variant: usize) -> Range<usize> {
        Layout::of::<E>().variants()[variant].fields.clone()
    }
}
