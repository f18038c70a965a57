//! From a [`Numeral`] to each of Rust's number types, and back to text.

use std::any::{Any, TypeId};
use std::fmt::{Display, LowerExp};
use std::num::{IntErrorKind, NonZero, ParseIntError};
use std::str::FromStr;

use super::numeral::{Numeral, Wanted};
use super::{Codec, ParseError, TextKind};

/// The types of [`parse`](super::parse) and [`display`](super::display): every integer, `NonZero`
/// integer and float, `String`, and an `Option` of any of them. This trait is sealed.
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
            $($float => float(Self::MAX),)*
        }

        /// The codec of `T` if it is a number. Blanket impls cannot tell, so this asks its `TypeId`.
        pub(super) fn codec<T: 'static>() -> Option<Codec<T>> {
            None$(.or_else(codec_if::<T, $int>).or_else(codec_if::<T, NonZero<$int>>))*
                $(.or_else(codec_if::<T, $float>))*
        }
    };
}

numbers! {
    integers: i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize;
    floats: f32, f64
}

builtins! { String => Codec::standard(), }

fn codec_if<T: 'static, Number: Builtin>() -> Option<Codec<T>> {
    if TypeId::of::<T>() != TypeId::of::<Number>() {
        return None;
    }
    let codec: &mut dyn Any = &mut Some(Number::codec());
    codec.downcast_mut::<Option<Codec<T>>>()?.take()
}

fn integer<T>(min: T, max: T) -> Codec<T>
where
    T: FromStr<Err = ParseIntError> + Display + Send + Sync + 'static,
{
    let parse = move |text: &str| {
        let out_of_range = || ParseError::new(format!("Enter a number from {min} to {max}"));
        let numeral = Numeral::read(text, Wanted::Integer)?;
        if !numeral.is_whole() {
            return Err(ParseError::new("Whole numbers only"));
        }
        let digits = numeral.to_integer().ok_or_else(out_of_range)?;
        digits.parse::<T>().map_err(|error| match error.kind() {
            IntErrorKind::Zero => ParseError::new("Enter a number other than 0"),
            _ => out_of_range(),
        })
    };
    Codec::new(parse, T::to_string).with_kind(TextKind::Integer)
}

fn float<T>(max: T) -> Codec<T>
where
    T: FromStr + Display + LowerExp + Into<f64> + Copy + Send + Sync + 'static,
{
    let parse = move |text: &str| {
        let numeral = Numeral::read(text, Wanted::Decimal)?;
        match numeral.to_scientific().parse::<T>() {
            Ok(value) if value.into() == 0.0 && !numeral.is_zero() => {
                Err(ParseError::new("This number is too close to 0"))
            }
            Ok(value) if value.into().is_finite() => Ok(value),
            _ => Err(ParseError::new(format!(
                "Enter a number from -{max:e} to {max:e}"
            ))),
        }
    };
    let display = |value: &T| {
        let size = (*value).into().abs();
        if size == 0.0 || (1e-7..1e16).contains(&size) {
            value.to_string()
        } else {
            format!("{value:e}")
        }
    };
    Codec::new(parse, display).with_kind(TextKind::Decimal)
}
