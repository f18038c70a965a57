//! Handles to the items of a sequence that has no keys.

use std::{any::TypeId, collections::VecDeque, marker::PhantomData, sync::Arc};

use super::{
    Mutable, Readable, StateFlow,
    flow::FlowParts,
    sealed::{Handle, HasParts},
};
use crate::{
    derived::source::Source,
    reflect::value::{AnyValue, StateValue},
    store::{LengthOf, Lens, Step, StepKind},
};

/// A `Vec`, a `VecDeque` or an array.
pub trait Sequence: StateValue {
    type Item: StateValue;
    /// Whether an item may also be reached by its key, as another place.
    const MAY_HAVE_KEYS: bool;

    fn length(this: &Self) -> usize;
    fn item(this: &Self, position: usize) -> Option<&Self::Item>;
    fn item_mut(this: &mut Self, position: usize) -> Option<&mut Self::Item>;
}

macro_rules! sequences {
    ($([$($parameters:tt)*] $sequence:ty, may have keys: $may_have_keys:expr;)*) => {$(
        impl<T: StateValue, $($parameters)*> Sequence for $sequence {
            type Item = T;
            const MAY_HAVE_KEYS: bool = $may_have_keys;

            fn length(this: &Self) -> usize {
                this.len()
            }

            fn item(this: &Self, position: usize) -> Option<&T> {
                this.get(position)
            }

            fn item_mut(this: &mut Self, position: usize) -> Option<&mut T> {
                this.get_mut(position)
            }
        }
    )*};
}

sequences! {
    [] Vec<T>, may have keys: true;
    [] VecDeque<T>, may have keys: false;
    [const N: usize] [T; N], may have keys: false;
}

impl<S: Sequence> Mutable<S> {
    /// A handle to whatever is at `position` in a `Vec`, a `VecDeque` or an array, or `None` past
    /// its end.
    ///
    /// It names the position and not the item, so after a removal it reads the next one. Rows that
    /// move should have a key, and be reached by [`row`](Self::row).
    ///
    /// ```
    /// use mutekt_core::prelude::*;
    ///
    /// let tags = Mutable::from_value(vec![String::from("red"), String::from("blue")]);
    /// tags.item_by_position(1).unwrap().set("green".into());
    /// assert_eq!(tags.get(), ["red", "green"]);
    /// ```
    pub fn item_by_position(&self, position: usize) -> Option<Mutable<S::Item>> {
        self.optional_part(step::<S>(Handle::source(self), position))
    }

    /// This handle as rows for an adapter to show, whatever the type of its items.
    pub fn rows_by_position(&self) -> ByPosition<Self> {
        ByPosition(self.clone())
    }
}

impl<S: Sequence> StateFlow<S> {
    /// The read-only form of [`Mutable::item_by_position`].
    pub fn item_by_position(&self, position: usize) -> Option<StateFlow<S::Item>> {
        let source = Handle::source(self);
        let item = source.optional_part(step::<S>(source, position));
        item.map(StateFlow::from_source)
    }

    /// The read-only form of [`Mutable::rows_by_position`].
    pub fn rows_by_position(&self) -> ByPosition<Self> {
        ByPosition(self.clone())
    }
}

/// A handle to a sequence whose rows are known by their position. Made by
/// [`rows_by_position`](Mutable::rows_by_position).
#[derive(Clone, Debug)]
pub struct ByPosition<H>(pub(super) H);

impl<H: Readable> HasParts for ByPosition<H> {
    fn flow_parts(this: &Self) -> &Arc<FlowParts> {
        H::flow_parts(&this.0)
    }
}

impl<H: Readable> Readable for ByPosition<H> {
    type Value = H::Value;
}

/// Changes with the length only.
pub(crate) fn positions<S: Sequence>(items: &impl Readable<Value = S>) -> StateFlow<Vec<usize>> {
    items.map(S::length).map(|&length| (0..length).collect())
}

fn step<S: Sequence>(sequence: &Source, position: usize) -> Step {
    Step {
        kind: StepKind::Lens {
            lens: Box::new(ItemLens::<S>(position, PhantomData)),
            is_optional: true,
            is_opaque: S::MAY_HAVE_KEYS,
        },
        shape: sequence.shape().of_items(),
    }
}

struct ItemLens<S>(usize, PhantomData<fn(S)>);

impl<S: Sequence> Lens for ItemLens<S> {
    fn identity(&self) -> Option<(TypeId, usize)> {
        Some((TypeId::of::<S>(), self.0))
    }

    fn get<'a>(&self, whole: &'a dyn AnyValue) -> Option<&'a dyn AnyValue> {
        Some(S::item(whole.cast(), self.0)?)
    }

    fn get_mut<'a>(&self, whole: &'a mut dyn AnyValue) -> Option<&'a mut dyn AnyValue> {
        Some(S::item_mut(whole.cast_mut(), self.0)?)
    }

    fn length_of_whole(&self) -> Option<LengthOf> {
        Some(|whole| S::length(whole.cast()))
    }
}
