//! A view's rows for one version of its list, and how they follow the next.
//!
//! Any two neighbours have been compared with each other, and found in order. If the order is
//! total, the rows are therefore sorted, whatever it was for rows that have since changed or gone.

use std::sync::Arc;

use super::rules::{Inputs, Rank, Rules};
use crate::{
    derived::source::{Sample, Stamp},
    list::{Keyed, List, changes::RowChange, labels::Spread, trie::Trie},
};

pub(super) struct Shown<T> {
    pub rows: List<T>,
    /// Under the labels of `rows`.
    ranks: Trie<Rank>,
    list: List<T>,
    /// Of each query and order.
    stamps: Vec<Stamp>,
}

/// Two rows that were in order by way of a third are not in order themselves.
struct NotTransitive;

impl<T: Keyed> Shown<T> {
    pub fn of(rules: &Rules<T>, samples: &[Sample], last: Option<&Self>) -> Self {
        let inputs: Vec<_> = samples.iter().map(|sample| sample.view.get()).collect();
        let list: &List<T> = inputs[0].cast();
        let stamps: Vec<_> = samples[1..].iter().map(|sample| sample.stamp).collect();

        let has_same_inputs = |last: &&Self| {
            let mut pairs = stamps.iter().zip(&last.stamps);
            pairs.all(|(now, then)| now.is_unchanged_since(*then))
        };
        let followed = last.filter(has_same_inputs).and_then(|last| {
            let changes = list.changes_since(&last.list)?;
            let mut edit = Edit {
                rows: last.rows.clone(),
                ranks: last.ranks.clone(),
                rules,
                inputs: &inputs,
            };
            changes.iter().try_for_each(|it| edit.apply(it)).ok()?;
            Some((edit.rows, edit.ranks))
        });
        let (rows, ranks) = followed.unwrap_or_else(|| from_scratch(list, rules, &inputs));
        Self {
            rows,
            ranks,
            list: list.clone(),
            stamps,
        }
    }
}

fn from_scratch<T: Keyed>(
    list: &List<T>,
    rules: &Rules<T>,
    inputs: &Inputs,
) -> (List<T>, Trie<Rank>) {
    let kept = (list.rows.entries()).filter(|(_, row)| rules.keeps(row, inputs));
    let kept = kept.map(|(label, row)| (row, Rank { label, keys: None }));
    let sorted = rules.sorted(kept.collect(), inputs);

    let rows = List::from_distinct(sorted.iter().map(|(row, _)| Arc::clone(row)));
    let labels: Vec<_> = rows.rows.entries().map(|(label, _)| label).collect();
    let ranks = Trie::from_sorted(&labels, sorted.into_iter().map(|(_, rank)| rank));
    (rows, ranks)
}

/// Takes in changes one at a time. Meanwhile each row is placed by its own rank, old or new.
struct Edit<'a, T> {
    rows: List<T>,
    ranks: Trie<Rank>,
    rules: &'a Rules<T>,
    inputs: &'a Inputs<'a>,
}

impl<T: Keyed> Edit<'_, T> {
    fn apply(&mut self, change: &RowChange<'_, T>) -> Result<(), NotTransitive> {
        let shown = change
            .old
            .and_then(|(_, row)| self.rows.find(change.hash, row.key()));
        let shown_at = shown.map(|(label, _)| label);
        let wanted = change.new.and_then(|(label, row)| {
            let keys = if change.has_only_moved() {
                self.ranks.get(shown_at?)?.keys.clone()
            } else if self.rules.keeps(row, self.inputs) {
                self.rules.keys_of(row)
            } else {
                return None;
            };
            Some((row, Rank { label, keys }))
        });

        if let Some(label) = shown_at {
            let position = self.ranks.rank(label);
            if let Some((row, rank)) = &wanted
                && self.fits(position, (row, rank))
                && let Some(slots) = self.rows.rows.get_mut(label).zip(self.ranks.get_mut(label))
            {
                (*slots.0, *slots.1) = (Arc::clone(row), rank.clone());
                return Ok(());
            }
            self.rows.detach(change.hash, label);
            self.ranks.remove(label);
            if !self.is_in_order(self.before(position), self.at(position)) {
                return Err(NotTransitive);
            }
        }
        if let Some((row, rank)) = wanted {
            let label = self.make_room(self.position_for((row, &rank)));
            self.rows.attach(change.hash, label, row.clone());
            self.ranks.insert(label, rank);
        }
        Ok(())
    }

    fn at(&self, position: usize) -> Option<(&T, &Rank)> {
        let (label, rank) = self.ranks.entries().nth(position)?;
        Some((self.rows.rows.get(label)?, rank))
    }

    fn before(&self, position: usize) -> Option<(&T, &Rank)> {
        self.at(position.checked_sub(1)?)
    }

    /// `None` is an end of the view.
    fn is_in_order(&self, a: Option<(&T, &Rank)>, b: Option<(&T, &Rank)>) -> bool {
        (a.zip(b)).is_none_or(|(a, b)| self.rules.is_in_order(a, b, self.inputs))
    }

    /// Whether `row` may replace the one at `position`.
    fn fits(&self, position: usize, row: (&T, &Rank)) -> bool {
        self.is_in_order(self.before(position), Some(row))
            && self.is_in_order(Some(row), self.at(position + 1))
    }

    fn position_for(&self, row: (&T, &Rank)) -> usize {
        let (mut low, mut high) = (0, self.rows.len());
        while low < high {
            let middle = low.midpoint(high);
            if self.is_in_order(self.at(middle), Some(row)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        low
    }

    fn make_room(&mut self, position: usize) -> u64 {
        self.rows.free_label(position).unwrap_or_else(|spread| {
            self.spread_ranks(&spread, position);
            self.rows.relabel(&spread, position)
        })
    }

    #[cold]
    fn spread_ranks(&mut self, spread: &Spread, gap: usize) {
        let old = self.ranks.clone();
        let stretch = old.entries().skip(spread.positions.start);
        let stretch = spread.positions.clone().zip(stretch);
        for (_, (label, _)) in stretch.clone() {
            self.ranks.remove(label);
        }
        for (position, (_, rank)) in stretch {
            (self.ranks).insert(spread.label_beside(gap, position), rank.clone());
        }
    }
}
