//! The rows that have problems, in a form whose versions share their memory.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::{Arc, LazyLock};

use crate::form::problem::{Problem, RowProblems};
use crate::handles::{Collection, PlaceId};
use crate::list::trie::Trie;

pub(super) struct FaultyRow<K> {
    pub key: K,
    /// Held so that its address stays this row's.
    pub place: PlaceId,
    pub problems: Vec<Problem>,
}

/// Made only when two errors have to be put in order.
type Positions<K> = LazyLock<HashMap<K, usize>, Box<dyn FnOnce() -> HashMap<K, usize> + Send>>;

#[derive(Clone)]
pub(super) struct FaultyRows<K> {
    pub by_address: Trie<Arc<FaultyRow<K>>>,
    pub positions: Arc<Positions<K>>,
}

pub(super) fn positions_in<C: Collection>(rows: &C) -> Arc<Positions<C::Key>> {
    let keys: Box<dyn FnOnce() -> Vec<C::Key> + Send> = if C::REPLACE_SHARED_ROW.is_some() {
        let rows = rows.clone();
        Box::new(move || C::keys_of(&rows))
    } else {
        let keys = C::keys_of(rows);
        Box::new(move || keys)
    };
    let numbered = move || keys().into_iter().zip(0..).collect();
    Arc::new(LazyLock::new(Box::new(numbered)))
}

impl<K: Eq + Hash + Send + Sync> RowProblems for FaultyRows<K> {
    fn len(&self) -> usize {
        self.by_address.len()
    }

    fn of_row(&self, address: usize) -> &[Problem] {
        let row = self.by_address.get(address as u64);
        row.map_or(&[], |row| &row.problems)
    }

    fn each_in_order(&self, among: Option<Vec<usize>>, visit: &mut dyn FnMut(&[Problem])) {
        let find = |address: usize| self.by_address.get(address as u64);
        let mut rows: Vec<_> = match among {
            Some(addresses) => addresses.into_iter().filter_map(find).collect(),
            None => self.by_address.entries().map(|(_, row)| row).collect(),
        };
        if rows.len() > 1 {
            let positions: &HashMap<K, usize> = &self.positions;
            rows.sort_by_cached_key(|row| positions.get(&row.key));
        }
        rows.into_iter().for_each(|row| visit(&row.problems));
    }
}
