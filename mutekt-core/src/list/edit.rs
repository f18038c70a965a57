//! Changes to a list. Each runs the caller's code (closures, `Hash`, `Eq`) before it touches the
//! tries, so a panic there leaves the list as it was.

use std::{cmp::Ordering, sync::Arc};

use super::{
    DuplicateKey, EditError, Keyed, List, hash_of,
    index::Index,
    labels::{self, Spread},
    trie::Trie,
};

impl<T: Keyed> List<T> {
    /// Adds a row at the end.
    ///
    /// # Errors
    ///
    /// If a row has the same key. The error holds the new row.
    pub fn push(&mut self, row: T) -> Result<(), DuplicateKey<T>> {
        self.insert(self.len(), row)
    }

    /// Adds a row at `position`. A position past the end means the end, since one that a screen
    /// worked out may be stale.
    ///
    /// # Errors
    ///
    /// If a row has the same key. The error holds the new row.
    pub fn insert(&mut self, position: usize, row: T) -> Result<(), DuplicateKey<T>> {
        let (position, hash) = (position.min(self.len()), hash_of(row.key()));
        if let Some((label, _)) = self.find(hash, row.key()) {
            return Err(DuplicateKey {
                refused: row,
                position,
                first_position: self.rows.rank(label),
            });
        }
        let label = self.make_room(position);
        self.attach(hash, label, Arc::new(row));
        Ok(())
    }

    /// Adds rows at the end: all of them, or none.
    ///
    /// # Errors
    ///
    /// If one has the key of another, old or new. The error holds all the new rows.
    pub fn extend(
        &mut self,
        rows: impl IntoIterator<Item = T>,
    ) -> Result<(), DuplicateKey<Vec<T>>> {
        let (mut longer, mut rest) = (self.clone(), rows.into_iter());
        let Err(error) = rest.try_for_each(|row| longer.push(row)) else {
            *self = longer;
            return Ok(());
        };
        let added = longer.rows.entries().skip(self.len());
        let added: Vec<_> = added.map(|(_, row)| row.clone()).collect();
        drop(longer);
        let added = added.into_iter().map(Arc::unwrap_or_clone);
        Err(DuplicateKey {
            refused: added.chain([error.refused]).chain(rest).collect(),
            position: error.position,
            first_position: error.first_position,
        })
    }

    /// Removes the row with this key and returns it.
    pub fn remove(&mut self, key: &T::Key) -> Option<T> {
        let hash = hash_of(key);
        let (label, _) = self.find(hash, key)?;
        self.detach(hash, label).map(Arc::unwrap_or_clone)
    }

    /// Removes the last row and returns it.
    pub fn pop(&mut self) -> Option<T> {
        let (label, row) = self.rows.entries().next_back()?;
        self.detach(hash_of(row.key()), label)
            .map(Arc::unwrap_or_clone)
    }

    /// Puts `row` in the place of the row with the same key, and returns that one.
    ///
    /// # Errors
    ///
    /// Gives `row` back if no row has its key.
    pub fn replace(&mut self, row: T) -> Result<T, T> {
        match self.slot_mut(row.key()) {
            Some(slot) => Ok(Arc::unwrap_or_clone(std::mem::replace(slot, Arc::new(row)))),
            None => Err(row),
        }
    }

    /// Runs `edit` on a copy of the row with this key, and stores the copy.
    ///
    /// # Errors
    ///
    /// If there is no such row, or `edit` changed its key. The list is then unchanged.
    pub fn edit<R>(
        &mut self,
        key: &T::Key,
        edit: impl FnOnce(&mut T) -> R,
    ) -> Result<R, EditError> {
        let mut row = self.get(key).ok_or(EditError::Missing)?.clone();
        let result = edit(&mut row);
        if row.key() != key {
            return Err(EditError::KeyChanged);
        }
        self.replace_shared(key, Arc::new(row));
        Ok(result)
    }

    /// Runs `edit` on a copy of each row, in order, and stores the copies.
    ///
    /// # Errors
    ///
    /// If `edit` changed a key. The list is then unchanged.
    pub fn edit_all(&mut self, mut edit: impl FnMut(&mut T)) -> Result<(), EditError> {
        let edited = self.rows.entries().map(|(label, old)| {
            let mut row = T::clone(old);
            edit(&mut row);
            (row.key() == old.key()).then(|| (label, Arc::new(row)))
        });
        let edited: Option<(Vec<_>, Vec<_>)> = edited.collect();
        let (labels, rows) = edited.ok_or(EditError::KeyChanged)?;
        self.rows = Trie::from_sorted(&labels, rows.into_iter());
        Ok(())
    }

    /// Exchanges the positions of the rows with these keys. Returns whether there are both.
    pub fn swap(&mut self, a: &T::Key, b: &T::Key) -> bool {
        let [Some(a), Some(b)] = [a, b].map(|key| {
            let hash = hash_of(key);
            let (label, row) = self.find(hash, key)?;
            Some((hash, label, row.clone()))
        }) else {
            return false;
        };
        if a.1 != b.1 {
            self.detach(a.0, a.1);
            self.detach(b.0, b.1);
            self.attach(a.0, b.1, a.2);
            self.attach(b.0, a.1, b.2);
        }
        true
    }

    /// Moves the row with this key so that it ends up at `position`, or last if that is past the
    /// end. Returns whether there is such a row.
    pub fn move_to(&mut self, key: &T::Key, position: usize) -> bool {
        let hash = hash_of(key);
        let Some((label, _)) = self.find(hash, key) else {
            return false;
        };
        let position = position.min(self.len() - 1);
        if position != self.rows.rank(label) {
            // Making room hashes other keys, so the row is taken out of a copy.
            let mut moved = self.clone();
            if let Some(row) = moved.detach(hash, label) {
                let label = moved.make_room(position);
                moved.attach(hash, label, row);
                *self = moved;
            }
        }
        true
    }

    /// Removes the rows that `keep` refuses. It sees each row once, in order.
    pub fn retain(&mut self, mut keep: impl FnMut(&T) -> bool) {
        let refused = self.rows.entries().filter(|(_, row)| !keep(row));
        self.detach_all(refused.map(Self::address).collect());
    }

    /// Keeps the first `len` rows and removes the rest.
    pub fn truncate(&mut self, len: usize) {
        self.detach_all(self.rows.entries().skip(len).map(Self::address).collect());
    }

    /// Removes every row.
    pub fn clear(&mut self) {
        *self = Self::new();
    }

    /// Sorts the rows. Those that compare equal keep their order.
    pub fn sort_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        let mut rows: Vec<_> = self.rows.entries().collect();
        rows.sort_by(|(_, a), (_, b)| compare(a, b));
        if !rows.is_sorted_by_key(|(label, _)| *label) {
            *self = Self::from_distinct(rows.into_iter().map(|(_, row)| row.clone()));
        }
    }

    /// Sorts the rows by a value taken from each. Those with equal values keep their order.
    pub fn sort_by_key<K: Ord>(&mut self, mut value: impl FnMut(&T) -> K) {
        self.sort_by(|a, b| value(a).cmp(&value(b)));
    }

    /// Reverses the order of the rows.
    pub fn reverse(&mut self) {
        *self = Self::from_distinct(self.rows.entries().rev().map(|(_, row)| row.clone()));
    }

    pub(super) fn from_distinct(rows: impl Iterator<Item = Arc<T>>) -> Self {
        let (hashes, rows): (Vec<_>, Vec<_>) = rows.map(|row| (hash_of(row.key()), row)).unzip();
        if let Some((labels, index)) = Index::of_pushes(hashes.iter().copied()) {
            let rows = Trie::from_sorted(&labels, rows.into_iter());
            return Self { rows, index };
        }
        let mut list = Self::new();
        for (hash, row) in hashes.into_iter().zip(rows) {
            let label = list.make_room(list.len());
            list.attach(hash, label, row);
        }
        list
    }

    pub(super) fn slot_mut(&mut self, key: &T::Key) -> Option<&mut Arc<T>> {
        let (label, _) = self.find(hash_of(key), key)?;
        self.rows.get_mut(label)
    }

    pub(super) fn attach(&mut self, hash: u64, label: u64, row: Arc<T>) {
        self.rows.insert(label, row);
        self.index.add(hash, label);
    }

    pub(super) fn detach(&mut self, hash: u64, label: u64) -> Option<Arc<T>> {
        self.index.remove(hash, label);
        self.rows.remove(label)
    }

    fn address((label, row): (u64, &Arc<T>)) -> (u64, u64) {
        (hash_of(row.key()), label)
    }

    fn detach_all(&mut self, addresses: Vec<(u64, u64)>) {
        for (hash, label) in addresses {
            self.detach(hash, label);
        }
    }

    /// A free label for a row that is to be at `position`.
    fn make_room(&mut self, position: usize) -> u64 {
        self.free_label(position)
            .unwrap_or_else(|spread| self.relabel(&spread, position))
    }

    /// A label for `position`, or else how to spread out the rows around it.
    pub(super) fn free_label(&self, position: usize) -> Result<u64, Spread> {
        let label_at = |position| self.rows.entries().nth(position).map(|(label, _)| label);
        let (before, after) = (
            position.checked_sub(1).and_then(label_at),
            label_at(position),
        );
        labels::between(before, after).ok_or_else(|| {
            let crowded = before.or(after).unwrap_or_default();
            Spread::around(crowded, self.len(), &|label| self.rows.rank(label))
        })
    }

    /// Returns the label that is kept free for `gap`.
    #[cold]
    pub(super) fn relabel(&mut self, spread: &Spread, gap: usize) -> u64 {
        let stretch = self.rows.entries().skip(spread.positions.start);
        let stretch: Vec<_> = stretch
            .take(spread.positions.len())
            .map(|(label, row)| (hash_of(row.key()), label, row.clone()))
            .collect();
        for (hash, label, _) in &stretch {
            self.detach(*hash, *label);
        }
        for (position, (hash, _, row)) in spread.positions.clone().zip(stretch) {
            self.attach(hash, spread.label_beside(gap, position), row);
        }
        spread.label_at(gap)
    }
}
