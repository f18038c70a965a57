use std::any::{TypeId, type_name};
use std::fmt::{self, Display};
use std::str::FromStr;
use std::sync::Arc;

use super::{ParseError, number};

type Parse<T> = dyn Fn(&str) -> Result<T, ParseError> + Send + Sync;

/// How one type is read from text and written as text. Every bound text control holds one.
///
/// [`Codec::standard`] covers any `FromStr + Display` type, also from another crate:
///
/// ```
/// use mutekt_core::text::Codec;
/// use std::net::Ipv4Addr;
///
/// let host = Codec::<Option<Ipv4Addr>>::standard();
/// assert_eq!(host.parse(" 127.0.0.1 "), Ok(Some(Ipv4Addr::LOCALHOST)));
/// assert_eq!(host.parse(""), Ok(None));
/// ```
///
/// [`Codec::new`] is for a format of your own:
///
/// ```
/// use mutekt_core::text::{Codec, ParseError};
///
/// let hex = Codec::new(
///     |text| u8::from_str_radix(text, 16).map_err(|_| ParseError::new("Enter 00 to ff")),
///     |byte| format!("{byte:02x}"),
/// );
/// assert_eq!(hex.parse("0a"), Ok(10));
/// assert_eq!(hex.display(&255), "ff");
/// ```
pub struct Codec<T> {
    parse: Arc<Parse<T>>,
    display: Arc<dyn Fn(&T) -> String + Send + Sync>,
    kind: TextKind,
}

/// What a [`Codec`] expects, so that a control can offer the right keyboard.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TextKind {
    /// Any text, taken as it is.
    Text,
    /// A whole number.
    Integer,
    /// A number that may have a fraction.
    Decimal,
    /// A format of the type's own, such as a date.
    Other,
}

impl<T: 'static> Codec<T> {
    /// The usual format of `T`. The compiler infers `How`.
    ///
    /// Numbers follow [the module's table](super), and a `String` is taken as it is. Any other
    /// type uses its `FromStr` and `Display`, and is forgiven spaces around the text.
    pub fn standard<How>() -> Self
    where
        T: TextValue<How>,
    {
        T::standard_codec()
    }

    /// A format of your own. `parse` should read back whatever `display` writes.
    pub fn new(
        parse: impl Fn(&str) -> Result<T, ParseError> + Send + Sync + 'static,
        display: impl Fn(&T) -> String + Send + Sync + 'static,
    ) -> Self {
        Self {
            parse: Arc::new(parse),
            display: Arc::new(display),
            kind: TextKind::Other,
        }
    }

    /// The same format, in which blank text is `None`. For a `String`, only empty text is.
    pub fn optional(self) -> Codec<Option<T>> {
        let (parse, display, kind) = (self.parse, self.display, self.kind);
        let is_blank = move |text: &str| match kind {
            TextKind::Text => text.is_empty(),
            _ => text.trim().is_empty(),
        };
        Codec::new(
            move |text| (!is_blank(text)).then(|| parse(text)).transpose(),
            move |value| value.as_ref().map(&*display).unwrap_or_default(),
        )
        .with_kind(kind)
    }

    /// The same format, announced as another kind: a price of your own is a [`TextKind::Decimal`].
    #[must_use]
    pub fn with_kind(self, kind: TextKind) -> Self {
        Self { kind, ..self }
    }
}

impl<T> Codec<T> {
    /// Reads a value.
    ///
    /// # Errors
    ///
    /// The error's `Display` is a message for the person who typed the text.
    pub fn parse(&self, text: &str) -> Result<T, ParseError> {
        (self.parse)(text)
    }

    /// Writes a value.
    pub fn display(&self, value: &T) -> String {
        (self.display)(value)
    }

    /// What this codec expects.
    pub fn kind(&self) -> TextKind {
        self.kind
    }
}

impl<T> Clone for Codec<T> {
    fn clone(&self) -> Self {
        Self {
            parse: Arc::clone(&self.parse),
            display: Arc::clone(&self.display),
            kind: self.kind,
        }
    }
}

impl<T> fmt::Debug for Codec<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Codec<{}>({:?})", type_name::<T>(), self.kind)
    }
}

/// A type with a [standard](Codec::standard) format: any `FromStr + Display`, or an `Option` of one.
///
/// `How` only keeps those two cases apart, and is always inferred. This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no standard text format",
    note = "implement `FromStr` and `Display` for it, or give the control a `Codec`"
)]
pub trait TextValue<How>: sealed::Standard<How> {}

impl<T: sealed::Standard<How>, How> TextValue<How> for T {}

mod sealed {
    pub trait Standard<How>: Sized + 'static {
        fn standard_codec() -> super::Codec<Self>;
    }

    pub enum Plain {}
    pub enum Optional {}
}

impl<T: FromStr<Err: Display> + Display + 'static> sealed::Standard<sealed::Plain> for T {
    fn standard_codec() -> Codec<T> {
        number::codec().unwrap_or_else(|| {
            let is_string = TypeId::of::<T>() == TypeId::of::<String>();
            let kind = if is_string {
                TextKind::Text
            } else {
                TextKind::Other
            };
            Codec::new(from_str, T::to_string).with_kind(kind)
        })
    }
}

impl<T: sealed::Standard<sealed::Plain>> sealed::Standard<sealed::Optional> for Option<T> {
    fn standard_codec() -> Codec<Self> {
        T::standard_codec().optional()
    }
}

/// Tries the text untrimmed first, since spaces may belong to the value.
fn from_str<T: FromStr<Err: Display>>(text: &str) -> Result<T, ParseError> {
    let parsed = text.parse().or_else(|_| text.trim().parse::<T>());
    parsed.map_err(|error| match text.trim() {
        "" => ParseError::new("Enter a value"),
        _ => ParseError::new(capitalized(&error.to_string())),
    })
}

fn capitalized(message: &str) -> String {
    let mut letters = message.chars();
    match letters.next() {
        Some(first) => first.to_uppercase().chain(letters).collect(),
        None => "This is not a valid value".to_owned(),
    }
}
