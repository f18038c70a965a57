use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};

use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde_json::Value;

use super::{Envelope, Format, missing_fields, text};
use crate::persist::error::Fault;
use crate::persist::{PersistErrorKind, Saveable};

pub(in crate::persist) struct Decoded<T> {
    pub state: T,
    /// It was migrated or lacked a field, so saving it changes the store.
    pub is_outdated: bool,
}

#[derive(Deserialize)]
struct Versioned {
    version: u64,
}

impl Format {
    /// `default` is called only if serde reports a field as missing.
    pub(in crate::persist) fn decode<T: Saveable>(
        &self,
        bytes: &[u8],
        default: &mut dyn FnMut() -> Option<T>,
    ) -> Result<Decoded<T>, Fault> {
        let json = text::decode(bytes)?;
        self.check_limits(json.as_bytes())?;

        // The version comes first, as it decides what the state should look like.
        let version = version_of(&json)?;
        if version > self.version.into() {
            let cause = format!(
                "saved by a later version of this program (version {version}; this one reads up to {})",
                self.version
            );
            return Err(Fault::new(PersistErrorKind::LaterVersion, cause));
        }
        let outdated = |state| Decoded {
            state,
            is_outdated: true,
        };
        if version < self.version.into() {
            return self.migrate(parse(&json)?).map(outdated);
        }
        match serde_json::from_str::<Envelope<T>>(&json) {
            Ok(Envelope { state, .. }) => Ok(Decoded {
                state,
                is_outdated: false,
            }),
            Err(error) if missing_fields::name_in(&error).is_some() => {
                parse::<Envelope<IgnoredAny>>(&json)?;
                missing_fields::fill(&json, error, default).map(outdated)
            }
            Err(error) => Err(text::explain(&json, &error)),
        }
    }

    fn migrate<T: DeserializeOwned>(&self, old: Envelope<Value>) -> Result<T, Fault> {
        let failed = |from: u32, to: u32, cause: &dyn Display| {
            let cause = format!("cannot migrate from version {from} to {to}: {cause}");
            Fault::new(PersistErrorKind::Migration, cause)
        };
        let mut state = old.state;
        for from in old.version..self.version {
            let migration = self.migrations.get(&from);
            let migration = migration.ok_or_else(|| failed(from, from + 1, &"no migration"))?;
            // `state["name"] = ..` panics on a damaged file whose state is no object.
            let migrated = catch_unwind(AssertUnwindSafe(|| migration(&mut state)));
            let migrated = migrated.unwrap_or_else(|_| Err("the migration panicked".into()));
            migrated.map_err(|error| failed(from, from + 1, &error))?;
        }
        // Through text, because narrowing a `Value`'s f64 would round an f32 twice.
        serde_json::from_str(&state.to_string()).map_err(|error| {
            // The position is in text that nobody can look at.
            let message = error.to_string();
            let cause = message.rsplit_once(" at line ").map_or(&*message, |m| m.0);
            failed(old.version, self.version, &cause)
        })
    }
}

pub(super) fn version_of(json: &str) -> Result<u64, Fault> {
    match text::leading_version(json) {
        Some(version) => Ok(version),
        None => parse(json).map(|Versioned { version }| version),
    }
}

fn parse<S: DeserializeOwned>(json: &str) -> Result<S, Fault> {
    serde_json::from_str(json).map_err(|error| text::explain(json, &error))
}
