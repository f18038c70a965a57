//! From a [`Numeral`] to each of Rust's number types, and back to text.

use std::fmt::{Display, LowerExp};
use std::num::{IntErrorKind, NonZero, ParseIntError};
use std::str::FromStr;

use super::formats::sealed::FromNumeral;
use super::numeral::{Numeral, Wanted};
use super::standard::codec_if;
use super::{Codec, Locale, Message, ParseError, TextKind};

/// The types of [`parse`](super::parse) and [`display`](super::display): every integer, `NonZero`
/// integer and float, `String`, `Decimal` with the `rust_decimal` feature, and an `Option` of any of
/// them. This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a number, a `String` or an `Option` of one",
    note = "`Codec::standard()` reads and writes any `FromStr + Display` type"
)]
pub trait Builtin: sealed::Sealed {
    /// The format that `parse` and `display` use, for a control that takes a [`Codec`].
    fn codec() -> Codec<Self>;
}

mod sealed {
    pub trait Sealed: Sized + 'static {}
}

macro_rules! builtins {
    ($($ty:ty => $codec:expr,)*) => {$(
        impl sealed::Sealed for $ty {}
        impl sealed::Sealed for Option<$ty> {}

        impl Builtin for $ty {
            fn codec() -> Codec<Self> {
                $codec
            }
        }

        impl Builtin for Option<$ty> {
            fn codec() -> Codec<Self> {
                <$ty>::codec().optional()
            }
        }
    )*};
}

macro_rules! numbers {
    (integers: $($int:ty),*; floats: $($float:ty),*) => {
        builtins! {
            $($int => integer(Self::MIN, Self::MAX), NonZero<$int> => integer(Self::MIN, Self::MAX),)*
            $($float => float(),)*
        }

        $(impl FromNumeral for $float {
            fn from_numeral(numeral: &Numeral) -> Result<Self, ParseError> {
                nearest_float(numeral, Self::MAX)
            }
        })*

        /// The codec of `T` if it is a number.
        pub(super) fn codec<T: 'static>() -> Option<Codec<T>> {
            let known = None$(.or_else(builtin::<T, $int>).or_else(builtin::<T, NonZero<$int>>))*
                $(.or_else(builtin::<T, $float>))*;
            #[cfg(feature = "rust_decimal")]
            let known = known.or_else(builtin::<T, rust_decimal::Decimal>);
            known
        }
    };
}

numbers! {
    integers: i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize;
    floats: f32, f64
}

builtins! { String => Codec::standard(), }

#[cfg(feature = "rust_decimal")]
builtins! { rust_decimal::Decimal => super::decimal::codec(), }

fn builtin<T: 'static, Number: Builtin>() -> Option<Codec<T>> {
    codec_if(Number::codec)
}

pub(super) fn localized<T: Display>(number: &T) -> String {
    Locale::current().punctuate(number.to_string())
}

pub(super) fn out_of_range(min: &dyn Display, max: &dyn Display) -> ParseError {
    let (min, max) = (&localized(&min), &localized(&max));
    Message::OutOfRange { min, max }.into()
}

fn integer<T>(min: T, max: T) -> Codec<T>
where
    T: FromStr<Err = ParseIntError> + Display + Send + Sync + 'static,
{
    let parse = move |text: &str| {
        let out_of_range = || out_of_range(&min, &max);
        let numeral = Numeral::read(text, Wanted::Integer)?;
        if numeral.decimals() > 0 {
            return Err(Message::NotWhole.into());
        }
        let digits = numeral.to_integer().ok_or_else(out_of_range)?;
        digits.parse::<T>().map_err(|error| match error.kind() {
            IntErrorKind::Zero => Message::Zero.into(),
            _ => out_of_range(),
        })
    };
    Codec::new(parse, localized).with_kind(TextKind::Integer)
}

fn float<T: FromNumeral + LowerExp + Into<f64> + Copy>() -> Codec<T> {
    let parse = |text: &str| T::from_numeral(&Numeral::read(text, Wanted::Decimal)?);
    let display = |value: &T| {
        let size = (*value).into().abs();
        if size == 0.0 || (1e-7..1e16).contains(&size) {
            localized(value)
        } else {
            localized(&format_args!("{value:e}"))
        }
    };
    Codec::new(parse, display).with_kind(TextKind::Decimal)
}

fn nearest_float<T>(numeral: &Numeral, max: T) -> Result<T, ParseError>
where
    T: FromStr + LowerExp + Into<f64> + Copy,
{
    match numeral.to_scientific().parse::<T>() {
        Ok(value) if value.into() == 0.0 && !numeral.is_zero() => {
            Err(Message::TooCloseToZero.into())
        }
        Ok(value) if value.into().is_finite() => Ok(value),
        _ => Err(out_of_range(
            &format_args!("-{max:e}"),
            &format_args!("{max:e}"),
        )),
    }
}
