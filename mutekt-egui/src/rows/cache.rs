//! The handles of the rows on screen, kept so that an idle frame makes none.

use std::collections::HashMap;
use std::hash::BuildHasherDefault;

use mutekt_core::prelude::*;

use super::handle::{Internal, RowsHandle};

pub(super) struct RowCache<S: RowsHandle> {
    source: PlaceId,
    keys: Option<StateFlow<Vec<S::Key>>>,
    rows: HashMap<S::Key, Cached<S::Row>, BuildHasherDefault<ahash::AHasher>>,
    /// The row that had the focus in the last pass, and where it was.
    pub(super) focused: Option<(S::Key, usize)>,
    /// The row that was last scrolled into sight, and where it was.
    revealed: Option<(S::Key, usize)>,
}

struct Cached<R> {
    row: R,
    seen: bool,
}

impl<S: RowsHandle> RowCache<S> {
    /// Reuses `kept` if it is for the same source.
    pub(super) fn of(source: &S, kept: Option<Box<Self>>) -> Box<Self> {
        let source = source.place_id();
        kept.filter(|kept| kept.source == source)
            .unwrap_or_else(|| {
                Box::new(Self {
                    source,
                    keys: None,
                    rows: HashMap::default(),
                    focused: None,
                    revealed: None,
                })
            })
    }

    pub(super) fn keys(&mut self, source: &S) -> &StateFlow<Vec<S::Key>> {
        self.keys.get_or_insert_with(|| source.row_keys(Internal))
    }

    /// `None` if the row is not in the source.
    pub(super) fn row(&mut self, source: &S, key: &S::Key) -> Option<&S::Row> {
        if !self.rows.contains_key(key) {
            let row = source.row_by_key(key, Internal)?;
            self.rows.insert(key.clone(), Cached { row, seen: true });
        }
        let cached = self.rows.get_mut(key)?;
        cached.seen = true;
        Some(&cached.row).filter(|row| row.is_present())
    }

    /// Whether this pass has asked for the row already.
    pub(super) fn was_shown(&self, key: &S::Key) -> bool {
        self.rows.get(key).is_some_and(|cached| cached.seen)
    }

    /// Where the focused row is now.
    pub(super) fn focused_index(&self, keys: &[S::Key]) -> Option<usize> {
        let (key, index) = self.focused.as_ref()?;
        position(keys, key, *index)
    }

    /// Where the `wanted` row is, if it was not wanted there in the last pass.
    pub(super) fn newly_revealed(
        &mut self,
        keys: &[S::Key],
        wanted: Option<&S::Key>,
    ) -> Option<usize> {
        let before = self.revealed.take();
        let likely = before.as_ref().map_or(0, |(_, index)| *index);
        let index = position(keys, wanted?, likely)?;
        self.revealed = Some((wanted?.clone(), index));
        (self.revealed != before).then_some(index)
    }

    /// Drops the handles that this pass did not ask for.
    pub(super) fn sweep(&mut self) {
        self.rows
            .retain(|_, cached| std::mem::take(&mut cached.seen));
    }
}

fn position<K: PartialEq>(keys: &[K], key: &K, likely: usize) -> Option<usize> {
    let has_stayed = keys.get(likely) == Some(key);
    has_stayed
        .then_some(likely)
        .or_else(|| keys.iter().position(|other| other == key))
}
