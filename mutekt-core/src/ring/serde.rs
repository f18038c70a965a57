//! A ring is saved as `[capacity, count of pushes, [items]]`.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

use super::Ring;

impl<T: Serialize> Serialize for Ring<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.capacity, self.pushes, Vec::from_iter(self)).serialize(serializer)
    }
}

impl<'de, T: Deserialize<'de> + Clone> Deserialize<'de> for Ring<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (capacity, pushes, items) = <(usize, u64, Vec<T>)>::deserialize(deserializer)?;
        let len = items.len();
        if len > capacity || len as u64 > pushes {
            return Err(D::Error::custom(format_args!(
                "a ring of capacity {capacity} cannot hold {len} items after {pushes} pushes"
            )));
        }
        let mut ring = Self::new(capacity);
        ring.extend(items);
        Ok(Self { pushes, ..ring })
    }
}
