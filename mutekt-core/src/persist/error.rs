use std::fmt::{self, Display};
use std::io;

/// Why a store could not be opened or saved. Its `Display` names the store and the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PersistError {
    store: String,
    fault: Fault,
}

/// What kind of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PersistErrorKind {
    /// The store itself failed, as a full disk does. A failed save is tried again every second.
    Io(io::ErrorKind),
    /// The store holds something other than a saved state of this type.
    Damaged,
    /// The store was saved by a later version of the program.
    LaterVersion,
    /// A migration is missing, or it failed.
    Migration,
    /// The saved form is past the size limit.
    TooLarge,
    /// The saved form is past the nesting limit.
    TooDeep,
    /// The state would not read back the same.
    Unsavable,
    /// Someone else saved to the store, or, when [merging](super::Builder::merge_conflicts), changed
    /// the [same places](PersistError::conflicting_paths). Settle it with [`reload`](super::Persisted::reload) or
    /// [`overwrite`](super::Persisted::overwrite).
    Conflict,
}

impl PersistError {
    /// What kind of thing went wrong.
    pub fn kind(&self) -> PersistErrorKind {
        self.fault.kind
    }

    /// The places that both sides changed, such as `notes[7].title`, if a
    /// [merge](super::Builder::merge_conflicts) failed. The whole state has the empty path.
    pub fn conflicting_paths(&self) -> &[String] {
        &self.fault.paths
    }
}

impl Display for PersistError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.store, self.fault.cause)
    }
}

impl std::error::Error for PersistError {}

/// An error that has yet to be given its store's name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Fault {
    kind: PersistErrorKind,
    cause: String,
    paths: Vec<String>,
}

impl Fault {
    pub(super) fn new(kind: PersistErrorKind, cause: impl Display) -> Self {
        let cause = shortened(cause.to_string());
        let paths = Vec::new();
        Self { kind, cause, paths }
    }

    pub(super) fn kind(&self) -> PersistErrorKind {
        self.kind
    }

    pub(super) fn and(self, more: impl Display) -> Self {
        Self::new(self.kind, format_args!("{}; {more}", self.cause))
    }

    pub(super) fn damaged(cause: impl Display) -> Self {
        let cause = format!("not a valid saved state: {cause}");
        Self::new(PersistErrorKind::Damaged, cause)
    }

    pub(super) fn unsavable(cause: impl Display) -> Self {
        let cause = format!("the state would not read back the same: {cause}");
        Self::new(PersistErrorKind::Unsavable, cause)
    }

    pub(super) fn io(action: &str, error: &io::Error) -> Self {
        let cause = format!("cannot {action}: {error}");
        Self::new(PersistErrorKind::Io(error.kind()), cause)
    }

    pub(super) fn conflict() -> Self {
        let cause = "changed by another program, window or tab since it was read";
        Self::new(PersistErrorKind::Conflict, cause)
    }

    pub(super) fn conflict_at(paths: Vec<String>) -> Self {
        const MOST_NAMED: usize = 5;
        let name = |path: &String| match &**path {
            "" => "the whole state".to_owned(),
            path => format!("`{path}`"),
        };
        let mut names = Vec::from_iter(paths.iter().take(MOST_NAMED).map(name)).join(", ");
        if paths.len() > MOST_NAMED {
            names += &format!(" and {} more", paths.len() - MOST_NAMED);
        }
        let cause = format!("another program, window or tab also changed {names}");
        Self {
            paths,
            ..Self::new(PersistErrorKind::Conflict, cause)
        }
    }

    pub(super) fn in_store(self, store: &str) -> PersistError {
        let store = store.to_owned();
        PersistError { store, fault: self }
    }
}

/// serde quotes the value that it refuses, however long. What it expected, and where, comes last.
fn shortened(mut cause: String) -> String {
    const KEPT_AT_EACH_END: usize = 250;
    if cause.len() > 3 * KEPT_AT_EACH_END {
        let start = cause.floor_char_boundary(KEPT_AT_EACH_END);
        let end = cause.ceil_char_boundary(cause.len() - KEPT_AT_EACH_END);
        cause.replace_range(start..end, "…");
        cause.shrink_to_fit();
    }
    cause
}
