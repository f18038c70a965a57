//! The `f64` that egui's number widgets read and write in place of the model's number.

use std::cell::{Cell, RefCell};
use std::ops::RangeInclusive;

use egui::emath::Numeric;
use egui::{Atoms, ValueFormat};
use mutekt_core::text::{self, Builtin, ParseError};

/// Lives for one pass. Typed digits are taken from the text, so no `f64` rounds them.
pub(super) struct StandIn<T> {
    value: T,
    low: T,
    high: T,
    pub(super) shown: f64,
    /// An arrow key or a screen reader may move the number in this pass.
    pub(super) is_stepped: bool,
    pub(super) may_be_typed: bool,
    written: Cell<Option<f64>>,
    parsed: RefCell<Option<Result<T, ParseError>>>,
}

impl<T: Numeric + Builtin> StandIn<T> {
    pub(super) fn new(value: T, range: RangeInclusive<T>) -> Self {
        let (start, end) = range.into_inner();
        let (low, high) = if start <= end {
            (start, end)
        } else {
            (end, start)
        };
        Self {
            value,
            low,
            high,
            shown: Some(value.to_f64())
                .filter(|number| !number.is_nan())
                .unwrap_or(0.0),
            is_stepped: false,
            may_be_typed: false,
            written: Cell::new(None),
            parsed: RefCell::new(None),
        }
    }

    pub(super) fn get_set(&self) -> impl FnMut(Option<f64>) -> f64 {
        |new| {
            self.written.set(new.or(self.written.get()));
            self.written.get().unwrap_or(self.shown)
        }
    }

    /// Parsers and formatters allocate, so they are set only in the passes that need them.
    pub(super) fn format<'a>(&'a self, prefix: Atoms<'a>, suffix: Atoms<'a>) -> ValueFormat<'a> {
        let mut format = ValueFormat {
            prefix,
            suffix,
            ..ValueFormat::default()
        };
        if self.may_be_typed {
            format = format.custom_parser(|typed| {
                let parsed = text::parse::<T>(typed);
                let number = parsed.as_ref().ok().map(|number| number.to_f64());
                self.parsed.replace(Some(parsed));
                number
            });
        } else if self.is_stepped {
            // The rounded text of a box that has just lost the focus must not pass for a step.
            format = format.custom_parser(|_| None);
        }
        if !fits_f64(self.value) {
            format = format.custom_formatter(|number, _| {
                text::display(&if number == self.shown {
                    self.value
                } else {
                    T::from_f64(number)
                })
            });
        }
        format
    }

    pub(super) fn was_written(&self) -> bool {
        self.written.get().is_some()
    }

    pub(super) fn take_parsed(&self) -> Option<Result<T, ParseError>> {
        self.parsed.take()
    }

    /// The number that egui's text box takes `typed` for: clamped, but not yet rounded to a step.
    pub(super) fn as_taken(&self, typed: T) -> f64 {
        let typed = typed.to_f64();
        if self.written.get() == Some(typed) {
            typed
        } else {
            typed.min(self.high.to_f64()).max(self.low.to_f64())
        }
    }

    /// The value that the user's action in this pass asks for.
    pub(super) fn edited(&self, typed: Option<T>) -> Option<T> {
        let typed = typed.filter(|typed| (self.low..=self.high).contains(typed));
        match (self.written.get(), typed) {
            (Some(written), Some(typed)) if written == typed.to_f64() => Some(typed),
            // A slider writes nothing if the new number has the old one's `f64`.
            (None, Some(typed)) if self.shown == typed.to_f64() && !fits_f64(self.value) => {
                Some(typed)
            }
            (Some(written), _) if written != self.value.to_f64() => {
                // The nearest `f64` to a large bound can lie outside it.
                let bound = [self.low, self.high]
                    .into_iter()
                    .find(|bound| bound.to_f64() == written);
                Some(bound.unwrap_or_else(|| T::from_f64(written)))
            }
            _ => None,
        }
    }
}

/// Whether egui can show `number` through an `f64`.
pub(super) fn fits_f64<T: Numeric>(number: T) -> bool {
    const LARGEST_EXACT_INTEGER: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;
    let float = number.to_f64();
    if T::INTEGRAL {
        float.abs() < LARGEST_EXACT_INTEGER
    } else {
        !float.is_nan()
    }
}
