use std::ops::RangeInclusive;
use std::panic::Location;

use egui::emath::Numeric;
use egui::{Atoms, DragValue, IntoAtoms, Response, Ui, Widget};
use mutekt_core::prelude::*;
use mutekt_core::text::Builtin;

use super::numeric::{self, Kind};
use super::stand_in::Limits;

/// A [`DragValue`] on a number. Made by [`WritableExt::drag_value`](crate::WritableExt::drag_value).
#[must_use = "add it to a `Ui` with `ui.add(..)`"]
pub struct BoundDragValue<'a, W: Writable, F = fn(DragValue<'_>) -> DragValue<'_>> {
    handle: &'a W,
    range: Option<RangeInclusive<W::Value>>,
    code: &'static Location<'static>,
    options: Options,
    configure: F,
}

#[derive(Default)]
struct Options {
    prefix: Atoms<'static>,
    suffix: Atoms<'static>,
    speed: Option<f64>,
}

impl<'a, W: Writable> BoundDragValue<'a, W> {
    #[track_caller]
    pub(super) fn new(handle: &'a W) -> Self {
        Self {
            handle,
            range: None,
            code: Location::caller(),
            options: Options::default(),
            configure: |drag| drag,
        }
    }

    /// Sets any other option of egui's [`DragValue`].
    pub fn configure<F>(self, configure: F) -> BoundDragValue<'a, W, F>
    where
        F: FnOnce(DragValue<'_>) -> DragValue<'_>,
    {
        BoundDragValue {
            handle: self.handle,
            range: self.range,
            code: self.code,
            options: self.options,
            configure,
        }
    }
}

impl<W: Writable, F> BoundDragValue<'_, W, F> {
    /// Keeps the user's edits within `range`. A value that is already outside is shown as it is.
    pub fn range(mut self, range: RangeInclusive<W::Value>) -> Self {
        self.range = Some(range);
        self
    }

    /// Sets how much the value changes per point dragged.
    pub fn speed(mut self, speed: impl Into<f64>) -> Self {
        self.options.speed = Some(speed.into());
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
}

impl<W, F> Widget for BoundDragValue<'_, W, F>
where
    W: Writable<Value: Numeric + Builtin>,
    F: FnOnce(DragValue<'_>) -> DragValue<'_>,
{
    fn ui(self, ui: &mut Ui) -> Response {
        let Self {
            handle,
            range,
            code,
            options,
            configure,
        } = self;
        let limits = Limits::new(range.as_ref());
        let is_bounded = range.is_some() || W::Value::INTEGRAL;
        let range = range.unwrap_or(W::Value::MIN..=W::Value::MAX);
        numeric::show(ui, handle, (Kind::DragValue, code), limits, |ui, number| {
            let mut drag = DragValue::from_get_set(number.get_set())
                .format(number.format(options.prefix, options.suffix))
                .clamp_existing_to_range(false);
            if is_bounded {
                drag = drag.range(range);
            }
            if W::Value::INTEGRAL {
                // An arrow key moves by the speed, and less than one would be rounded away.
                let least = if number.is_stepped { 1.0 } else { 0.0 };
                drag = drag
                    .max_decimals(0)
                    .speed(options.speed.unwrap_or(0.25).max(least));
            } else if let Some(speed) = options.speed {
                drag = drag.speed(speed);
            }
            let drag = configure(drag);
            if number.may_be_typed {
                number.add_units(&drag.atoms());
            }
            drag.ui(ui)
        })
    }
}
