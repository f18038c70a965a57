//! Tells whether saving over some content would drop any of it.

use std::collections::HashMap;
use std::fmt;
use std::hash::{DefaultHasher, Hash, Hasher};

use serde::de::{DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::read::version_of;
use super::{Format, text};
use crate::persist::Saveable;

impl Format {
    /// Whether `content` is of another version, or holds a field, a row or a text that is gone once
    /// it has been read and written. Spacing, order and the spelling of numbers do not count.
    pub(in crate::persist) fn drops_some_of<T: Saveable>(
        &self,
        content: &[u8],
        default: &mut dyn FnMut() -> Option<T>,
    ) -> bool {
        let mut is_whole = || {
            let json = text::decode(content).ok()?;
            (version_of(&json).ok()? == u64::from(self.version)).then_some(())?;
            // With its secrets: dropping one is no reason for a copy, which would keep it for good.
            let kept = self.encode_roughly(&self.decode(content, default).ok()?.state)?;
            Some(kept == content || has_every_part_of(&kept, json.as_bytes())?)
        };
        is_whole() != Some(true)
    }
}

fn has_every_part_of(kept: &[u8], original: &[u8]) -> Option<bool> {
    let mut balances = HashMap::new();
    for (json, sign) in [(kept, 1), (original, -1)] {
        let tally = Tally {
            balances: &mut balances,
            sign,
            path: 0,
        };
        let mut json = serde_json::Deserializer::from_slice(json);
        tally.deserialize(&mut json).ok()?;
    }
    Some(balances.values().all(|&balance| balance >= 0))
}

/// Counts the parts of a JSON value by their paths, which ignore positions in arrays.
struct Tally<'a> {
    balances: &'a mut HashMap<u64, i64>,
    sign: i64,
    path: u64,
}

#[derive(Hash)]
enum Step<'a> {
    Member(&'a str),
    Item,
    Text(&'a str),
}

impl Tally<'_> {
    fn inside(&mut self, step: Step) -> Tally<'_> {
        let mut hasher = DefaultHasher::new();
        (self.path, step).hash(&mut hasher);
        Tally {
            balances: self.balances,
            sign: self.sign,
            path: hasher.finish(),
        }
    }

    fn count(&mut self) {
        *self.balances.entry(self.path).or_default() += self.sign;
    }
}

impl<'de> DeserializeSeed<'de> for Tally<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(mut self, json: D) -> Result<(), D::Error> {
        self.count();
        json.deserialize_any(self)
    }
}

macro_rules! counted_by_path_alone {
    ($($method:ident($($ty:ty)?))*) => {$(
        fn $method<E>(self, $(_: $ty)?) -> Result<(), E> {
            Ok(())
        }
    )*};
}

impl<'de> Visitor<'de> for Tally<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("JSON")
    }

    counted_by_path_alone!(visit_unit() visit_bool(bool) visit_i64(i64) visit_u64(u64) visit_f64(f64));

    fn visit_str<E>(mut self, text: &str) -> Result<(), E> {
        self.inside(Step::Text(text)).count();
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<(), A::Error> {
        while items.next_element_seed(self.inside(Step::Item))?.is_some() {}
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut members: A) -> Result<(), A::Error> {
        while let Some(name) = members.next_key::<String>()? {
            members.next_value_seed(self.inside(Step::Member(&name)))?;
        }
        Ok(())
    }
}
