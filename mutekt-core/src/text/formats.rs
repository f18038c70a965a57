//! Ready formats: fixed decimals, percent, and a prefix or a suffix.

use super::numeral::{Numeral, Wanted};
use super::{Codec, Locale, Message, ParseError, TextKind};

/// A number that can have decimals: `f32`, `f64`, and `Decimal` with the `rust_decimal` feature.
/// This trait is sealed.
pub trait Fractional: sealed::FromNumeral {}

impl<T: sealed::FromNumeral> Fractional for T {}

pub(super) mod sealed {
    pub trait FromNumeral: std::fmt::Display + Sized + 'static {
        fn from_numeral(numeral: &super::Numeral) -> Result<Self, super::ParseError>;
    }
}

impl<T: Fractional> Codec<T> {
    /// Shows exactly this many decimals, with a half rounded away from zero, and refuses more.
    ///
    /// ```
    /// use mutekt_core::text::Codec;
    ///
    /// let price = Codec::<f64>::fixed(2).with_prefix("$");
    /// assert_eq!(price.display(&-4.5), "-$4.50");
    /// assert_eq!(price.parse("12"), Ok(12.0));
    /// assert_eq!(price.parse("$0.125").unwrap_err().to_string(), "Enter at most 2 decimals");
    /// ```
    pub fn fixed(decimals: u8) -> Self {
        Self::scaled(0, Some(decimals))
    }

    /// Shows a fraction as a percentage. The point is moved in the text, so no rounding comes in.
    ///
    /// ```
    /// use mutekt_core::text::Codec;
    ///
    /// assert_eq!(Codec::percent().display(&0.07), "7%");
    /// assert_eq!(Codec::percent().parse("7.5"), Ok(0.075));
    /// ```
    pub fn percent() -> Self {
        Self::scaled(2, None).with_suffix("%")
    }

    /// A [`percent`](Self::percent) with [`fixed`](Self::fixed) decimals.
    pub fn fixed_percent(decimals: u8) -> Self {
        Self::scaled(2, Some(decimals)).with_suffix("%")
    }

    /// The text is the value times ten to the `power`.
    fn scaled(power: i64, decimals: Option<u8>) -> Self {
        let parse = move |text: &str| {
            let mut numeral = Numeral::read(text, Wanted::Decimal)?;
            if let Some(limit) = decimals {
                match numeral.decimals() {
                    needed if needed <= limit.into() => numeral.written_decimals = limit.into(),
                    _ if limit == 0 => return Err(Message::NotWhole.into()),
                    _ => {
                        return Err(Message::TooManyDecimals {
                            limit: limit.into(),
                        }
                        .into());
                    }
                }
            }
            T::from_numeral(&numeral.shifted(-power))
        };
        let display = move |value: &T| {
            let written = value.to_string();
            // NaN and the infinities have no digits.
            let Some(numeral) = Numeral::of_formatted(&written) else {
                return written;
            };
            let numeral = numeral.shifted(power);
            let decimals = decimals.map_or(numeral.decimals(), i64::from);
            Locale::current().punctuate(numeral.to_fixed(decimals))
        };
        Self::new(parse, display).with_kind(TextKind::Decimal)
    }
}

impl<T: 'static> Codec<T> {
    /// Shows `prefix` before the value, and after a number's minus sign. The user may leave it out.
    #[must_use]
    pub fn with_prefix(self, prefix: impl Into<String>) -> Self {
        self.with_affixes(prefix.into(), String::new())
    }

    /// Shows `suffix` after the value. The user may leave it out.
    ///
    /// ```
    /// use mutekt_core::text::Codec;
    ///
    /// let weight = Codec::<u16>::standard().with_suffix(" kg");
    /// assert_eq!(weight.display(&70), "70 kg");
    /// assert_eq!((weight.parse("70kg"), weight.parse("70")), (Ok(70), Ok(70)));
    /// assert!(weight.parse("70 lb").is_err());
    /// ```
    #[must_use]
    pub fn with_suffix(self, suffix: impl Into<String>) -> Self {
        self.with_affixes(String::new(), suffix.into())
    }

    fn with_affixes(self, prefix: String, suffix: String) -> Self {
        let kind = self.kind;
        let affixes = Affixes {
            prefix,
            suffix,
            kind,
        };
        let (parse, display, stripped) = (self.parse, self.display, affixes.clone());
        Self {
            parse: std::sync::Arc::new(move |text| parse(&stripped.strip(text))),
            display: std::sync::Arc::new(move |value| affixes.add(display(value))),
            // The text is no longer the value's only spelling, nor one that a date input takes.
            kind: if is_number(kind) {
                kind
            } else {
                TextKind::Other
            },
            locale: self.locale,
        }
    }
}

#[derive(Clone)]
struct Affixes {
    prefix: String,
    suffix: String,
    kind: TextKind,
}

impl Affixes {
    fn add(&self, text: String) -> String {
        if text.is_empty() || Locale::current().is_for_machine {
            return text;
        }
        let (sign, text) = self.split_sign(&text);
        format!("{sign}{}{text}{}", self.prefix, self.suffix)
    }

    fn strip(&self, text: &str) -> String {
        if Locale::current().is_for_machine {
            return text.to_owned();
        }
        // The spaces in a `String` are part of it.
        let trim: fn(&str) -> &str = match self.kind {
            TextKind::Text => |text| text,
            _ => str::trim,
        };
        let (sign, text) = self.split_sign(trim(text));
        let text = trim(text);
        let text = text.strip_prefix(trim(&self.prefix)).unwrap_or(text);
        let text = text.strip_suffix(trim(&self.suffix)).unwrap_or(text);
        format!("{sign}{}", trim(text))
    }

    fn split_sign<'t>(&self, text: &'t str) -> (&'t str, &'t str) {
        let unsigned = text.strip_prefix(['-', '+', '−']);
        let unsigned = unsigned.filter(|_| is_number(self.kind)).unwrap_or(text);
        text.split_at(text.len() - unsigned.len())
    }
}

fn is_number(kind: TextKind) -> bool {
    matches!(kind, TextKind::Integer | TextKind::Decimal)
}
