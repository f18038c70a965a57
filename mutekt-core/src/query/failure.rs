//! An error as state.

use std::{error::Error, fmt, ops::Deref};

use super::shared::Shared;

/// Shares any error, such as an `io::Error`, so that it can be a field of a model.
///
/// It dereferences to the error, and is equal only to its own clones. So a second failure counts as
/// a change, even if it reads the same.
///
/// ```
/// use mutekt_core::query::Failure;
/// use std::io;
///
/// let failure = Failure::new(io::Error::other("No route to the server"));
/// assert_eq!(failure, failure.clone());
/// assert_eq!(failure.kind(), io::ErrorKind::Other);
/// assert_eq!(failure.to_string(), "No route to the server");
/// ```
pub struct Failure<E>(Shared<E>);

impl<E> Failure<E> {
    /// Shares `error`.
    pub fn new(error: E) -> Self {
        Self(Shared::new(error))
    }
}

impl<E> From<E> for Failure<E> {
    fn from(error: E) -> Self {
        Self::new(error)
    }
}

impl<E> Clone for Failure<E> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<E> PartialEq for Failure<E> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<E> Eq for Failure<E> {}

impl<E> Deref for Failure<E> {
    type Target = E;

    fn deref(&self) -> &E {
        &self.0
    }
}

impl<E: fmt::Debug> fmt::Debug for Failure<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        E::fmt(self, f)
    }
}

impl<E: fmt::Display> fmt::Display for Failure<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        E::fmt(self, f)
    }
}

impl<E: Error> Error for Failure<E> {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        E::source(self)
    }
}
