//! `rust_decimal`'s `Decimal` as one of the numbers of a form.

use std::ops::{RangeFrom, RangeInclusive, RangeToInclusive};

use rust_decimal::Decimal;

use super::ranges::{HasRange, IntoLimits, Limits, Number};
use super::{Control, Editor, FormValue, NumberControl};

impl FormValue for Decimal {
    fn editor() -> Editor<Self> {
        Editor::of(|place, about| Control::Number(NumberControl::new(place, about)))
            .starting_from(Self::default)
    }
}

impl Number for Decimal {
    const IS_WHOLE: bool = false;

    fn to_f64(self) -> f64 {
        self.to_string().parse().unwrap_or(f64::NAN)
    }

    fn from_f64(value: f64) -> Self {
        let nearest_end = if value < 0.0 { Self::MIN } else { Self::MAX };
        Self::try_from(value).unwrap_or(nearest_end)
    }
}

#[diagnostic::do_not_recommend]
impl HasRange for Decimal {
    type Number = Self;
}

/// A `Decimal` has no literal, so whole ends may be written as integers.
macro_rules! whole_ends {
    ($($range:ident)*) => {$(
        #[diagnostic::do_not_recommend]
        impl IntoLimits<Decimal> for $range<i64> {
            fn into_limits(self) -> Limits<Decimal> {
                let Limits { min, max } = IntoLimits::<i64>::into_limits(self);
                Limits { min: min.map(Decimal::from), max: max.map(Decimal::from) }
            }
        }
    )*};
}
whole_ends!(RangeInclusive RangeFrom RangeToInclusive);
