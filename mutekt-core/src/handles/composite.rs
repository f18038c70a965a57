//! Handles to the fields of a variant, the items of a tuple and the inside of a `Box`.

use std::any::TypeId;

use super::{Mutable, StateFlow, sealed::Handle};
use crate::{
    derived::source::Source,
    reflect::{
        composite::Composite,
        layout::{Layout, LayoutKind, Parts},
        value::{AnyValue, StateValue},
    },
    store::{LengthOf, Lens, Step, StepKind},
};

impl<T: StateValue> Mutable<Box<T>> {
    /// A handle to what is inside the box, such as a node of a recursive model.
    ///
    /// ```
    /// use mutekt_core::prelude::*;
    ///
    /// #[derive(Clone, PartialEq, Default, MutableModel)]
    /// struct Step { name: String, next: Option<Box<Step>> }
    ///
    /// let first = MutableStep::default();
    /// first.next.set(Some(Box::default()));
    /// first.next.some().unwrap().inside_box().name.set("Rinse".into());
    /// assert_eq!(first.get().next.unwrap().name, "Rinse");
    /// ```
    pub fn inside_box(&self) -> Mutable<T> {
        part_of(self, 0)
    }
}

impl<T: StateValue> StateFlow<Box<T>> {
    /// The read-only form of [`Mutable::inside_box`].
    pub fn inside_box(&self) -> StateFlow<T> {
        let source = Handle::source(self);
        StateFlow::from_source(source.part(step(source, Box::<T>::LAYOUT, 0)))
    }
}

/// For a tuple or a `Box`, whose part at `index` is a `T`.
pub(crate) fn part_of<C: Composite, T>(whole: &Mutable<C>, index: usize) -> Mutable<T> {
    whole.part(step(Handle::source(whole), C::LAYOUT, index))
}

pub(super) fn step(whole: &Source, layout: &'static Layout, index: usize) -> Step {
    let parts = whole.shape().parts().unwrap_or(Parts::new(layout, &[]));
    Step {
        kind: StepKind::Lens {
            lens: Box::new(PartLens { layout, index }),
            is_optional: matches!(layout.kind, LayoutKind::Enum(..)),
            is_opaque: false,
        },
        shape: parts.shape(index),
    }
}

struct PartLens {
    layout: &'static Layout,
    index: usize,
}

impl PartLens {
    fn is_in(&self, whole: &dyn AnyValue) -> bool {
        self.layout.present(whole).contains(&self.index)
    }
}

impl Lens for PartLens {
    fn identity(&self) -> Option<(TypeId, usize)> {
        Some((self.layout.type_id, self.index))
    }

    fn get<'a>(&self, whole: &'a dyn AnyValue) -> Option<&'a dyn AnyValue> {
        self.is_in(whole)
            .then(|| (self.layout.get)(whole, self.index))
    }

    fn get_mut<'a>(&self, whole: &'a mut dyn AnyValue) -> Option<&'a mut dyn AnyValue> {
        self.is_in(whole)
            .then(|| (self.layout.get_mut)(whole, self.index))
    }

    fn length_of_whole(&self) -> Option<LengthOf> {
        None
    }

    #[cfg(any(feature = "tracing", feature = "inspector"))]
    fn field_name(&self) -> &'static str {
        (self.layout.fields)()[self.index].name
    }
}
