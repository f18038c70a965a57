use std::hash::Hash;

/// A hash to make an id from. egui's own ids need `Debug`, and keep its output in debug builds.
pub(crate) fn digest(value: impl Hash) -> u64 {
    ahash::RandomState::with_seeds(1, 2, 3, 4).hash_one(value)
}
