use std::{error::Error, fmt};

/// A [`List`](crate::List) refused a key that it would have held twice.
///
/// `R` is what was refused, a row or a whole `Vec`, and [`into_inner`](Self::into_inner) gives it
/// back. Positions count from 0.
#[derive(Clone, PartialEq, Eq)]
pub struct DuplicateKey<R> {
    pub(super) refused: R,
    pub(super) position: usize,
    pub(super) first_position: usize,
}

impl<R> DuplicateKey<R> {
    /// Where the row that repeats the key is, or would have gone.
    pub fn position(&self) -> usize {
        self.position
    }

    /// Where the row that already has the key is.
    pub fn first_position(&self) -> usize {
        self.first_position
    }

    /// Takes back what was refused.
    pub fn into_inner(self) -> R {
        self.refused
    }
}

// Written out so that `unwrap` works on rows that are not `Debug`, and logs no row's content.
impl<R> fmt::Debug for DuplicateKey<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DuplicateKey")
            .field("position", &self.position)
            .field("first_position", &self.first_position)
            .finish_non_exhaustive()
    }
}

impl<R> fmt::Display for DuplicateKey<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "duplicate key at position {}: the row at position {} already has it",
            self.position, self.first_position
        )
    }
}

impl<R> Error for DuplicateKey<R> {}

/// Why [`List::edit`](crate::List::edit) or [`edit_all`](crate::List::edit_all) left the list as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EditError {
    /// No row has the key.
    Missing,
    /// The closure changed the row's key.
    KeyChanged,
}

impl fmt::Display for EditError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Missing => "no row has this key",
            Self::KeyChanged => "an edit may not change a row's key: remove the row and insert it",
        })
    }
}

impl Error for EditError {}
