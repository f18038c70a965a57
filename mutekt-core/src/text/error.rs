use std::borrow::Cow;
use std::fmt;

use super::{Locale, Message};

/// Why a text is not a value. Its `Display` is a message for the person who typed it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError(Cow<'static, str>);

impl ParseError {
    /// An error with the given message, for a [`Codec`](super::Codec) of your own.
    pub fn new(message: impl Into<Cow<'static, str>>) -> Self {
        Self(message.into())
    }
}

/// The message in the words of the current [`Locale`].
impl From<Message<'_>> for ParseError {
    fn from(message: Message<'_>) -> Self {
        Self::new(Locale::current().word(message).into_owned())
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

impl std::error::Error for ParseError {}
