use std::{fmt, mem, sync::Arc};

use super::{
    Mutable, Readable, StateFlow,
    flow::FlowParts,
    sealed::{DiscardTyping, Edit, HasParts},
};
use crate::reflect::value::StateValue;

/// What a two-way adapter takes: a [`Mutable`] or a [`Binding`]. The trait is sealed.
pub trait Writable: Readable + Edit<<Self as Readable>::Value> + DiscardTyping {
    /// Writes the value, or hands it to the binding's setter.
    #[track_caller]
    fn set(&self, value: Self::Value);

    /// The same handle as a `Binding`, for code that stores either.
    fn to_binding(&self) -> Binding<Self::Value>;

    /// Makes the boxes of this place, and of the places inside it, show the model again.
    ///
    /// A write does that by itself, but not one of an equal value. So call this after loading a
    /// record into a screen, or to refuse what a setter that [answers later](Binding::answers_later)
    /// was given. Bad text is given up, as on Escape, unless the field or anything around it has
    /// been written since the last key.
    ///
    /// # Panics
    ///
    /// Like any write, it may inside the model's own `update`.
    fn discard_typing(&self) {
        DiscardTyping::discard(self);
    }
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
    /// Set if the setter does nothing but write this.
    plain: Option<Mutable<T>>,
    answers_later: bool,
}

impl<T> Binding<T> {
    pub(super) fn new(flow: StateFlow<T>, setter: Arc<dyn Fn(T) + Send + Sync>) -> Self {
        Self {
            flow,
            setter,
            plain: None,
            answers_later: false,
        }
    }

    /// Hands `value` to the setter.
    #[cfg_attr(feature = "inspector", track_caller)]
    pub fn set(&self, value: T) {
        // A setter of the user's has a line of its own, and ours has not.
        #[cfg(feature = "inspector")]
        let _site = self.plain.as_ref().map({
            let site = crate::store::call_site::CallSite::here();
            move |_| site.enter()
        });
        (self.setter)(value);
    }

    /// Says that the setter commits later, as a device or a server does.
    ///
    /// Without this, a setter that has not committed when it returns has refused. With it, a box
    /// keeps what was typed, and shows the model's value once it is left and has an answer, or has
    /// waited five seconds for one.
    ///
    /// ```
    /// use mutekt_core::prelude::*;
    ///
    /// let name = Mutable::from_value(String::new());
    /// let (to_device, requests) = std::sync::mpsc::channel();
    /// let input = name.with_setter(move |text| _ = to_device.send(text)).answers_later();
    ///
    /// input.set("Pump 2".into());
    /// name.set(requests.recv().unwrap());
    /// assert_eq!(input.get(), "Pump 2");
    /// ```
    #[must_use]
    pub fn answers_later(self) -> Self {
        Self {
            answers_later: true,
            ..self
        }
    }

    pub(crate) fn is_answered_later(&self) -> bool {
        self.answers_later
    }
}

impl<T: StateValue> Binding<T> {
    /// Writes `new` if the value passes `test`. That is one step, unless there is a user's setter.
    pub(crate) fn set_if(&self, test: &dyn Fn(&T) -> bool, new: T) {
        match &self.plain {
            Some(place) => {
                let replace = |value: &mut T| test(value).then(|| mem::replace(value, new));
                drop(place.try_update(|value| replace(value).ok_or(())));
            }
            None if self.with(test) => self.set(new),
            None => {}
        }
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
        Binding {
            plain: Some(self.clone()),
            ..self.with_setter(move |value| mutable.set(value))
        }
    }
}

impl<T: StateValue> Edit<T> for Mutable<T> {
    fn edit(this: &Self, edit: &mut dyn FnMut(&mut T)) {
        this.update(edit);
    }
}

impl<T> Clone for Binding<T> {
    fn clone(&self) -> Self {
        Self {
            flow: self.flow.clone(),
            setter: self.setter.clone(),
            plain: self.plain.clone(),
            answers_later: self.answers_later,
        }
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
