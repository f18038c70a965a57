//! The `f64` that egui's number widgets read and write in place of the model's number.

use std::cell::{Cell, RefCell};
use std::ops::RangeInclusive;

use egui::emath::Numeric;
use egui::style::NumberFormatter;
use egui::{Atoms, Ui, ValueFormat};
use mutekt_core::text::{self, Builtin, Locale, ParseError};

/// The range that the user's edits are kept in, the lower end first.
#[derive(Clone, Copy)]
pub(super) struct Limits<T>(Option<(T, T)>);

impl<T: Numeric + Builtin> Limits<T> {
    pub(super) fn new(range: Option<&RangeInclusive<T>>) -> Self {
        let ends = range.map(|range| (*range.start(), *range.end()));
        Self(ends.map(|(start, end)| {
            if start <= end {
                (start, end)
            } else {
                (end, start)
            }
        }))
    }

    fn ends(self) -> (T, T) {
        self.0.unwrap_or((T::MIN, T::MAX))
    }

    /// The nearer end, if `text` is a number that lies beyond both the range and its type.
    fn end_nearest(self, text: &str) -> Option<T> {
        let (low, high) = self.0?;
        let whole = text::parse::<i128>(text).ok().filter(|_| T::INTEGRAL);
        let number = whole
            .map(|whole| whole as f64)
            .or_else(|| text::parse(text).ok())?;
        let is_beyond = |limit: T| whole.is_some() || number.abs() > limit.to_f64().abs().max(1.0);
        if number >= high.to_f64() && is_beyond(T::MAX) {
            Some(high)
        } else {
            (number <= low.to_f64() && is_beyond(T::MIN)).then_some(low)
        }
    }
}

/// Lives for one pass. Typed digits are taken from the text, so no `f64` rounds them.
pub(super) struct StandIn<T> {
    value: T,
    limits: Limits<T>,
    pub(super) shown: f64,
    /// The text of an open edit, and how to write any number but `shown`.
    text: Option<(String, NumberFormatter)>,
    /// Where the locale states separators: it, and egui's way to round a number.
    localized: Option<(Locale, NumberFormatter)>,
    /// An arrow key or a screen reader may move the number in this pass.
    pub(super) is_stepped: bool,
    pub(super) may_be_typed: bool,
    /// The prefix and the suffix, which a pasted number may bring along.
    units: RefCell<Vec<String>>,
    written: Cell<Option<f64>>,
    parsed: RefCell<Option<Result<T, ParseError>>>,
}

impl<T: Numeric + Builtin> StandIn<T> {
    pub(super) fn new(ui: &Ui, value: T, limits: Limits<T>) -> Self {
        let locale = Some(Locale::current()).filter(|it| it.stated_separators().is_some());
        Self {
            value,
            limits,
            shown: Some(value.to_f64())
                .filter(|number| !number.is_nan())
                .unwrap_or(0.0),
            text: None,
            localized: locale.map(|locale| (locale, ui.style().number_formatter.clone())),
            is_stepped: false,
            may_be_typed: false,
            units: RefCell::default(),
            written: Cell::new(None),
            parsed: RefCell::new(None),
        }
    }

    /// A widget that has moved has lost egui's copy of its text.
    pub(super) fn show_text(&mut self, ui: &Ui, text: &str) {
        self.text = Some((text.to_owned(), ui.style().number_formatter.clone()));
        self.may_be_typed = true;
    }

    pub(super) fn get_set(&self) -> impl FnMut(Option<f64>) -> f64 {
        |new| {
            self.written.set(new.or(self.written.get()));
            self.written.get().unwrap_or(self.shown)
        }
    }

    /// Parsers and formatters allocate, so they are set only in the passes that need them.
    #[inline]
    pub(super) fn format<'a>(&'a self, prefix: Atoms<'a>, suffix: Atoms<'a>) -> ValueFormat<'a> {
        let mut format = ValueFormat {
            prefix,
            suffix,
            ..ValueFormat::default()
        };
        if self.may_be_typed {
            self.add_units(&format.prefix);
            self.add_units(&format.suffix);
            format = format.custom_parser(|typed| {
                let parsed = self.parse(typed);
                let number = parsed.as_ref().ok().map(|number| number.to_f64());
                self.parsed.replace(Some(parsed));
                number
            });
        } else if self.is_stepped || self.localized.is_some() {
            // The rounded text of a box that has just lost the focus must not pass for a step.
            // Nor may egui read it, which would take `1.000` for 1.
            format = format.custom_parser(|_| None);
        }
        if self.text.is_some() || self.localized.is_some() || !fits_f64(self.value) {
            format =
                format.custom_formatter(|number, decimals| match (&self.text, &self.localized) {
                    (Some((text, _)), _) if number == self.shown => text.clone(),
                    (_, Some((locale, usual))) if fits_f64(self.value) => {
                        locale.punctuate(usual.format(number, decimals))
                    }
                    (Some((_, usual)), _) if fits_f64(self.value) => usual.format(number, decimals),
                    (None, _) if number == self.shown => text::display(&self.value),
                    _ => text::display(&T::from_f64(number)),
                });
        }
        format
    }

    pub(super) fn add_units(&self, atoms: &Atoms<'_>) {
        let units = atoms.iter_texts().map(|unit| unit.text().trim().to_owned());
        self.units.borrow_mut().extend(units);
    }

    fn parse(&self, typed: &str) -> Result<T, ParseError> {
        let read =
            |text: &str| text::parse(text).or_else(|why| self.limits.end_nearest(text).ok_or(why));
        read(typed).or_else(|why| {
            let bare = self.units.borrow().iter().fold(typed.trim(), |text, unit| {
                let bare = text
                    .strip_prefix(unit.as_str())
                    .or(text.strip_suffix(unit.as_str()));
                bare.unwrap_or(text).trim()
            });
            if bare == typed { Err(why) } else { read(bare) }
        })
    }

    /// What egui made of the text in this pass: the value, and the number that its box now holds,
    /// which is clamped but not yet rounded to a step. `None` if it gave no sign.
    pub(super) fn meaning(&self, last_good: Option<T>) -> Option<Result<(T, f64), ParseError>> {
        let written = self.written.get();
        let typed = match self.parsed.take() {
            Some(Ok(typed)) => typed,
            Some(Err(why)) => return Some(Err(why)),
            None => return written.map(|written| Ok((self.nearest(written), written))),
        };
        let (low, high) = self.limits.ends();
        let number = typed.to_f64();
        // A slider writes nothing if the new number has the old one's `f64`.
        let is_exact = written.map_or(number == self.shown && !fits_f64(typed), |it| it == number);
        let value = match written {
            _ if is_exact && (low..=high).contains(&typed) => typed,
            Some(written) => self.nearest(written),
            None => last_good.unwrap_or(self.value),
        };
        Some(Ok((value, number.min(high.to_f64()).max(low.to_f64()))))
    }

    /// The value that egui was given in this pass, if that is another.
    pub(super) fn moved_to(&self) -> Option<T> {
        let is_another = |written: &f64| *written != self.shown || self.value.to_f64().is_nan();
        Some(self.nearest(self.written.get().filter(is_another)?))
    }

    /// The nearest `f64` to a large end of the range can lie outside it.
    fn nearest(&self, number: f64) -> T {
        let ends: [T; 2] = self.limits.ends().into();
        let end = ends.into_iter().find(|end| end.to_f64() == number);
        end.unwrap_or_else(|| T::from_f64(number))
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
