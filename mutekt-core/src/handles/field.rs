//! Wrapping each field of a model.

use std::{fmt, marker::PhantomData};

use super::{Mutable, StateFlow, model::MutableModel};
use crate::reflect::value::StateValue;

/// A way to wrap the fields of a model: with this, one derive serves every toolkit.
pub trait Kind {
    /// What a field of type `T` becomes.
    type Of<T: StateValue>;
}

/// Wraps each field in a [`Mutable`].
#[derive(Debug)]
pub enum MutableKind {}

impl Kind for MutableKind {
    type Of<T: StateValue> = Mutable<T>;
}

/// Wraps each field in a [`StateFlow`].
#[derive(Debug)]
pub enum StateFlowKind {}

impl Kind for StateFlowKind {
    type Of<T: StateValue> = StateFlow<T>;
}

/// Makes the wrapped fields for [`MutableModel::build_fields`].
pub trait FieldBuilder<M> {
    /// How the fields are wrapped.
    type Kind: Kind;

    /// Wraps one field.
    fn field<T: StateValue>(&mut self, field: Field<M, T>) -> <Self::Kind as Kind>::Of<T>;
}

/// Names one field, of type `T`, of the model `M`.
pub struct Field<M, T> {
    index: usize,
    types: PhantomData<fn(M) -> T>,
}

impl<M: MutableModel, T: StateValue> Field<M, T> {
    pub(crate) fn at(index: usize) -> Self {
        Self {
            index,
            types: PhantomData,
        }
    }

    pub(crate) fn index(self) -> usize {
        self.index
    }

    /// The field's name, without any `r#`.
    pub fn name(self) -> &'static str {
        M::__fields()[self.index].name
    }

    /// The field of a plain value.
    pub fn get(self, model: &M) -> &T {
        model.__field(self.index).cast()
    }

    /// The field of a plain value, to change.
    pub fn get_mut(self, model: &mut M) -> &mut T {
        model.__field_mut(self.index).cast_mut()
    }

    /// The handle that reads and writes this field.
    pub fn of_mutable(self, model: &Mutable<M>) -> Mutable<T> {
        model.field_at(self.index)
    }

    /// The handle that reads this field.
    pub fn of_flow(self, model: &StateFlow<M>) -> StateFlow<T> {
        model.field_at(self.index)
    }
}

impl<M, T> Clone for Field<M, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M, T> Copy for Field<M, T> {}

impl<M: MutableModel, T: StateValue> fmt::Debug for Field<M, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Field").field(&self.name()).finish()
    }
}
