//! From a key's hash to the label of its row. It holds no keys, so one copy of this code serves
//! every row type.

use std::{
    hash::{BuildHasher, Hash, RandomState},
    slice,
    sync::{Arc, LazyLock},
};

use super::{labels, trie::Trie};

/// Seeded per process, so that a file cannot be crafted to make its keys collide.
pub(super) fn hash_of(key: &impl Hash) -> u64 {
    static SEED: LazyLock<RandomState> = LazyLock::new(RandomState::new);
    SEED.hash_one(key)
}

#[derive(Clone)]
pub(super) struct Index(Trie<Labels>);

#[derive(Clone)]
enum Labels {
    One(u64),
    Colliding(Arc<[u64]>),
}

impl Index {
    pub(super) const fn new() -> Self {
        Self(Trie::new())
    }

    /// The labels and the index that pushing rows with these hashes would give. `None` if two rows
    /// have one hash.
    pub(super) fn of_pushes(
        hashes: impl ExactSizeIterator<Item = u64>,
    ) -> Option<(Vec<u64>, Self)> {
        let labels = labels::of_pushes(hashes.len())?;
        let mut rows: Vec<_> = hashes.zip(labels.iter().copied()).collect();
        rows.sort_unstable_by_key(|(hash, _)| *hash);
        let hashes = Vec::from_iter(rows.iter().map(|(hash, _)| *hash));
        let entries = rows.into_iter().map(|(_, label)| Labels::One(label));
        (hashes.is_sorted_by(|a, b| a < b))
            .then(|| (labels, Self(Trie::from_sorted(&hashes, entries))))
    }

    /// The labels of all rows whose key has this hash.
    pub(super) fn labels(&self, hash: u64) -> &[u64] {
        match self.0.get(hash) {
            None => &[],
            Some(Labels::One(label)) => slice::from_ref(label),
            Some(Labels::Colliding(labels)) => labels,
        }
    }

    pub(super) fn add(&mut self, hash: u64, label: u64) {
        match self.labels(hash) {
            [] => self.0.insert(hash, Labels::One(label)),
            others => self.set(hash, &[others, &[label]].concat()),
        }
    }

    pub(super) fn remove(&mut self, hash: u64, label: u64) {
        let mut labels = match self.labels(hash) {
            [] | [_] => return drop(self.0.remove(hash)),
            labels => labels.to_vec(),
        };
        labels.retain(|&other| other != label);
        self.set(hash, &labels);
    }

    /// True only if no row was added, removed or moved since one was cloned from the other.
    pub(super) fn is_shared_with(&self, other: &Self) -> bool {
        self.0.shares_root(&other.0)
    }

    fn set(&mut self, hash: u64, labels: &[u64]) {
        if let Some(entry) = self.0.get_mut(hash) {
            *entry = match labels {
                [label] => Labels::One(*label),
                _ => Labels::Colliding(labels.into()),
            };
        }
    }
}
