use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};

use serde::de::{DeserializeOwned, IgnoredAny};
use serde_json::Value;

use super::{Envelope, Format, text};
use crate::persist::PersistErrorKind;
use crate::persist::error::Fault;

pub(in crate::persist) struct Decoded<T> {
    pub state: T,
    pub was_migrated: bool,
}

impl Format {
    pub(in crate::persist) fn decode<T: DeserializeOwned>(
        &self,
        bytes: &[u8],
    ) -> Result<Decoded<T>, Fault> {
        let json = text::decode(bytes)?;
        self.check_limits(json.as_bytes())?;

        // The version comes first, as it decides what the state should look like.
        let version = parse::<IgnoredAny>(&json)?.version;
        if version > self.version {
            let cause = format!(
                "saved by a later version of this program (version {version}; this one reads up to {})",
                self.version
            );
            return Err(Fault::new(PersistErrorKind::LaterVersion, cause));
        }
        let was_migrated = version < self.version;
        let state = if was_migrated {
            self.migrate(parse(&json)?)?
        } else {
            parse(&json)?.state
        };
        Ok(Decoded {
            state,
            was_migrated,
        })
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

fn parse<S: DeserializeOwned>(json: &str) -> Result<Envelope<S>, Fault> {
    serde_json::from_str(json).map_err(Fault::damaged)
}
