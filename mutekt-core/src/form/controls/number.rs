//! Numbers of any of the built-in types.

use std::any::Any;
use std::fmt;
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::field::About;
use super::ranges::{Limits, Number};
use crate::text::Builtin;
use crate::{
    handles::{Binding, Mutable, Readable},
    reflect::value::StateValue,
};

/// The control of an integer, a float or a `Decimal`.
#[derive(Clone)]
pub struct NumberControl {
    handle: Arc<dyn Any + Send + Sync>,
    slider: Option<Slider>,
    range_error: Option<Arc<dyn Fn() -> Option<String> + Send + Sync>>,
}

/// Receives a number's handle with its own type, so that no digit is lost on the way through `f64`.
pub trait NumberVisitor {
    /// What the visit returns.
    type Output;

    /// Called once, by [`NumberControl::visit`].
    fn visit<N: Builtin + StateValue>(self, value: &Mutable<N>) -> Self::Output;
}

impl NumberControl {
    pub(super) fn new<N: Number>(place: &Mutable<N>, about: &About) -> Self {
        let limits = about
            .limits
            .as_ref()
            .and_then(|any| any.downcast_ref::<Limits<N>>().copied());
        Self {
            handle: Arc::new(place.clone()),
            slider: limits.and_then(|limits| Slider::new(place, limits, about)),
            range_error: limits.map(|limits| {
                let place = place.clone();
                Arc::new(move || limits.check(&place.get()).err()) as _
            }),
        }
    }

    pub(super) fn range_error(&self) -> Option<String> {
        self.range_error.as_ref()?()
    }

    /// Hands the number's handle to `visitor`, which makes a box for it.
    pub fn visit<V: NumberVisitor>(&self, visitor: V) -> V::Output {
        macro_rules! visit_the_one_it_is {
            ($($number:ty)*) => {$(
                if let Some(value) = self.handle.downcast_ref::<Mutable<$number>>() {
                    return visitor.visit(value);
                }
            )*};
        }
        with_numbers!(visit_the_one_it_is);
        #[cfg(feature = "rust_decimal")]
        visit_the_one_it_is!(rust_decimal::Decimal);
        unreachable!("a number control is made only for a built-in number")
    }

    /// A slider, if the field's range has both ends and the field is no secret.
    pub fn slider(&self) -> Option<&Slider> {
        self.slider.as_ref()
    }
}

impl fmt::Debug for NumberControl {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("NumberControl")
            .field("slider", &self.slider)
            .finish_non_exhaustive()
    }
}

/// A number with a range, as a slider sees it.
#[derive(Clone, Debug)]
pub struct Slider {
    value: Binding<f64>,
    range: RangeInclusive<f64>,
    is_whole: bool,
}

impl Slider {
    fn new<N: Number>(place: &Mutable<N>, limits: Limits<N>, about: &About) -> Option<Self> {
        let (min, max) = (limits.min?, limits.max?);
        let (target, is_read_only) = (place.clone(), about.is_read_only);
        let value = place
            .map(|value| value.to_f64())
            .with_setter(move |position: f64| {
                if !is_read_only && !position.is_nan() {
                    target.set(limits.clamp(N::from_f64(position)));
                }
            });
        let range = min.to_f64()..=max.to_f64();
        let is_finite = (range.end() - range.start()).is_finite();
        (is_finite && !about.is_secret).then_some(Self {
            value,
            range,
            is_whole: N::IS_WHOLE,
        })
    }

    /// The value, which may be out of range. A write is rounded to the field's type and clamped.
    pub fn value(&self) -> &Binding<f64> {
        &self.value
    }

    /// The two ends.
    pub fn range(&self) -> RangeInclusive<f64> {
        self.range.clone()
    }

    /// Whether the field is an integer.
    pub fn is_whole(&self) -> bool {
        self.is_whole
    }
}
