//! A list as its own [`RowOrder`](crate::adapter::RowOrder), so that no key is copied.

use std::any::Any;

use super::{Keyed, List};
use crate::handles::row_order::{KeySequence, Move};

impl<T: Keyed> KeySequence<T::Key> for List<T> {
    fn count(&self) -> usize {
        self.len()
    }

    fn key_at(&self, position: usize) -> Option<&T::Key> {
        self.nth(position).map(T::key)
    }

    fn position_near(&self, key: &T::Key, _: usize) -> Option<usize> {
        self.position(key)
    }

    fn may_repeat(&self) -> bool {
        false
    }

    fn is_same_as(&self, other: &dyn Any) -> Option<bool> {
        Some(self.same_keys(other.downcast_ref()?))
    }

    fn moves_since(&self, old: &dyn Any) -> Option<Vec<Move>> {
        let old = old.downcast_ref::<Self>()?;
        let changes = self.changes_since(old)?;
        let labels = changes.iter().map(|change| change.labels());
        let moves = labels
            .filter(|(from, to)| from != to)
            .map(|(from, to)| Move {
                from: from.map(|label| old.rows.rank(label)),
                to: to.map(|label| self.rows.rank(label)),
            });
        Some(moves.collect())
    }
}
