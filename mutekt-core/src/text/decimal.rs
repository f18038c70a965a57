//! `rust_decimal`'s `Decimal`, which is never rounded on the way in.

use rust_decimal::Decimal;

use super::formats::sealed::FromNumeral;
use super::number::{localized, out_of_range};
use super::numeral::{Numeral, Wanted};
use super::{Codec, Message, ParseError, TextKind};

pub(super) fn codec() -> Codec<Decimal> {
    let parse = |text: &str| Decimal::from_numeral(&Numeral::read(text, Wanted::Decimal)?);
    Codec::new(parse, localized).with_kind(TextKind::Decimal)
}

impl FromNumeral for Decimal {
    fn from_numeral(numeral: &Numeral) -> Result<Self, ParseError> {
        let with_scale = |scale: i64| {
            let units = numeral.clone().shifted(scale).to_integer()?.parse().ok()?;
            Self::try_from_i128_with_scale(units, scale.try_into().ok()?).ok()
        };
        // The zeros of `1.50` are kept where there is room for them.
        let needed = numeral.decimals();
        let exact = with_scale(numeral.written_decimals.max(needed)).or_else(|| with_scale(needed));
        exact.ok_or_else(|| match numeral.to_scientific().parse::<f64>() {
            Ok(size) if needed > 0 && size.abs() < 7.9e28 => Message::TooManyDigits.into(),
            _ => out_of_range(&Self::MIN, &Self::MAX),
        })
    }
}
