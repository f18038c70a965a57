//! The box and the slider of a generated number.

use leptos::prelude::*;
use mutekt_core::form::{FormField, NumberControl, NumberVisitor, Slider};
use mutekt_core::text::{Builtin, TextKind};
use mutekt_core::{Mutable, StateValue};

use crate::{BindExt, ControlBinding};

/// The binding of the box, and its `inputmode`.
pub(super) fn bind(number: &NumberControl) -> (ControlBinding, Option<&'static str>) {
    let (binding, kind) = number.visit(BindNumber);
    let keyboard = if kind == TextKind::Integer {
        "numeric"
    } else {
        "decimal"
    };
    // On an iPhone, neither has a minus key.
    let is_negative = number
        .slider()
        .is_some_and(|slider| *slider.range().start() < 0.0);
    (binding, Some(keyboard).filter(|_| !is_negative))
}

struct BindNumber;

impl NumberVisitor for BindNumber {
    type Output = (ControlBinding, TextKind);

    fn visit<N: Builtin + StateValue>(self, value: &Mutable<N>) -> Self::Output {
        let codec = N::codec();
        (value.bind_text_with(codec.clone()), codec.kind())
    }
}

pub(super) fn slider(field: &FormField, number: &NumberControl, label: TextProp) -> AnyView {
    let slider = number
        .slider()
        .filter(|_| !field.is_secret())
        .map(|slider| {
            let (min, max, step) = scale(slider);
            view! {
                <input
                    type="range"
                    min=min
                    max=max
                    step=step
                    aria-label=move || label.get()
                    disabled=field.is_read_only()
                    {..slider.value().bind_text()}
                />
            }
        });
    slider.into_any()
}

/// The ends and the step: a power of ten that gives at least a hundred positions.
///
/// The browser counts steps from `min`, so the ends are moved out to whole steps. A write is clamped.
fn scale(slider: &Slider) -> (f64, f64, f64) {
    let (min, max) = slider.range().into_inner();
    if slider.is_whole() || max <= min {
        return (min, max, 1.0);
    }
    // An `f32`'s 0.1 is not quite an `f64`'s.
    const NOISE: f64 = 1e-4;
    let exponent = ((max - min).log10() + NOISE).floor() as i32 - 2;
    let times_step = |count: f64| format!("{count}e{exponent}").parse().unwrap_or(count);
    let step: f64 = times_step(1.0);
    let (first, last) = ((min / step + NOISE).floor(), (max / step - NOISE).ceil());
    (times_step(first), times_step(last), step)
}
