//! How the derives' output picks an editor for a type. None of it is public API.

use std::any::Any;
use std::marker::PhantomData;

use super::editor::{BuildList, MakeEditor};
use super::value::{editor_by_type_id, option_editor, vec_editor};
use super::{Editor, FormValue, ListControl};
use crate::{list::Keyed, model::MutableModel, reflect::value::StateValue};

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

impl<T: StateValue> FormProbe<Option<T>> {
    /// A switch around a type with no editor.
    pub const AROUND: Option<MakeEditor<Option<T>>> = Some(|| option_editor(editor_by_type_id));
}

impl<T: StateValue> FormProbe<Vec<T>> {
    /// A list around a type with no editor.
    pub const AROUND: Option<MakeEditor<Vec<T>>> = Some(|| vec_editor(editor_by_type_id));
}

impl<T: StateValue + Default> FormProbe<Option<T>> {
    /// The same as `AROUND`, and it can be switched on.
    pub const AROUND_DEFAULT: Option<MakeEditor<Option<T>>> = Some(|| option_editor(from_default));
}

impl<T: StateValue + Default> FormProbe<Vec<T>> {
    /// The same as `AROUND`, and rows can be added.
    pub const AROUND_DEFAULT: Option<MakeEditor<Vec<T>>> = Some(|| vec_editor(from_default));
}

fn from_default<T: StateValue + Default>() -> Editor<T> {
    editor_by_type_id().starting_from(T::default)
}

/// What [`FormProbe`] does for a type that lacks a trait.
#[allow(missing_docs)]
pub trait FormFallback<T: StateValue> {
    const AROUND: Option<MakeEditor<T>> = None;
    const AROUND_DEFAULT: Option<MakeEditor<T>> = None;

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
