//! Handles to the inside of an option, and to whatever the user's functions reach.

use std::{any::TypeId, collections::VecDeque, marker::PhantomData};

use super::{Mutable, Readable, StateFlow, sealed::Handle};
use crate::{
    derived::source::Source,
    reflect::{
        shape::Shape,
        value::{AnyValue, StateValue},
    },
    store::{LengthOf, Lens, Step, StepKind},
};

impl<T: StateValue> Mutable<Option<T>> {
    /// A handle to whatever is inside the option, or `None` while there is nothing.
    ///
    /// While the option is `None`, a handle made earlier keeps its last value and ignores writes.
    ///
    /// ```
    /// use mutekt_core::prelude::*;
    ///
    /// let nickname = Mutable::from_value(Some(String::from("Ada")));
    /// let inside = nickname.some().unwrap();
    ///
    /// nickname.set(None);
    /// assert!(!inside.is_present());
    /// assert_eq!(inside.get(), "Ada");
    /// ```
    pub fn some(&self) -> Option<Mutable<T>> {
        self.optional_part(inside_option::<T>(Handle::source(self).shape()))
    }
}

impl<T: StateValue> StateFlow<Option<T>> {
    /// The read-only form of [`Mutable::some`].
    pub fn some(&self) -> Option<StateFlow<T>> {
        let source = Handle::source(self);
        source
            .optional_part(inside_option::<T>(source.shape()))
            .map(StateFlow::from_source)
    }
}

impl<T: StateValue> Mutable<T> {
    /// A handle to a part that is always there, such as a tuple's item or a foreign struct's field.
    ///
    /// ```
    /// use mutekt_core::prelude::*;
    ///
    /// let size = Mutable::from_value((640, 480));
    /// let width = size.project(|size| &size.0, |size| &mut size.0);
    ///
    /// width.set(800);
    /// assert_eq!(size.get(), (800, 480));
    /// ```
    ///
    /// Both functions must reach the same part and do nothing else: commits call them. A write
    /// clones the value of `self`, so project from the nearest field. `==` decides whether the part
    /// changed.
    pub fn project<U: StateValue>(
        &self,
        get: impl Fn(&T) -> &U + Send + Sync + 'static,
        get_mut: impl Fn(&mut T) -> &mut U + Send + Sync + 'static,
    ) -> Mutable<U> {
        self.part(projection(
            move |whole| Some(get(whole)),
            move |whole| Some(get_mut(whole)),
            false,
        ))
    }

    /// Like [`project`](Self::project), for a part that comes and goes, such as a foreign enum's variant.
    /// `None` while `get` finds nothing.
    pub fn try_project<U: StateValue>(
        &self,
        get: impl Fn(&T) -> Option<&U> + Send + Sync + 'static,
        get_mut: impl Fn(&mut T) -> Option<&mut U> + Send + Sync + 'static,
    ) -> Option<Mutable<U>> {
        self.optional_part(projection(get, get_mut, true))
    }
}

impl<T: StateValue> StateFlow<T> {
    /// The read-only form of [`Mutable::project`].
    pub fn project<U: StateValue>(
        &self,
        get: impl Fn(&T) -> &U + Send + Sync + 'static,
    ) -> StateFlow<U> {
        let step = projection(move |whole| Some(get(whole)), |_| None, false);
        StateFlow::from_source(Handle::source(self).part(step))
    }

    /// The read-only form of [`Mutable::try_project`].
    pub fn try_project<U: StateValue>(
        &self,
        get: impl Fn(&T) -> Option<&U> + Send + Sync + 'static,
    ) -> Option<StateFlow<U>> {
        let step = projection(get, |_| None, true);
        Handle::source(self)
            .optional_part(step)
            .map(StateFlow::from_source)
    }
}

/// What `part` would be if `whole` were `value`. `None` if it is not inside `whole`, or not there.
pub(crate) fn value_in<'a, W: Readable, P: Readable>(
    whole: &W,
    value: &'a W::Value,
    part: &P,
) -> Option<&'a P::Value> {
    match (Handle::source(whole), Handle::source(part)) {
        (Source::Place(outer), Source::Place(inner))
            if whole.place_id().contains(&part.place_id()) =>
        {
            Some(inner.node.get_from(outer.node.depth, value)?.cast())
        }
        _ => None,
    }
}

fn inside_option<T: StateValue>(option: &Shape) -> Step {
    Step {
        kind: lens(Option::<T>::as_ref, Option::<T>::as_mut, true, false),
        shape: option.of_items(),
    }
}

fn projection<T: StateValue, U: StateValue>(
    get: impl Fn(&T) -> Option<&U> + Send + Sync + 'static,
    get_mut: impl Fn(&mut T) -> Option<&mut U> + Send + Sync + 'static,
    is_optional: bool,
) -> Step {
    Step {
        kind: lens(get, get_mut, is_optional, true),
        shape: &Shape::OPAQUE,
    }
}

fn lens<T: StateValue, U: StateValue, G, M>(
    get: G,
    get_mut: M,
    is_optional: bool,
    is_opaque: bool,
) -> StepKind
where
    G: Fn(&T) -> Option<&U> + Send + Sync + 'static,
    M: Fn(&mut T) -> Option<&mut U> + Send + Sync + 'static,
{
    // Functions that capture nothing are known by their type.
    let identity = (size_of::<(G, M)>() == 0).then(|| (TypeId::of::<(G, M)>(), 0));
    Functions::new(get, get_mut, identity).into_step(is_optional, is_opaque)
}

struct Functions<T, U, G, M> {
    get: G,
    get_mut: M,
    identity: Option<(TypeId, usize)>,
    types: PhantomData<fn(T) -> U>,
}

impl<T: StateValue, U: StateValue, G, M> Functions<T, U, G, M>
where
    G: Fn(&T) -> Option<&U> + Send + Sync + 'static,
    M: Fn(&mut T) -> Option<&mut U> + Send + Sync + 'static,
{
    fn new(get: G, get_mut: M, identity: Option<(TypeId, usize)>) -> Self {
        Self {
            get,
            get_mut,
            identity,
            types: PhantomData,
        }
    }

    fn into_step(self, is_optional: bool, is_opaque: bool) -> StepKind {
        StepKind::Lens {
            lens: Box::new(self),
            is_optional,
            is_opaque,
        }
    }
}

impl<T: StateValue, U: StateValue, G, M> Lens for Functions<T, U, G, M>
where
    G: Fn(&T) -> Option<&U> + Send + Sync,
    M: Fn(&mut T) -> Option<&mut U> + Send + Sync,
{
    fn identity(&self) -> Option<(TypeId, usize)> {
        self.identity
    }

    fn get<'a>(&self, whole: &'a dyn AnyValue) -> Option<&'a dyn AnyValue> {
        Some((self.get)(whole.cast())?)
    }

    fn get_mut<'a>(&self, whole: &'a mut dyn AnyValue) -> Option<&'a mut dyn AnyValue> {
        Some((self.get_mut)(whole.cast_mut())?)
    }

    fn length_of_whole(&self) -> Option<LengthOf> {
        if TypeId::of::<T>() == TypeId::of::<Vec<U>>() {
            Some(|whole| whole.cast::<Vec<U>>().len())
        } else if TypeId::of::<T>() == TypeId::of::<VecDeque<U>>() {
            Some(|whole| whole.cast::<VecDeque<U>>().len())
        } else {
            None
        }
    }
}
