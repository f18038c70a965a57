use serde::Serialize;

use super::fingerprint::{Flaw, check, fingerprint};
use super::{Envelope, Format, too_deep};
use crate::persist::Saveable;
use crate::persist::error::Fault;

/// A state's saved form, which has yet to be [verified](Format::verify).
pub(in crate::persist) struct Encoded {
    pub bytes: Vec<u8>,
    /// Something that JSON loses, unless the type's own `Deserialize` makes up for it.
    doubt: Option<Flaw>,
}

impl Format {
    pub(in crate::persist) fn encode<T: Saveable>(&self, state: &T) -> Result<Encoded, Fault> {
        // First, since it stops at a depth that would overflow serde_json's stack.
        let doubt = check(state).err();
        if doubt.is_some() {
            fingerprint(state)?;
        }
        let version = self.version;
        let bytes = serde_json::to_vec(&Envelope { version, state }).map_err(Fault::unsavable)?;
        self.check_limits(&bytes)?;
        Ok(Encoded { bytes, doubt })
    }

    /// As much of a state as JSON can hold, whether or not it would open again.
    pub(in crate::persist) fn encode_roughly<T: Saveable>(&self, state: &T) -> Option<Vec<u8>> {
        let version = self.version;
        rough_json(&Envelope { version, state }).map(String::into_bytes)
    }

    /// Reads the saved form back, as the next start would.
    pub(in crate::persist) fn verify<T: Saveable>(
        &self,
        encoded: &Encoded,
        original: &T,
        same: impl FnOnce(&T, &T) -> bool,
    ) -> Result<(), Fault> {
        let read: Envelope<T> = serde_json::from_slice(&encoded.bytes).map_err(Fault::unsavable)?;
        if encoded.doubt.is_none() && same(original, &read.state) {
            return Ok(());
        }
        // Unequal states may differ only in what their type chooses not to save: `#[serde(skip)]`.
        if fingerprint(&read.state)? == fingerprint(original)? {
            return Ok(());
        }
        Err(match &encoded.doubt {
            Some(doubt) => Fault::unsavable(doubt),
            None => Fault::unsavable("its `Deserialize` does not undo its `Serialize`"),
        })
    }
}

/// JSON with `null` for each NaN, unless the value is deep enough to overflow serde_json's stack.
pub(in crate::persist) fn rough_json(value: &impl Serialize) -> Option<String> {
    match check(value) {
        Err(Flaw::TooDeep) => None,
        _ => serde_json::to_string(value).ok(),
    }
}

/// Whether both tell serde the same, in any order.
pub(in crate::persist) fn have_same_parts<T: Serialize>(a: &T, b: &T) -> bool {
    matches!((fingerprint(a), fingerprint(b)), (Ok(a), Ok(b)) if a == b)
}

impl From<Flaw> for Fault {
    fn from(flaw: Flaw) -> Self {
        match flaw {
            Flaw::TooDeep => too_deep(),
            Flaw::At { .. } => Fault::unsavable(flaw),
        }
    }
}
