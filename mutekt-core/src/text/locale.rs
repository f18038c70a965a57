//! An app's own words and separators.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use super::Message;
use super::separators::Separators;

type Wording = dyn Fn(Message<'_>) -> Option<String> + Send + Sync;

/// How numbers are written, and the words for each [`Message`]. Cheap to clone.
///
/// ```
/// use mutekt_core::text::{self, Locale, Message};
///
/// let german = Locale::new().separators(',', '.').wording(|message| match message {
///     Message::NotANumber => Some("Bitte eine Zahl eingeben".into()),
///     _ => None,
/// });
/// let _in_german = german.enter(); // an app calls `set_default` instead
///
/// assert_eq!(text::parse::<f64>("1.000"), Ok(1000.0));
/// assert_eq!(text::display(&1234.5), "1.234,5");
/// assert_eq!(text::parse::<u8>("x").unwrap_err().to_string(), "Bitte eine Zahl eingeben");
/// ```
///
/// A [`Codec`](super::Codec) keeps the locale in which it was made, so that a text is always read
/// as it was written.
#[derive(Clone, Default)]
pub struct Locale {
    pub(super) separators: Option<Separators>,
    wording: Option<Arc<Wording>>,
    /// Set while a codec exchanges text with a program, and not with a person.
    pub(super) is_for_machine: bool,
}

impl Locale {
    /// English words, and no separators stated.
    pub const fn new() -> Self {
        Self {
            separators: None,
            wording: None,
            is_for_machine: false,
        }
    }

    /// States the mark before a fraction, and the one between groups of three digits.
    ///
    /// Numbers are shown with these, and a point or a comma is read in no other way. With `None`,
    /// digits are shown ungrouped. A space or an apostrophe may group typed digits in any locale.
    ///
    /// # Panics
    ///
    /// Unless `decimal` is a point or a comma, and `group` is the other one, a space or an apostrophe.
    #[must_use]
    #[track_caller]
    pub fn separators(self, decimal: char, group: impl Into<Option<char>>) -> Self {
        Self {
            separators: Some(Separators::new(decimal, group.into())),
            ..self
        }
    }

    /// Hands each message to `translate`. Where that gives `None`, the English stays.
    #[must_use]
    pub fn wording(
        self,
        translate: impl Fn(Message<'_>) -> Option<String> + Send + Sync + 'static,
    ) -> Self {
        Self {
            wording: Some(Arc::new(translate)),
            ..self
        }
    }

    /// The text to show for `message`.
    pub fn word<'a>(&self, message: Message<'a>) -> Cow<'a, str> {
        let own = self.wording.as_ref().and_then(|wording| wording(message));
        match (own, message.as_str()) {
            (Some(own), _) => own.into(),
            (None, Some(english)) => english.into(),
            (None, None) => message.to_string().into(),
        }
    }

    /// The decimal and the group separator, if they are stated.
    pub fn stated_separators(&self) -> Option<(char, Option<char>)> {
        self.stated().map(|it| (it.decimal, it.group))
    }

    /// Gives the stated separators to a number that Rust has formatted, such as `-1234.5`.
    pub fn punctuate(&self, number: String) -> String {
        match self.stated() {
            Some(separators) => separators.write(&number),
            None => number,
        }
    }

    pub(super) fn stated(&self) -> Option<Separators> {
        self.separators.filter(|_| !self.is_for_machine)
    }
}

impl fmt::Debug for Locale {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Locale")
            .field("separators", &self.stated_separators())
            .field("has_wording", &self.wording.is_some())
            .finish()
    }
}
