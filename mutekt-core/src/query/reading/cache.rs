//! The answers for the keys that were used last.

use std::{collections::HashMap, hash::Hash};

use crate::{query::shared::Shared, scope::Instant, store::deferred};

pub(super) struct Cache<K, T> {
    entries: HashMap<K, Entry<T>>,
    capacity: usize,
    uses: u64,
}

pub(super) struct Entry<T> {
    pub value: Shared<T>,
    /// `None` once it is known to be out of date.
    pub fetched_at: Option<Instant>,
    last_use: u64,
}

impl<K: Eq + Hash + 'static, T: 'static> Cache<K, T> {
    pub fn new(capacity: usize) -> Self {
        Self {
            entries: HashMap::new(),
            capacity,
            uses: 0,
        }
    }

    pub fn get(&self, key: &K) -> Option<&Entry<T>> {
        self.entries.get(key)
    }

    pub fn note_use(&mut self, key: &K) {
        if let Some(entry) = self.entries.get_mut(key) {
            self.uses += 1;
            entry.last_use = self.uses;
        }
    }

    /// The caller holds a turn, so what is put out is dropped after its locks.
    pub fn insert(&mut self, key: K, value: Shared<T>) {
        self.uses += 1;
        let entry = Entry {
            value,
            fetched_at: Some(Instant::now()),
            last_use: self.uses,
        };
        deferred::release_some(self.entries.insert(key, entry));
        if self.entries.len() > self.capacity {
            let oldest = self.entries.values().map(|entry| entry.last_use).min();
            let is_oldest = |_: &K, entry: &mut Entry<T>| Some(entry.last_use) == oldest;
            deferred::release_some(self.entries.extract_if(is_oldest).next());
        }
    }

    pub fn outdate(&mut self, key: &K) {
        if let Some(entry) = self.entries.get_mut(key) {
            entry.fetched_at = None;
        }
    }

    pub fn outdate_all(&mut self) {
        for entry in self.entries.values_mut() {
            entry.fetched_at = None;
        }
    }
}
