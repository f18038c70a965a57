use std::{fmt, sync::Arc};

use super::{
    Mutable, Readable, StateFlow,
    flow::FlowParts,
    sealed::{Edit, HasParts},
};
use crate::reflect::value::StateValue;

/// What a two-way adapter takes: a [`Mutable`] or a [`Binding`]. The trait is sealed.
pub trait Writable: Readable + Edit<<Self as Readable>::Value> {
    /// Writes the value, or hands it to the binding's setter.
    #[track_caller]
    fn set(&self, value: Self::Value);

    /// The same handle as a `Binding`, for code that stores either.
    fn to_binding(&self) -> Binding<Self::Value>;
}

/// Reads from a flow, and hands each write to a function of the view-model's.
///
/// The function may change the value or refuse it, before anything is committed. Adapters then show
/// what the model holds.
///
/// ```
/// use mutekt_core::prelude::*;
///
/// let code = Mutable::from_value(String::new());
/// let input = code.with_setter({
///     let code = code.clone();
///     move |text| code.set(text.to_uppercase())
/// });
///
/// input.set("ab12".into());
/// assert_eq!(input.get(), "AB12");
/// ```
pub struct Binding<T> {
    flow: StateFlow<T>,
    setter: Arc<dyn Fn(T) + Send + Sync>,
}

impl<T> Binding<T> {
    pub(super) fn new(flow: StateFlow<T>, setter: Arc<dyn Fn(T) + Send + Sync>) -> Self {
        Self { flow, setter }
    }

    /// Hands `value` to the setter.
    pub fn set(&self, value: T) {
        (self.setter)(value);
    }
}

impl<T> HasParts for Binding<T> {
    fn flow_parts(this: &Self) -> &Arc<FlowParts> {
        HasParts::flow_parts(&this.flow)
    }
}

impl<T: StateValue> Readable for Binding<T> {
    type Value = T;
}

impl<T: StateValue> Writable for Binding<T> {
    fn set(&self, value: T) {
        Binding::set(self, value);
    }

    fn to_binding(&self) -> Self {
        self.clone()
    }
}

impl<T: StateValue> Edit<T> for Binding<T> {
    fn edit(this: &Self, edit: &mut dyn FnMut(&mut T)) {
        let mut value = this.get();
        edit(&mut value);
        this.set(value);
    }
}

impl<T: StateValue> Writable for Mutable<T> {
    #[inline]
    fn set(&self, value: T) {
        Mutable::set(self, value);
    }

    fn to_binding(&self) -> Binding<T> {
        let mutable = self.clone();
        self.with_setter(move |value| mutable.set(value))
    }
}

impl<T: StateValue> Edit<T> for Mutable<T> {
    fn edit(this: &Self, edit: &mut dyn FnMut(&mut T)) {
        this.update(edit);
    }
}

impl<T> Clone for Binding<T> {
    fn clone(&self) -> Self {
        Self::new(self.flow.clone(), self.setter.clone())
    }
}

impl<T: StateValue> From<Mutable<T>> for Binding<T> {
    fn from(mutable: Mutable<T>) -> Self {
        mutable.to_binding()
    }
}

/// Shows the current value, with secrets masked.
impl<T: StateValue + fmt::Debug> fmt::Debug for Binding<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Binding").field(&self.snapshot()).finish()
    }
}
