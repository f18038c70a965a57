use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

use super::{Keyed, List};

/// As a plain array of rows.
impl<T: Serialize> Serialize for List<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self)
    }
}

/// From a plain array of rows. A repeated key is an error that names its position.
impl<'de, T: Keyed + Deserialize<'de>> Deserialize<'de> for List<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Vec::deserialize(deserializer)?
            .try_into()
            .map_err(D::Error::custom)
    }
}
