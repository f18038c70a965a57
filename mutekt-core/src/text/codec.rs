use std::any::type_name;
use std::fmt;
use std::sync::Arc;

use super::current_locale::entered;
use super::{Locale, LocaleGuard, ParseError, TextValue};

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
///
/// A codec keeps the [`Locale`] in which it was made. That is current while its functions run.
pub struct Codec<T> {
    pub(super) parse: Arc<Parse<T>>,
    pub(super) display: Arc<dyn Fn(&T) -> String + Send + Sync>,
    pub(super) kind: TextKind,
    pub(super) locale: Locale,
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
    /// A format of the type's own, such as an address.
    Other,
    /// A date, as `2030-12-31`.
    Date,
    /// A time of day, as `17:30`.
    Time,
    /// A date and a time, as `2030-12-31 17:30`.
    DateTime,
}

impl<T: 'static> Codec<T> {
    /// The usual format of `T`. The compiler infers `How`.
    ///
    /// Numbers follow [the module's table](super), and a `String` is taken as it is. A `Duration`
    /// is `1h 30m`. Any other type uses its `FromStr` and `Display`, and is forgiven spaces around
    /// the text.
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
            locale: Locale::current(),
        }
    }

    /// The same format, in which blank text is `None`. For a `String`, only empty text is.
    pub fn optional(self) -> Codec<Option<T>> {
        let (parse, display, kind) = (self.parse, self.display, self.kind);
        let is_blank = move |text: &str| match kind {
            TextKind::Text => text.is_empty(),
            _ => text.trim().is_empty(),
        };
        Codec {
            parse: Arc::new(move |text| (!is_blank(text)).then(|| parse(text)).transpose()),
            display: Arc::new(move |value| value.as_ref().map(&*display).unwrap_or_default()),
            kind,
            locale: self.locale,
        }
    }

    /// The same format for a type that wraps this one, such as `struct Euros(f64)`.
    pub fn wrapped<W: 'static>(self, wrap: fn(T) -> W, unwrap: fn(&W) -> T) -> Codec<W> {
        let (parse, display) = (self.parse, self.display);
        Codec {
            parse: Arc::new(move |text| parse(text).map(wrap)),
            display: Arc::new(move |value| display(&unwrap(value))),
            kind: self.kind,
            locale: self.locale,
        }
    }

    /// The same format, announced as another kind: a price of your own is a [`TextKind::Decimal`].
    #[must_use]
    pub fn with_kind(self, kind: TextKind) -> Self {
        Self { kind, ..self }
    }

    /// The same format, but digits are shown ungrouped in any locale, as suits a year or a port.
    #[must_use]
    pub fn ungrouped(mut self) -> Self {
        if let Some(separators) = &mut self.locale.separators {
            separators.shows_groups = false;
        }
        self
    }

    /// The same format as a browser's `number`, `range` and date inputs exchange it: with no stated
    /// separators, prefix or suffix, and with times to the millisecond. The Leptos adapter calls this.
    #[must_use]
    pub fn machine_readable(mut self) -> Self {
        self.locale.is_for_machine = true;
        self
    }
}

impl<T> Codec<T> {
    /// Reads a value.
    ///
    /// # Errors
    ///
    /// The error's `Display` is a message for the person who typed the text.
    pub fn parse(&self, text: &str) -> Result<T, ParseError> {
        let _entered = enter(&self.locale);
        (self.parse)(text)
    }

    /// Writes a value.
    pub fn display(&self, value: &T) -> String {
        let _entered = enter(&self.locale);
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
            locale: self.locale.clone(),
        }
    }
}

impl<T> fmt::Debug for Codec<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Codec<{}>({:?})", type_name::<T>(), self.kind)
    }
}

/// A codec that another one calls writes for the same reader as that one.
fn enter(locale: &Locale) -> LocaleGuard {
    let mut locale = locale.clone();
    locale.is_for_machine |= entered().is_some_and(|outer| outer.is_for_machine);
    locale.enter()
}
