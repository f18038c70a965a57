//! The order of a collection's rows, as an adapter needs it.

use std::{
    any::Any,
    collections::{HashMap, HashSet},
    fmt,
    hash::Hash,
    ops::Range,
    sync::Arc,
};

/// The keys of some rows, in order. It is cheap to clone.
///
/// That of a [`List`](crate::List) or a [`ListView`](crate::ListView) copies no key, finds a key or
/// a position in O(log n), and tells what has changed without reading the rest. Any other is a `Vec`.
pub struct RowOrder<K>(Arc<dyn KeySequence<K>>);

/// How one [`RowOrder`] became another: one stretch of rows gave way to a new one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rearrangement {
    /// The stretch, in the old order. The new one starts at the same position.
    pub replaced: Range<usize>,
    /// For each row of the new stretch, its position in the old order, or `None` if it is new.
    pub old_positions: Vec<Option<usize>>,
}

pub(crate) trait KeySequence<K>: Any + Send + Sync {
    fn count(&self) -> usize;
    fn key_at(&self, position: usize) -> Option<&K>;
    fn position_near(&self, key: &K, likely: usize) -> Option<usize>;
    fn may_repeat(&self) -> bool;

    /// `None` if it knows no quicker way than to ask for each key.
    fn is_same_as(&self, _other: &dyn Any) -> Option<bool> {
        None
    }

    /// Rows that it leaves out have kept their order. `None` if it would have to read every key.
    fn moves_since(&self, _old: &dyn Any) -> Option<Vec<Move>> {
        None
    }
}

/// A row's old and new position.
pub(crate) struct Move {
    pub from: Option<usize>,
    pub to: Option<usize>,
}

impl<K: Clone + Eq + Hash + Send + Sync + 'static> RowOrder<K> {
    pub(crate) fn new(keys: impl KeySequence<K>) -> Self {
        Self(Arc::new(keys))
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        self.0.count()
    }

    /// Whether there are no rows.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The key at a position, counted from 0.
    pub fn key_at(&self, position: usize) -> Option<&K> {
        self.0.key_at(position)
    }

    /// The keys at these positions, as far as there are any.
    pub fn keys_at(&self, positions: Range<usize>) -> impl Iterator<Item = &K> {
        positions.map_while(|position| self.key_at(position))
    }

    /// Where `key` is. A `Vec` is searched outwards from `likely`, such as where the key last was.
    pub fn position_near(&self, key: &K, likely: usize) -> Option<usize> {
        self.0.position_near(key, likely)
    }

    /// This order with one more row, at `position` or else at the end.
    #[must_use]
    pub fn with_row(&self, key: K, position: usize) -> Self {
        Self::new(WithRow {
            others: self.clone(),
            key,
            position: position.min(self.len()),
        })
    }

    /// This order with each key only where it first is.
    #[must_use]
    pub fn without_repeats(&self) -> Self {
        if !self.0.may_repeat() {
            return self.clone();
        }
        let mut seen = HashSet::new();
        let firsts = self.keys_at(0..self.len()).filter(|key| seen.insert(*key));
        Vec::from_iter(firsts.cloned()).into()
    }

    /// What to do to the rows of `old` to get these. Neither order may repeat a key.
    pub fn changes_since(&self, old: &Self) -> Rearrangement {
        match self.0.moves_since(&*old.0) {
            Some(moves) => Rearrangement::of_moves(&moves, old.len(), self.len()),
            None => self.match_keys(old),
        }
    }

    fn match_keys(&self, old: &Self) -> Rearrangement {
        let (old_len, new_len) = (old.len(), self.len());
        let shorter = old_len.min(new_len);
        let is_same = |old_at, new_at| old.key_at(old_at) == self.key_at(new_at);
        let head = (0..shorter).take_while(|&at| is_same(at, at)).count();
        let tail = (1..=shorter - head)
            .take_while(|back| is_same(old_len - back, new_len - back))
            .count();

        let replaced = head..old_len - tail;
        let positions: HashMap<_, _> = old.keys_at(replaced.clone()).zip(head..).collect();
        let stretch = self.keys_at(head..new_len - tail);
        Rearrangement {
            replaced,
            old_positions: stretch.map(|key| positions.get(key).copied()).collect(),
        }
    }
}

impl Rearrangement {
    fn of_moves(moves: &[Move], old_len: usize, new_len: usize) -> Self {
        let ends = moves.iter().flat_map(|row| {
            let from = row.from.map(|from| (from, old_len - 1 - from));
            from.into_iter()
                .chain(row.to.map(|to| (to, new_len - 1 - to)))
        });
        let (head, tail) = ends
            .reduce(|(head, tail), (before, after)| (head.min(before), tail.min(after)))
            .unwrap_or((old_len, 0));

        let replaced = head..old_len - tail;
        let mut has_left = vec![false; replaced.len()];
        let mut arrivals = vec![None; new_len - tail - head];
        for row in moves {
            if let Some(from) = row.from {
                has_left[from - head] = true;
            }
            if let Some(to) = row.to {
                arrivals[to - head] = Some(row.from);
            }
        }
        let mut others = replaced.clone().filter(|from| !has_left[from - head]);
        let old_position = |arrival: Option<_>| arrival.unwrap_or_else(|| others.next());
        Self {
            replaced,
            old_positions: arrivals.into_iter().map(old_position).collect(),
        }
    }
}

impl<K: Clone + Eq + Hash + Send + Sync + 'static> From<Vec<K>> for RowOrder<K> {
    fn from(keys: Vec<K>) -> Self {
        Self::new(keys)
    }
}

impl<K> Clone for RowOrder<K> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<K: Clone + Eq + Hash + Send + Sync + 'static> PartialEq for RowOrder<K> {
    fn eq(&self, other: &Self) -> bool {
        let all = 0..self.len();
        let by_keys =
            || all.len() == other.len() && self.keys_at(all.clone()).eq(other.keys_at(all));
        Arc::ptr_eq(&self.0, &other.0) || self.0.is_same_as(&*other.0).unwrap_or_else(by_keys)
    }
}

impl<K: fmt::Debug + 'static> fmt::Debug for RowOrder<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let keys = (0..self.0.count()).filter_map(|position| self.0.key_at(position));
        f.debug_list().entries(keys).finish()
    }
}

impl<K: Eq + Send + Sync + 'static> KeySequence<K> for Vec<K> {
    fn count(&self) -> usize {
        self.len()
    }

    fn key_at(&self, position: usize) -> Option<&K> {
        self.get(position)
    }

    fn position_near(&self, key: &K, likely: usize) -> Option<usize> {
        let likely = likely.min(self.len());
        let has_key = |at: &usize| self.get(*at) == Some(key);
        (0..=self.len()).find_map(|distance| {
            let before = || likely.checked_sub(distance).filter(has_key);
            Some(likely + distance).filter(has_key).or_else(before)
        })
    }

    fn may_repeat(&self) -> bool {
        true
    }

    fn is_same_as(&self, other: &dyn Any) -> Option<bool> {
        Some(self == other.downcast_ref::<Self>()?)
    }
}

struct WithRow<K> {
    others: RowOrder<K>,
    key: K,
    position: usize,
}

impl<K: Eq + Send + Sync + 'static> KeySequence<K> for WithRow<K> {
    fn count(&self) -> usize {
        self.others.0.count() + 1
    }

    fn key_at(&self, position: usize) -> Option<&K> {
        if position == self.position {
            return Some(&self.key);
        }
        (self.others.0).key_at(position - usize::from(position > self.position))
    }

    fn position_near(&self, key: &K, likely: usize) -> Option<usize> {
        if *key == self.key {
            return Some(self.position);
        }
        let position = self.others.0.position_near(key, likely)?;
        Some(position + usize::from(position >= self.position))
    }

    fn may_repeat(&self) -> bool {
        self.others.0.may_repeat() || self.others.0.position_near(&self.key, 0).is_some()
    }

    fn is_same_as(&self, other: &dyn Any) -> Option<bool> {
        let other = other.downcast_ref::<Self>()?;
        let has_same_row = (&self.key, self.position) == (&other.key, other.position);
        has_same_row.then(|| self.others.0.is_same_as(&*other.others.0))?
    }
}
