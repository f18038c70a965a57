//! A hash of all that a value tells serde, including the distinctions that JSON drops.
//!
//! It ignores the order of sequences and maps, because a `HashSet` reads back in another.

mod compound;
mod serializer;

use std::fmt::{self, Display};
use std::hash::{DefaultHasher, Hash, Hasher};

use serde::Serialize;

use serializer::Printer;

/// Whether to stop at a value such as `Some(None)`, which JSON writes as it writes `None`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum NullInSome {
    Allow,
    Refuse,
}

pub(super) fn fingerprint(value: &impl Serialize, null_in_some: NullInSome) -> Result<u64, Flaw> {
    Ok(value.serialize(Printer::new(null_in_some))?.hash)
}

struct Print {
    hash: u64,
    /// Whether JSON writes the value as `null`.
    is_null: bool,
}

impl Print {
    fn of(parts: impl Hash) -> Self {
        let mut hasher = DefaultHasher::new();
        parts.hash(&mut hasher);
        Self {
            hash: hasher.finish(),
            is_null: false,
        }
    }

    fn null_if(self, is_null: bool) -> Self {
        Self { is_null, ..self }
    }
}

/// Something in a value that JSON cannot hold.
#[derive(Debug)]
pub(super) enum Flaw {
    TooDeep,
    At { path: String, cause: String },
}

impl Flaw {
    /// Prepends a step to the path, on the way out of the value.
    fn inside(mut self, step: fmt::Arguments<'_>) -> Self {
        if let Self::At { path, .. } = &mut self {
            path.insert_str(0, &step.to_string());
        }
        self
    }
}

impl Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooDeep => f.write_str("nested too deeply"),
            Self::At { path, cause } => write!(f, "{cause} (at state{path})"),
        }
    }
}

impl std::error::Error for Flaw {}

impl serde::ser::Error for Flaw {
    fn custom<T: Display>(cause: T) -> Self {
        Self::At {
            path: String::new(),
            cause: cause.to_string(),
        }
    }
}
