//! Everything that the libraries say to an end user.

use std::fmt;

/// A text for the end user, as its cause. Its `Display` is the English wording.
///
/// A [`Locale`](super::Locale) can give other words. Numbers in a message are already written with
/// the locale's separators.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Message<'a> {
    /// "Enter a value"
    Blank,
    /// A type's own `FromStr` refused the text.
    Invalid {
        /// What that said, which may be empty.
        reason: &'a str,
    },
    /// "Enter a number"
    NotANumber,
    /// "Whole numbers only"
    NotWhole,
    /// "Enter a number other than 0"
    Zero,
    /// "This number is too close to 0"
    TooCloseToZero,
    /// "This number has too many digits", for a type that would have to round it.
    TooManyDigits,
    /// "Enter at most 2 decimals"
    TooManyDecimals {
        /// How many are allowed.
        limit: usize,
    },
    /// "A number has at most 1000 characters"
    TooLong {
        /// How many are allowed.
        limit: usize,
    },
    /// "The separators in this number are misplaced"
    MisplacedSeparators,
    /// "Write the number like 1.234,5", where separators are stated.
    WrongSeparators {
        /// A number with the stated separators.
        example: &'a str,
    },
    /// "This is ambiguous: it could mean 1500 or 1.5"
    Ambiguous {
        /// The reading in which the separator marks thousands.
        larger: &'a str,
        /// The reading in which it starts a fraction.
        smaller: &'a str,
    },
    /// "Enter a number from 1 to 64"
    OutOfRange {
        /// The least value allowed.
        min: &'a str,
        /// The greatest value allowed.
        max: &'a str,
    },
    /// "Enter 1 or more"
    TooSmall {
        /// The least value allowed.
        min: &'a str,
    },
    /// "Enter 64 or less"
    TooLarge {
        /// The greatest value allowed.
        max: &'a str,
    },
    /// "Enter a duration such as 1h 30m or 90s"
    NotADuration,
    /// "Enter a date such as 2030-12-31"
    NotADate,
    /// "Enter a time such as 17:30"
    NotATime,
    /// "Enter a date and time such as 2030-12-31 17:30"
    NotADateTime,
    /// "Enter a complete, valid date", in a browser's date input.
    IncompleteDate,
    /// "Enter a complete time", in a browser's time input.
    IncompleteTime,
    /// "Enter a colour such as #3b6ed8"
    NotAColor,
    /// "Choose an option", from a `required` `<select>` whose choice is `None`.
    NothingChosen,
    /// "This could not be checked", from an async rule that panicked or lost its scope.
    CouldNotCheck,
    /// "Another row already has this", for a map's key or a set's item.
    Repeated,

    /// "Submit"
    Submit,
    /// "Reset"
    Reset,
    /// "Add"
    Add,
    /// "Remove"
    Remove,
    /// "Key", the label of a map's key.
    MapKey,
    /// "Value", the label of a map's value.
    MapValue,
    /// "Choose a date", the name of the button that opens a calendar.
    ChooseDate,
    /// "Remove: Guests 2", the name that a screen reader gives a button.
    ButtonFor {
        /// The button's own text, already in the locale's words.
        action: &'a str,
        /// What it acts on, likewise.
        target: &'a str,
    },
    /// "Guests 2", the label of a row.
    Row {
        /// The label of its list, already in the locale's words.
        list: &'a str,
        /// Its position, from 1.
        number: usize,
    },
    /// The label of a field or a choice in a generated form, as the model gives it.
    Label(&'a str),
    /// The help text of a field in a generated form, as the model gives it.
    Help(&'a str),
    /// "This cannot be edited here", in place of a control that a type lacks.
    NoControl,

    /// "Loading…", in place of a query's value.
    Loading,
    /// "Could not load: " and the reason.
    LoadFailed {
        /// The `Display` of the query's error. It is empty after a panic, and then left out.
        reason: &'a str,
    },
    /// "Loading was stopped", for a query that was cancelled before it had a value.
    LoadCancelled,
    /// "Retry"
    Retry,
    /// "Working…", which a screen reader says of a button whose command is running.
    Working,

    /// "Saved"
    Saved,
    /// "Saving…"
    Saving,
    /// "Not saved: " and the error, whose `kind` gives the cause.
    #[cfg(feature = "persist")]
    NotSaved(&'a crate::persist::PersistError),
}

impl<'a> Message<'a> {
    /// The English wording, where it need not be put together.
    pub(super) fn as_str(self) -> Option<&'a str> {
        Some(match self {
            Self::Blank => "Enter a value",
            Self::Invalid { reason: "" } => "This is not a valid value",
            Self::NotANumber => "Enter a number",
            Self::NotWhole => "Whole numbers only",
            Self::Zero => "Enter a number other than 0",
            Self::TooCloseToZero => "This number is too close to 0",
            Self::TooManyDigits => "This number has too many digits",
            Self::TooManyDecimals { limit: 1 } => "Enter at most 1 decimal",
            Self::MisplacedSeparators => "The separators in this number are misplaced",
            Self::NotADuration => "Enter a duration such as 1h 30m or 90s",
            Self::NotADate => "Enter a date such as 2030-12-31",
            Self::NotATime => "Enter a time such as 17:30",
            Self::NotADateTime => "Enter a date and time such as 2030-12-31 17:30",
            Self::IncompleteDate => "Enter a complete, valid date",
            Self::IncompleteTime => "Enter a complete time",
            Self::NotAColor => "Enter a colour such as #3b6ed8",
            Self::NothingChosen => "Choose an option",
            Self::CouldNotCheck => "This could not be checked",
            Self::Repeated => "Another row already has this",
            Self::MapKey => "Key",
            Self::MapValue => "Value",
            Self::Submit => "Submit",
            Self::Reset => "Reset",
            Self::Add => "Add",
            Self::Remove => "Remove",
            Self::ChooseDate => "Choose a date",
            Self::Label(text) | Self::Help(text) => text,
            Self::NoControl => "This cannot be edited here",
            Self::Loading => "Loading…",
            Self::LoadFailed { reason: "" } => "Could not load",
            Self::LoadCancelled => "Loading was stopped",
            Self::Retry => "Retry",
            Self::Working => "Working…",
            Self::Saved => "Saved",
            Self::Saving => "Saving…",
            _ => return None,
        })
    }
}

impl fmt::Display for Message<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(text) = self.as_str() {
            return f.write_str(text);
        }
        match *self {
            Self::Invalid { reason } => {
                let mut letters = reason.chars();
                let first = letters.next().unwrap_or_default().to_uppercase();
                write!(f, "{first}{}", letters.as_str())
            }
            Self::TooManyDecimals { limit } => write!(f, "Enter at most {limit} decimals"),
            Self::TooLong { limit } => write!(f, "A number has at most {limit} characters"),
            Self::WrongSeparators { example } => write!(f, "Write the number like {example}"),
            Self::Ambiguous { larger, smaller } => {
                write!(f, "This is ambiguous: it could mean {larger} or {smaller}")
            }
            Self::OutOfRange { min, max } => write!(f, "Enter a number from {min} to {max}"),
            Self::TooSmall { min } => write!(f, "Enter {min} or more"),
            Self::TooLarge { max } => write!(f, "Enter {max} or less"),
            Self::LoadFailed { reason } => write!(f, "Could not load: {reason}"),
            Self::ButtonFor { action, target } => write!(f, "{action}: {target}"),
            Self::Row { list: "", number } => write!(f, "{number}"),
            Self::Row { list, number } => write!(f, "{list} {number}"),
            #[cfg(feature = "persist")]
            Self::NotSaved(error) => write!(f, "Not saved: {error}"),
            _ => unreachable!("`as_str` words every other message"),
        }
    }
}
