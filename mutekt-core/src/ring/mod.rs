//! [`Ring`], the last so many items.
//!
//! Items lie in blocks whose slots are each filled once. A ring and its clones share the blocks and
//! know how far to read, so the first of them to push just fills the next slot. One that finds the
//! slot filled has been overtaken, and copies that block.

mod iter;
#[cfg(feature = "serde")]
mod serde;

use std::{
    fmt,
    sync::{Arc, OnceLock},
};

pub use iter::RingIter;

use crate::list::trie::Trie;

const BLOCK_LEN: u64 = 64;

type Block<T> = Arc<[OnceLock<T>]>;

/// The last `capacity` items that were pushed, such as the samples of a plot or the lines of a log.
///
/// Use it in a model in place of a `VecDeque`, which every `update` would clone and compare whole.
/// Neither `clone` nor `push` grows with the capacity. A push clones items, at most 63, only if another
/// clone of the ring has pushed first, as after a failed `update`.
///
/// ```
/// use mutekt_core::{Ring, prelude::*};
///
/// let samples = Mutable::from_value(Ring::new(3));
/// for sample in [0.5, 0.7, 0.6, 0.9] {
///     samples.update(|samples| samples.push(sample));
/// }
/// assert!(samples.get().iter().eq(&[0.7, 0.6, 0.9]));
/// ```
///
/// Rings that have had different numbers of pushes are unequal, so every push is a change, and that
/// is known at once. A ring equals its clone even if it holds a NaN.
///
/// Items are dropped 64 at a time, so one may outlive its place in the ring by that many pushes.
pub struct Ring<T> {
    capacity: usize,
    len: usize,
    pushes: u64,
    /// The number of the slot after the newest item.
    end: u64,
    /// The block of the newest item.
    newest: Option<Block<T>>,
    /// The blocks before it, by their number.
    older: Trie<Block<T>>,
}

impl<T> Ring<T> {
    /// An empty ring that keeps at most `capacity` items. It allocates as it fills.
    pub const fn new(capacity: usize) -> Self {
        Self {
            capacity,
            len: 0,
            pushes: 0,
            end: 0,
            newest: None,
            older: Trie::new(),
        }
    }

    /// The most items that it keeps.
    pub fn capacity(&self) -> usize {
        self.capacity
    }

    /// The number of items.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no items.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// How many items were ever pushed, such as for the axis of a plot.
    pub fn push_count(&self) -> u64 {
        self.pushes
    }

    /// The item at a position, where the oldest is at 0.
    pub fn get(&self, position: usize) -> Option<&T> {
        let slot = (position < self.len).then(|| self.start() + position as u64)?;
        let block = match slot / BLOCK_LEN {
            number if number == (self.end - 1) / BLOCK_LEN => self.newest.as_ref(),
            number => self.older.get(number),
        };
        block?[(slot % BLOCK_LEN) as usize].get()
    }

    /// The newest item.
    pub fn last(&self) -> Option<&T> {
        self.iter().next_back()
    }

    /// The items, oldest first. Skipping reads none, so `step_by` thins a plot cheaply.
    pub fn iter(&self) -> RingIter<'_, T> {
        RingIter::new(self)
    }

    /// Removes every item. The count of pushes stays.
    pub fn clear(&mut self) {
        *self = Self {
            pushes: self.pushes,
            ..Self::new(self.capacity)
        };
    }

    fn start(&self) -> u64 {
        self.end - self.len as u64
    }
}

impl<T: Clone> Ring<T> {
    /// Adds an item, and lets the oldest go if the ring is full.
    pub fn push(&mut self, item: T) {
        if self.capacity > 0 {
            self.fill_next_slot(item);
            self.end += 1;
            if self.len < self.capacity {
                self.len += 1;
            } else if self.start().is_multiple_of(BLOCK_LEN) {
                self.older.remove(self.start() / BLOCK_LEN - 1);
            }
        }
        self.pushes = self.pushes.wrapping_add(1);
    }

    fn fill_next_slot(&mut self, item: T) {
        let slot = (self.end % BLOCK_LEN) as usize;
        match &mut self.newest {
            Some(block) if slot > 0 => {
                if let Err(item) = block[slot].set(item) {
                    *block = block_of(&block[..slot], item);
                }
            }
            newest => {
                if let Some(full) = newest.replace(block_of(&[], item)) {
                    self.older.insert(self.end / BLOCK_LEN - 1, full);
                }
            }
        }
    }
}

fn block_of<T: Clone>(filled: &[OnceLock<T>], next: T) -> Block<T> {
    let mut slots = filled.iter().cloned().chain([OnceLock::from(next)]);
    (0..BLOCK_LEN)
        .map(|_| slots.next().unwrap_or_default())
        .collect()
}

impl<T> Clone for Ring<T> {
    fn clone(&self) -> Self {
        Self {
            newest: self.newest.clone(),
            older: self.older.clone(),
            ..*self
        }
    }
}

impl<T: PartialEq> PartialEq for Ring<T> {
    fn eq(&self, other: &Self) -> bool {
        let counts = |ring: &Self| (ring.pushes, ring.len, ring.capacity);
        // Only one ring can fill a slot, so two that end on the same one have the same past.
        let newest = |ring: &Self| (ring.end, ring.newest.as_ref().map(|it| it.as_ptr()));
        counts(self) == counts(other)
            && (newest(self) == newest(other) || self.iter().rev().eq(other.iter().rev()))
    }
}

impl<T: Eq> Eq for Ring<T> {}

impl<T: fmt::Debug> fmt::Debug for Ring<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().fmt(f)
    }
}

impl<T: Clone> Extend<T> for Ring<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        items.into_iter().for_each(|item| self.push(item));
    }
}
