//! Between a state and its saved form, with versions and limits.

mod dropped_content;
mod fingerprint;
mod missing_fields;
mod read;
mod text;
mod write;

use std::collections::BTreeMap;
use std::error::Error;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::PersistErrorKind;
use super::error::Fault;
pub(super) use read::Decoded;
pub(super) use write::{have_same_parts, rough_json};

/// The size limit of the saved form unless [`Builder::max_bytes`](super::Builder::max_bytes) sets
/// another: 256 MiB.
pub const DEFAULT_MAX_BYTES: usize = 256 << 20;

/// How many JSON objects and arrays may lie inside one another in a saved state.
pub const MAX_DEPTH: usize = 120;

type Migration = dyn Fn(&mut Value) -> Result<(), Box<dyn Error + Send + Sync>> + Send;

#[derive(Serialize, Deserialize)]
#[serde(expecting = "an object with a version and a state")]
struct Envelope<S> {
    version: u32,
    // Without this, serde would read a missing state as `None`.
    #[serde(deserialize_with = "S::deserialize")]
    #[serde(bound(deserialize = "S: Deserialize<'de>"))]
    state: S,
}

pub(super) struct Format {
    pub(super) version: u32,
    /// By the version that each starts from.
    pub(super) migrations: BTreeMap<u32, Box<Migration>>,
    pub(super) max_bytes: usize,
}

impl Format {
    pub(super) fn new() -> Self {
        Self {
            version: 1,
            migrations: BTreeMap::new(),
            max_bytes: DEFAULT_MAX_BYTES,
        }
    }

    pub(super) fn too_large(&self) -> Fault {
        let cause = format!("larger than the limit of {} bytes", self.max_bytes);
        Fault::new(PersistErrorKind::TooLarge, cause)
    }

    fn check_limits(&self, json: &[u8]) -> Result<(), Fault> {
        if json.len() > self.max_bytes {
            return Err(self.too_large());
        }
        // The envelope is one level.
        if text::nests_deeper_than(json, MAX_DEPTH + 1) {
            return Err(too_deep());
        }
        Ok(())
    }
}

fn too_deep() -> Fault {
    let cause = format!("nested deeper than the limit of {MAX_DEPTH} levels");
    Fault::new(PersistErrorKind::TooDeep, cause)
}
