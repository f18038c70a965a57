//! A handle or a snapshot is serialized as its plain value, secrets included.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Mutable, Readable, StateFlow, model::MutableModel};
use crate::{reflect::value::StateValue, store::Snapshot};

impl<T: Serialize + 'static> Serialize for Snapshot<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        T::serialize(self, serializer)
    }
}

impl<T: StateValue + Serialize> Serialize for Mutable<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.snapshot().serialize(serializer)
    }
}

impl<T: StateValue + Serialize> Serialize for StateFlow<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.snapshot().serialize(serializer)
    }
}

/// Makes a new model.
impl<'de, M: MutableModel + Deserialize<'de>> Deserialize<'de> for Mutable<M> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        M::deserialize(deserializer).map(Self::new)
    }
}
