//! How the derives' output picks an editor for a type. None of it is public API.
//!
//! For a field, the output calls `FormProbe::<T>::IT.editor()`. Rust takes the first method whose
//! bounds hold: inherent, then a trait's, by value and then by reference, and then the same behind
//! `Deref`. The methods here stand in that order.

#![allow(missing_docs)]

use std::marker::PhantomData;
use std::ops::Deref;

use super::editor::{BuildList, MakeEditor};
use super::value::{editor_by_type_id, option_editor, vec_editor};
use super::{Editor, FormValue, ListControl};
use crate::reflect::layout::Layout;
use crate::reflect::value::{AnyValue, StateValue};
use crate::text::standard::sealed::Single;
use crate::{list::Keyed, model::MutableModel};

/// Brings the probe's traits into scope, and no name.
pub mod form_probes {
    pub use super::{
        AroundUnknown as _, FormFallback as _, Text as _, TextWithDefault as _, Unknown as _,
    };
    pub use crate::form::controls::part_probe::{
        FromParts as _, NoDefault as _, NoPart as _, NotFromParts as _,
    };
}

/// Finds out what `T` can do without requiring it.
pub struct FormProbe<T>(PhantomData<T>);

impl<T> FormProbe<T> {
    /// The value to call `editor` on.
    pub const IT: Self = Self(PhantomData);
}

impl<T: FormValue> FormProbe<T> {
    /// The type's own editor.
    pub fn editor(self) -> MakeEditor<T> {
        T::editor
    }
}

/// A type that is edited as text and has a default, at any depth of options and lists.
pub trait TextWithDefault<T: StateValue, How> {
    fn editor(self) -> MakeEditor<T>;
}

impl<T: HoldsText<FromDefault, How>, How> TextWithDefault<T, How> for FormProbe<T> {
    fn editor(self) -> MakeEditor<T> {
        T::editor
    }
}

/// The same, with no default.
pub trait Text<T: StateValue, How> {
    fn editor(&self) -> MakeEditor<T>;
}

impl<T: HoldsText<FromNothing, How>, How> Text<T, How> for FormProbe<T> {
    fn editor(&self) -> MakeEditor<T> {
        T::editor
    }
}

/// A type with no editor. An option or a `Vec` of it still gets its switch or its rows, so that the
/// user's control can appear inside.
pub struct LastResort<T>(PhantomData<fn() -> T>);

impl<T> Clone for LastResort<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for LastResort<T> {}

impl<T> Deref for FormProbe<T> {
    type Target = LastResort<T>;

    fn deref(&self) -> &LastResort<T> {
        &LastResort(PhantomData)
    }
}

impl<T: StateValue + Default> LastResort<Option<T>> {
    pub fn editor(self) -> MakeEditor<Option<T>> {
        || option_editor(from_default)
    }
}

impl<T: StateValue + Default> LastResort<Vec<T>> {
    pub fn editor(self) -> MakeEditor<Vec<T>> {
        || vec_editor(from_default)
    }
}

pub trait AroundUnknown<T: StateValue> {
    fn editor(self) -> MakeEditor<T>;
}

impl<T: StateValue> AroundUnknown<Option<T>> for LastResort<Option<T>> {
    fn editor(self) -> MakeEditor<Option<T>> {
        || option_editor(editor_by_type_id)
    }
}

impl<T: StateValue> AroundUnknown<Vec<T>> for LastResort<Vec<T>> {
    fn editor(self) -> MakeEditor<Vec<T>> {
        || vec_editor(editor_by_type_id)
    }
}

pub trait Unknown<T: StateValue> {
    fn editor(&self) -> MakeEditor<T>;
}

impl<T: StateValue> Unknown<T> for LastResort<T> {
    fn editor(&self) -> MakeEditor<T> {
        editor_by_type_id
    }
}

fn from_default<T: StateValue + Default>() -> Editor<T> {
    editor_by_type_id().starting_from(T::default)
}

/// A type with a standard text format, or a container of one. `Start` is where a new value comes
/// from, and `How` only keeps the impls apart.
pub trait HoldsText<Start, How>: StateValue {
    fn editor() -> Editor<Self>;
}

pub enum FromDefault {}
pub enum FromNothing {}
pub struct Itself<How>(How);
pub struct Inside<How>(How);

impl<T: Single<How> + StateValue + Default, How> HoldsText<FromDefault, Itself<How>> for T {
    fn editor() -> Editor<T> {
        Editor::text(T::single_codec).starting_from(T::default)
    }
}

impl<T: Single<How> + StateValue, How> HoldsText<FromNothing, Itself<How>> for T {
    fn editor() -> Editor<T> {
        Editor::text(T::single_codec)
    }
}

impl<T: HoldsText<Start, How>, Start, How> HoldsText<Start, Inside<How>> for Option<T> {
    fn editor() -> Editor<Self> {
        option_editor(T::editor)
    }
}

impl<T: HoldsText<Start, How>, Start, How> HoldsText<Start, Inside<How>> for Vec<T> {
    fn editor() -> Editor<Self> {
        vec_editor(T::editor)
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

/// What those two do for a type that lacks the trait.
pub trait FormFallback<T: StateValue> {
    fn with_default(editor: Editor<T>) -> Editor<T> {
        editor
    }

    fn with_key(editor: Editor<T>) -> Editor<T> {
        editor
    }
}

impl<T: StateValue> FormFallback<T> for FormProbe<T> {}

fn key_field<M: MutableModel>(row: &mut M) -> &mut dyn AnyValue {
    let index = Layout::of::<M>().key_of(row);
    row.__field_mut(index.expect("only a model with a key field is `Keyed`"))
}
