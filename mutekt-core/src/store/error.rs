use std::{convert::Infallible, error::Error, fmt};

/// Why a write committed nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WriteError<E = Infallible> {
    /// The place no longer exists: its row was removed, or its option became `None`.
    Gone,
    /// The write went through a row's handle and would have changed the row's key.
    KeyChanged,
    /// The closure returned this error.
    Rejected(E),
}

impl<E: fmt::Display> fmt::Display for WriteError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Gone => f.write_str("nothing was written: the place is gone"),
            Self::KeyChanged => f.write_str(
                "nothing was written: a row's handle may not change its key, so write to the list",
            ),
            Self::Rejected(error) => write!(f, "nothing was written: {error}"),
        }
    }
}

/// The message includes a rejection's, so `E` may be a plain `String` and is not a `source`.
impl<E: fmt::Debug + fmt::Display> Error for WriteError<E> {}

/// Why [`wait_for`](crate::Readable::wait_for) gave up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WaitError {
    /// Every [`Mutable`](crate::Mutable) of the model was dropped, so the value is final.
    Closed,
    /// The place no longer exists: its row was removed, or its option became `None`.
    Gone,
}

impl fmt::Display for WaitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Closed => "the value can no longer change: every writer of its model was dropped",
            Self::Gone => "the place is gone",
        })
    }
}

impl Error for WaitError {}

/// [`transitions`](crate::Readable::transitions) was full, and dropped this many of its oldest
/// values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lagged(pub u64);

impl fmt::Display for Lagged {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plural = if self.0 == 1 { "" } else { "s" };
        write!(
            f,
            "the reader fell behind and missed {} value{plural}",
            self.0
        )
    }
}

impl Error for Lagged {}
