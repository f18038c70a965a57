//! A hash of all that a value tells serde, including the distinctions that JSON drops.
//!
//! It ignores the order of sequences and maps, because a `HashSet` reads back in another.

mod compound;
mod serializer;

use std::fmt::{self, Display};

use serde::Serialize;

use serializer::Printer;

#[derive(Clone, Copy, PartialEq)]
enum Pass {
    Check,
    Hash,
}

/// Stops at what JSON cannot hold, and at a value such as `Some(None)`, which it writes as `None`.
///
/// Every save does this, so it hashes nothing.
pub(super) fn check(value: &impl Serialize) -> Result<(), Flaw> {
    value.serialize(Printer::new(Pass::Check)).map(drop)
}

/// Stops only at what JSON cannot hold.
pub(super) fn fingerprint(value: &impl Serialize) -> Result<u64, Flaw> {
    Ok(value.serialize(Printer::new(Pass::Hash))?.hash)
}

struct Print {
    hash: u64,
    /// Whether JSON writes the value as `null`.
    is_null: bool,
}

impl Print {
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
