//! How the derive's output reaches the parts of a type such as `HashMap<String, Uuid>`, whose
//! editors no one bound describes. None of it is public API.
//!
//! The derive goes by the type's spelling. Where a name stands for another type than the standard
//! library's, the fallbacks here leave it with the editor that it would have had.

#![allow(missing_docs)]

use std::marker::PhantomData;

use super::containers::{EditedInParts, HasPart};
use super::editor::MakeEditor;
use super::probe::FormProbe;
use super::{Editor, FormValue};
use crate::reflect::value::StateValue;

/// The part at `INDEX` of a `T`, if it has one.
pub struct PartProbe<T, const INDEX: usize>(PhantomData<T>);

/// A `T` that is spelled with `N` parts.
pub struct WholeProbe<T, const N: usize>(PhantomData<T>);

impl<T> FormProbe<T> {
    pub fn part<const INDEX: usize>(self) -> PartProbe<T, INDEX> {
        PartProbe(PhantomData)
    }

    pub fn whole<const N: usize>(self) -> WholeProbe<T, N> {
        WholeProbe(PhantomData)
    }

    /// Turns a closure into a pointer.
    pub fn made_by(self, make: MakeEditor<T>) -> MakeEditor<T>
    where
        T: StateValue,
    {
        make
    }
}

impl<T: StateValue + Default> FormProbe<T> {
    /// Starts new values from the default, unless the editor knows better.
    pub fn or_default(self, editor: Editor<T>) -> Editor<T> {
        match editor.blank {
            Some(_) => editor,
            None => editor.starting_from(T::default),
        }
    }
}

pub trait NoDefault<T: StateValue>: Sized {
    fn or_default(self, editor: Editor<T>) -> Editor<T> {
        editor
    }
}

impl<T: StateValue> NoDefault<T> for FormProbe<T> {}

impl<T: HasPart<INDEX, Part: StateValue>, const INDEX: usize> PartProbe<T, INDEX> {
    pub fn probe(self) -> FormProbe<T::Part> {
        FormProbe::IT
    }
}

pub trait NoPart: Sized {
    fn probe(self) -> FormProbe<()> {
        FormProbe::IT
    }
}

impl<T, const INDEX: usize> NoPart for PartProbe<T, INDEX> {}

impl<T: FormValue, const N: usize> WholeProbe<T, N> {
    pub fn around<Parts>(self, _: Parts, _: MakeEditor<T>) -> Editor<T> {
        T::editor()
    }
}

pub trait FromParts<T: EditedInParts<N>, const N: usize>: Sized {
    fn around(self, parts: T::Editors, _: MakeEditor<T>) -> Editor<T> {
        T::editor_of(parts)
    }
}

impl<T: EditedInParts<N>, const N: usize> FromParts<T, N> for WholeProbe<T, N> {}

pub trait NotFromParts<T: StateValue> {
    fn around<Parts>(&self, _: Parts, plain: MakeEditor<T>) -> Editor<T> {
        plain()
    }
}

impl<T: StateValue, const N: usize> NotFromParts<T> for WholeProbe<T, N> {}
