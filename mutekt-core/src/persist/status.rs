use std::fmt;

use super::PersistError;

/// Whether the store holds the present state. Its `Display` suits a status bar.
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
        match self {
            Self::Saved => f.write_str("Saved"),
            Self::Saving => f.write_str("Saving…"),
            Self::Failed(error) => write!(f, "Not saved: {error}"),
        }
    }
}
