//! Between the text that people type and the values that a model holds.
//!
//! ```
//! use mutekt_core::text;
//!
//! assert_eq!(text::parse::<f64>("1,5"), Ok(1.5));
//! assert_eq!(text::parse::<u32>("1 000"), Ok(1000));
//! assert_eq!(text::parse::<Option<u8>>(""), Ok(None));
//!
//! let error = text::parse::<u8>("300").unwrap_err();
//! assert_eq!(error.to_string(), "Enter a number from 0 to 255");
//! ```
//!
//! Until a [`Locale`] states its separators, numbers are read as below. A lone separator before
//! three digits is read the English way where that suits the type, and is refused elsewhere.
//!
//! | Typed | Integer | Float |
//! | --- | --- | --- |
//! | ` 42 `, `+42`, `４２`, `42.0` | 42 | 42.0 |
//! | `−7` | -7 | -7.0 |
//! | `1 000`, `1'000`, `1e3` | 1000 | 1000.0 |
//! | `1,234,567`, `1.234.567`, `12,34,567` | 1234567 | 1234567.0 |
//! | `1,5`, `1.5` | whole numbers only | 1.5 |
//! | `1,234.5`, `1.234,5` | whole numbers only | 1234.5 |
//! | `1,000` | 1000 | ambiguous |
//! | `1.000` | ambiguous | 1.0 |
//! | `NaN`, `inf`, `1e999`, `12abc`, `1,2,3` | refused | refused |
//!
//! A number may be up to 1,000 characters long. Other types go through a [`Codec`].

mod codec;
mod current_locale;
#[cfg(any(feature = "jiff", feature = "chrono"))]
mod dates;
#[cfg(feature = "rust_decimal")]
mod decimal;
mod duration;
mod error;
mod formats;
mod locale;
mod message;
mod number;
mod numeral;
mod separators;
pub(crate) mod standard;

pub use codec::{Codec, TextKind};
pub(crate) use current_locale::KeptLocale;
pub use current_locale::LocaleGuard;
pub use error::ParseError;
pub use formats::Fractional;
pub use locale::Locale;
pub use message::Message;
pub use number::Builtin;
pub use standard::TextValue;

/// Reads a number, a `String`, or an `Option` of one. Blank text is `None`.
///
/// # Errors
///
/// The error's `Display` is a message for the person who typed the text.
pub fn parse<T: Builtin>(text: &str) -> Result<T, ParseError> {
    T::codec().parse(text)
}

/// Writes a value so that [`parse`] reads the same value back.
///
/// The exceptions have no text that could be typed: NaN, the infinities and `Some` of an empty string.
///
/// ```
/// use mutekt_core::text;
///
/// assert_eq!(text::display(&0.1), "0.1");
/// assert_eq!(text::display(&1e300), "1e300");
/// assert_eq!(text::display(&None::<u8>), "");
/// ```
pub fn display<T: Builtin>(value: &T) -> String {
    T::codec().display(value)
}
