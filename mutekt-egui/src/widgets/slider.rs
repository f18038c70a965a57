use std::ops::RangeInclusive;
use std::panic::Location;

use egui::emath::Numeric;
use egui::{Atoms, IntoAtoms, Response, Slider, SliderClamping, Ui, Widget, WidgetText};
use mutekt_core::prelude::*;
use mutekt_core::text::Builtin;

use super::numeric::{self, Kind};
use super::stand_in::{Limits, fits_f64};

/// A [`Slider`] on a number. Made by [`WritableExt::slider`](crate::WritableExt::slider).
#[must_use = "add it to a `Ui` with `ui.add(..)`"]
pub struct BoundSlider<'a, W: Writable, F = fn(Slider<'_>) -> Slider<'_>> {
    handle: &'a W,
    range: RangeInclusive<W::Value>,
    code: &'static Location<'static>,
    options: Options,
    configure: F,
}

#[derive(Default)]
struct Options {
    text: WidgetText,
    prefix: Atoms<'static>,
    suffix: Atoms<'static>,
    step: Option<f64>,
    logarithmic: bool,
}

impl<'a, W: Writable> BoundSlider<'a, W> {
    #[track_caller]
    pub(super) fn new(handle: &'a W, range: RangeInclusive<W::Value>) -> Self {
        Self {
            handle,
            range,
            code: Location::caller(),
            options: Options::default(),
            configure: |slider| slider,
        }
    }

    /// Sets any other option of egui's [`Slider`].
    pub fn configure<F>(self, configure: F) -> BoundSlider<'a, W, F>
    where
        F: FnOnce(Slider<'_>) -> Slider<'_>,
    {
        BoundSlider {
            handle: self.handle,
            range: self.range,
            code: self.code,
            options: self.options,
            configure,
        }
    }
}

impl<W: Writable, F> BoundSlider<'_, W, F> {
    /// Shows a label after the slider.
    pub fn text(mut self, text: impl Into<WidgetText>) -> Self {
        self.options.text = text.into();
        self
    }

    /// Shows something before the number, such as a currency.
    pub fn prefix(mut self, prefix: impl IntoAtoms<'static>) -> Self {
        self.options.prefix = prefix.into_atoms();
        self
    }

    /// Shows something after the number, such as a unit.
    pub fn suffix(mut self, suffix: impl IntoAtoms<'static>) -> Self {
        self.options.suffix = suffix.into_atoms();
        self
    }

    /// Rounds the user's edits to whole steps from the start of the range.
    pub fn step_by(mut self, step: f64) -> Self {
        self.options.step = Some(step);
        self
    }

    /// Spreads the values along the rail by their logarithm.
    pub fn logarithmic(mut self, logarithmic: bool) -> Self {
        self.options.logarithmic = logarithmic;
        self
    }
}

impl<W, F> Widget for BoundSlider<'_, W, F>
where
    W: Writable<Value: Numeric + Builtin>,
    F: FnOnce(Slider<'_>) -> Slider<'_>,
{
    fn ui(self, ui: &mut Ui) -> Response {
        let Self {
            handle,
            range,
            code,
            options,
            configure,
        } = self;
        // egui counts steps from the start of the range, in an `f64`.
        let has_exact_steps = fits_f64(*range.start());
        let rail = range.start().to_f64()..=range.end().to_f64();
        let limits = Limits::new(Some(&range));
        numeric::show(ui, handle, (Kind::Slider, code), limits, |ui, number| {
            let mut slider = Slider::from_get_set(rail, number.get_set())
                .format(number.format(options.prefix, options.suffix))
                .clamping(SliderClamping::Edits)
                .logarithmic(options.logarithmic)
                .text(options.text);
            if W::Value::INTEGRAL {
                slider = slider
                    .integer()
                    .step_by(if has_exact_steps { 1.0 } else { 0.0 });
            }
            if let Some(step) = options.step {
                slider = slider.step_by(step);
            }
            configure(slider).ui(ui)
        })
    }
}
