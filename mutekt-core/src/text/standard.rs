//! Which types have a standard format, and which format that is.

use std::any::{Any, TypeId};
use std::fmt::Display;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use super::{Codec, Message, ParseError, TextKind, duration, number};

/// A type with a [standard](Codec::standard) format: any `FromStr + Display`, a `PathBuf`, a
/// `Duration`, or an `Option` of one. The error of the `FromStr` must be `Display`, or else `()`.
///
/// `How` only keeps those cases apart, and is always inferred. This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no standard text format",
    note = "implement `FromStr` and `Display` for it, or give the control a `Codec`"
)]
pub trait TextValue<How>: sealed::Standard<How> {}

#[diagnostic::do_not_recommend]
impl<T: sealed::Standard<How>, How> TextValue<How> for T {}

pub(crate) mod sealed {
    pub trait Standard<How>: Sized + 'static {
        fn standard_codec() -> super::Codec<Self>;
    }

    /// A [`Standard`] type that is not an option.
    pub trait Single<How>: Sized + 'static {
        fn single_codec() -> super::Codec<Self>;
    }

    pub struct Plain<How>(How);
    pub struct Optional<How>(How);

    pub enum WithReason {}
    pub enum WithoutReason {}
    /// The standard library could yet give these types the traits, so they need a case of their own.
    pub enum FromStd {}
}

impl<T: sealed::Single<How>, How> sealed::Standard<sealed::Plain<How>> for T {
    fn standard_codec() -> Codec<T> {
        T::single_codec()
    }
}

impl<T: sealed::Single<How>, How> sealed::Standard<sealed::Optional<How>> for Option<T> {
    fn standard_codec() -> Codec<Self> {
        T::single_codec().optional()
    }
}

impl<T: FromStr<Err: Display> + Display + 'static> sealed::Single<sealed::WithReason> for T {
    fn single_codec() -> Codec<T> {
        let known = number::codec();
        #[cfg(any(feature = "jiff", feature = "chrono"))]
        let known = known.or_else(super::dates::codec);
        known.unwrap_or_else(|| {
            let is_string = TypeId::of::<T>() == TypeId::of::<String>();
            let kind = if is_string {
                TextKind::Text
            } else {
                TextKind::Other
            };
            let parse = |text: &str| from_str(text, |error: T::Err| error.to_string());
            Codec::new(parse, T::to_string).with_kind(kind)
        })
    }
}

impl<T: FromStr<Err = ()> + Display + 'static> sealed::Single<sealed::WithoutReason> for T {
    fn single_codec() -> Codec<T> {
        Codec::new(|text| from_str(text, |()| String::new()), T::to_string)
    }
}

impl sealed::Single<sealed::FromStd> for Duration {
    fn single_codec() -> Codec<Self> {
        duration::codec()
    }
}

/// Not of the kind `Text`: `a/` equals `a`, so a path has several spellings.
impl sealed::Single<sealed::FromStd> for PathBuf {
    fn single_codec() -> Codec<Self> {
        // This shows for bytes that are not Unicode. Written back, it would name another file.
        let parse = |text: &str| match text.contains(char::REPLACEMENT_CHARACTER) {
            true => Err(Message::Invalid { reason: "" }.into()),
            false => Ok(text.into()),
        };
        Codec::new(parse, |path: &Self| path.to_string_lossy().into_owned())
    }
}

/// What `make` gives, if that is a codec of `T`. Blanket impls cannot tell, so this asks the `TypeId`.
pub(super) fn codec_if<T: 'static, Known: 'static>(
    make: impl FnOnce() -> Codec<Known>,
) -> Option<Codec<T>> {
    if TypeId::of::<T>() != TypeId::of::<Known>() {
        return None;
    }
    let codec: &mut dyn Any = &mut Some(make());
    codec.downcast_mut::<Option<Codec<T>>>()?.take()
}

/// Tries the text untrimmed first, since spaces may belong to the value.
fn from_str<T: FromStr>(text: &str, why: impl Fn(T::Err) -> String) -> Result<T, ParseError> {
    let parsed = text.parse().or_else(|_| text.trim().parse::<T>());
    parsed.map_err(|error| match text.trim() {
        "" => Message::Blank.into(),
        _ => Message::Invalid {
            reason: &why(error),
        }
        .into(),
    })
}
