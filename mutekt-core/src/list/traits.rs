//! The standard traits and conversions.

use std::{
    fmt,
    hash::{Hash, Hasher},
    sync::Arc,
};

use super::{
    DuplicateKey, Keyed, List,
    index::{Index, hash_of},
    trie::Trie,
};

impl<T> Clone for List<T> {
    fn clone(&self) -> Self {
        Self {
            rows: self.rows.clone(),
            index: self.index.clone(),
        }
    }
}

impl<T> Default for List<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: fmt::Debug> fmt::Debug for List<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().fmt(f)
    }
}

impl<T: PartialEq> PartialEq for List<T> {
    fn eq(&self, other: &Self) -> bool {
        self.eq_by(other, T::eq)
    }
}

impl<T: Eq> Eq for List<T> {}

impl<T: Hash> Hash for List<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.len().hash(state);
        self.iter().for_each(|row| row.hash(state));
    }
}

/// Refuses rows that repeat a key. The error names the first repeat and holds all the rows.
impl<T: Keyed> TryFrom<Vec<T>> for List<T> {
    type Error = DuplicateKey<Vec<T>>;

    fn try_from(rows: Vec<T>) -> Result<Self, Self::Error> {
        let hashes = rows.iter().map(|row| hash_of(row.key()));
        if let Some((labels, index)) = Index::of_pushes(hashes) {
            let rows = Trie::from_sorted(&labels, rows.into_iter().map(Arc::new));
            return Ok(Self { rows, index });
        }

        // Two keys have one hash. Pushing tells a repeat from a collision.
        let mut list = Self::new();
        list.extend(rows).map(|()| list)
    }
}

impl<T: Keyed> List<T> {
    /// Collects rows, as `collect` would if it could refuse.
    ///
    /// # Errors
    ///
    /// If two have one key. The error names the first repeat and holds all the rows.
    pub fn try_from_iter(rows: impl IntoIterator<Item = T>) -> Result<Self, DuplicateKey<Vec<T>>> {
        Vec::from_iter(rows).try_into()
    }
}

impl<T: Keyed, const N: usize> TryFrom<[T; N]> for List<T> {
    type Error = DuplicateKey<Vec<T>>;

    fn try_from(rows: [T; N]) -> Result<Self, Self::Error> {
        Vec::from(rows).try_into()
    }
}

/// Clones only the rows that another version shares.
impl<T: Clone> From<List<T>> for Vec<T> {
    fn from(list: List<T>) -> Self {
        let rows: Vec<_> = list.rows.entries().map(|(_, row)| row.clone()).collect();
        drop(list);
        rows.into_iter().map(Arc::unwrap_or_clone).collect()
    }
}
