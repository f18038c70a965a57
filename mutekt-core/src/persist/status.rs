use std::fmt;

use super::PersistError;
use crate::text::{Locale, Message};

/// Whether the store holds the present state. Its `Display` suits a status bar, and is in the words
/// of the current [`Locale`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum SaveStatus {
    /// There is no unsaved change.
    #[default]
    Saved,
    /// A change is waiting to be saved, or is being saved.
    Saving,
    /// The last save failed. The status stays so until a save succeeds.
    Failed(PersistError),
}

impl SaveStatus {
    /// Why the last save failed, if it did.
    pub fn error(&self) -> Option<&PersistError> {
        match self {
            Self::Failed(error) => Some(error),
            Self::Saved | Self::Saving => None,
        }
    }
}

impl fmt::Display for SaveStatus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Locale::current().word(match self {
            Self::Saved => Message::Saved,
            Self::Saving => Message::Saving,
            Self::Failed(error) => Message::NotSaved(error),
        }))
    }
}
