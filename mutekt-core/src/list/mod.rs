//! [`List`], the keyed persistent collection.
//!
//! Each row has a `u64` label, and labels rise along the list. One trie maps labels to rows and
//! counts them; a second maps the hash of a key to its label.
//!
//! The tries are ours because a list needs, at once, lookup by key, lookup by position, and a
//! comparison that skips shared nodes. The maintained persistent collections keep their nodes
//! private, so the last cannot be added from outside: `imbl::Vector` has no lookup by key, its
//! `==` walks shared rows, and its licence is the MPL.

mod changes;
mod edit;
mod error;
mod index;
mod iter;
mod keyed;
mod labels;
mod mutable;
mod order;
mod rows;
#[cfg(feature = "serde")]
mod serde;
mod shape;
mod sharing;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod traits;
pub(crate) mod trie;
mod view;

use std::sync::Arc;

pub use error::{DuplicateKey, EditError};
use index::{Index, hash_of};
pub use iter::ListIter;
pub use keyed::Keyed;
use trie::Trie;
pub use view::{ListView, SortOrder, Summable};

/// An ordered collection of rows with distinct keys, whose versions share their memory.
///
/// Use it in a model in place of a `Vec` when there are many rows: a commit that edits one row
/// then copies and compares that row alone.
///
/// ```
/// use mutekt_core::prelude::*;
///
/// #[derive(Clone, PartialEq, MutableModel)]
/// struct Task {
///     #[mutekt(key)]
///     id: u64,
///     done: bool,
/// }
///
/// let mut tasks = List::try_from([7, 8].map(|id| Task { id, done: false }))?;
/// let before = tasks.clone();
/// tasks.edit(&8, |task| task.done = true)?;
/// tasks.move_to(&8, 0);
///
/// assert!(tasks.keys().eq(&[8, 7]));
/// assert!(before.iter().all(|task| !task.done));
/// assert!(tasks.push(Task { id: 7, done: true }).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// | Operation | Cost |
/// | --- | --- |
/// | `clone`, `len` | O(1) |
/// | `get`, `nth`, `position`, `edit`, `replace`, `push`, `remove`, `swap` | O(log n) |
/// | `insert`, `move_to` | O(log n), and now and then a stretch of neighbours is renumbered |
/// | `==` between versions of one list | follows the rows that differ or have shifted |
/// | `retain`, `sort_by`, `reverse` | O(n log n), and no row is cloned |
///
/// `==` takes a row that two lists share as equal without asking it, even if it holds a NaN.
pub struct List<T> {
    rows: Trie<Arc<T>>,
    index: Index,
}

impl<T> List<T> {
    /// An empty list. It allocates nothing.
    pub const fn new() -> Self {
        Self {
            rows: Trie::new(),
            index: Index::new(),
        }
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// Whether there are no rows.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The rows in order. `iter().skip(n)` is O(log n), so a view can draw only what is visible.
    pub fn iter(&self) -> ListIter<'_, T> {
        ListIter(self.rows.entries())
    }

    /// The row at a position, counted from 0.
    pub fn nth(&self, position: usize) -> Option<&T> {
        self.iter().nth(position)
    }

    /// The first row.
    pub fn first(&self) -> Option<&T> {
        self.iter().next()
    }

    /// The last row.
    pub fn last(&self) -> Option<&T> {
        self.iter().next_back()
    }

    /// Clones the rows into a `Vec`.
    pub fn to_vec(&self) -> Vec<T>
    where
        T: Clone,
    {
        self.iter().cloned().collect()
    }
}

impl<T: Keyed> List<T> {
    /// The row with this key. For the row at a position, see [`nth`](Self::nth).
    pub fn get(&self, key: &T::Key) -> Option<&T> {
        self.find(hash_of(key), key).map(|(_, row)| &**row)
    }

    /// Whether a row has this key.
    pub fn contains_key(&self, key: &T::Key) -> bool {
        self.get(key).is_some()
    }

    /// The position of the row with this key.
    pub fn position(&self, key: &T::Key) -> Option<usize> {
        let (label, _) = self.find(hash_of(key), key)?;
        Some(self.rows.rank(label))
    }

    /// The keys in order.
    pub fn keys(&self) -> impl DoubleEndedIterator<Item = &T::Key> + ExactSizeIterator + Clone {
        self.iter().map(T::key)
    }

    fn find(&self, hash: u64, key: &T::Key) -> Option<(u64, &Arc<T>)> {
        self.index.labels(hash).iter().find_map(|&label| {
            let row = self.rows.get(label)?;
            (row.key() == key).then_some((label, row))
        })
    }
}
