//! Follows rows that have no keys from one version of a sequence to the next.
//!
//! A row's secrets go where the row goes. So two rows are taken for one only on good evidence, and
//! any other is a row that went and a row that came.

use std::{collections::BTreeMap, sync::Arc};

use super::{
    Change, Comparison, Differ, Writer,
    change::{StayingRow, UnkeyedChange},
    ordered::OrderedRows,
    placing::swap_in,
};
use crate::reflect::{
    items::{Items, ItemsKind},
    keys::{KeyRef, can_have_key},
    secrets,
    shape::Shape,
    value::AnyValue,
};

/// Rows cannot be hashed, so one that left its position is searched for. The search gives up after
/// this many comparisons, beside a few for each row: enough for 1,000 rows in any order.
const SEARCH_LIMIT: usize = 1_000_000;
/// With no secret at stake, a drag of many rows should not pay that much at each frame.
const SEARCH_LIMIT_WITHOUT_SECRETS: usize = 10_000;

/// For each row of `after`, its position in `before`.
pub(crate) fn match_rows(
    comparison: Comparison,
    shape: &'static Shape,
    before: &[&dyn AnyValue],
    after: &[&dyn AnyValue],
) -> Vec<Option<usize>> {
    let has_keys = can_have_key(shape);
    if has_keys {
        let [old, new] = [before, after].map(|rows| OrderedRows::indexed(shape, rows.to_vec()));
        if old.are_distinct() && new.are_distinct() {
            return Vec::from_iter((0..new.len()).map(|to| old.position(new.key_at(to)?)));
        }
    }
    let are_alike = |by: Comparison| {
        move |from: usize, to: usize| by.trusting().are_alike(shape, before[from], after[to])
    };
    let has_secrets = secrets::can_hold(shape);
    let limit = if has_secrets {
        SEARCH_LIMIT
    } else {
        SEARCH_LIMIT_WITHOUT_SECRETS
    };
    let mut matching = Matching::new(before.len(), after.len(), limit);
    // Two versions in memory both have their secrets, which tell rows apart that nothing else does.
    if comparison.is_of_live_values() && has_secrets {
        matching.add(&are_alike(comparison.with_secrets()));
    }
    matching.add(&are_alike(comparison));
    if has_keys {
        matching.add(&|from, to| {
            let key = KeyRef::of_row(shape, before[from]);
            key.is_some() && key == KeyRef::of_row(shape, after[to])
        });
    }
    matching.origins
}

struct Matching {
    origins: Vec<Option<usize>>,
    is_taken: Vec<bool>,
    search_limit: usize,
}

impl Matching {
    fn new(len_before: usize, len_after: usize, search_limit: usize) -> Self {
        Self {
            origins: vec![None; len_after],
            is_taken: vec![false; len_before],
            search_limit,
        }
    }

    /// Matches more rows by `test`: at either end, then at the same position, then anywhere.
    fn add(&mut self, test: &dyn Fn(usize, usize) -> bool) {
        let (len_before, len_after) = (self.is_taken.len(), self.origins.len());
        let shorter = len_before.min(len_after);
        let start = (0..shorter)
            .take_while(|&at| self.join(at, at, test))
            .count();
        for back in 1..=shorter - start {
            if !self.join(len_before - back, len_after - back, test) {
                break;
            }
        }
        (start..shorter).for_each(|at| _ = self.join(at, at, test));

        let mut left = Vec::from_iter((0..len_before).rev().filter(|&from| !self.is_taken[from]));
        let mut budget = self.search_limit + 4 * len_after;
        for to in start..len_after {
            if self.origins[to].is_none() {
                // The earliest are last, and most rows keep their order, so most searches are short.
                let mut candidates = left.iter().rev().take(budget);
                let tried = candidates.position(|&from| self.join(from, to, test));
                budget = budget.saturating_sub(tried.unwrap_or(left.len()));
                tried.inspect(|tried| _ = left.remove(left.len() - 1 - tried));
            }
        }
    }

    /// Whether the two are matched now.
    fn join(&mut self, from: usize, to: usize, test: &dyn Fn(usize, usize) -> bool) -> bool {
        if self.origins[to].is_none() && !self.is_taken[from] && test(from, to) {
            (self.origins[to], self.is_taken[from]) = (Some(from), true);
        }
        self.origins[to] == Some(from)
    }
}

impl Differ {
    pub(super) fn unkeyed_rows(
        &mut self,
        shape: &Shape,
        items: &Items,
        before: &dyn AnyValue,
        after: &dyn AnyValue,
    ) -> Option<Change> {
        let (row_shape, old, new) = (shape.of_items(), items.values(before), items.values(after));
        let origins = match_rows(self.comparison, row_shape, &old, &new);
        let mut is_left = vec![true; old.len()];
        origins
            .iter()
            .flatten()
            .for_each(|&from| is_left[from] = false);

        let (mut staying, mut cleared) = (Vec::new(), Vec::new());
        for (to, origin) in origins.into_iter().enumerate() {
            if let Some(from) = origin {
                let change = self.between(row_shape, old[from], new[to]);
                staying.push(StayingRow { from, to, change });
            } else if is_left.get(to) == Some(&true) && self.may_be_one(row_shape, old[to], new[to])
            {
                if let change @ Some(_) = self.edit_beside_secrets(row_shape, old[to], new[to]) {
                    staying.push(StayingRow {
                        from: to,
                        to,
                        change,
                    });
                } else if has_only_blanks(row_shape, new[to]) {
                    // It may be one row whose secrets were cleared, and those must not return.
                    cleared.push(to);
                }
            }
        }

        let is_in_place = (old.len(), new.len()) == (staying.len(), staying.len())
            && staying.iter().all(|row| row.from == row.to);
        if is_in_place && staying.iter().all(|row| row.change.is_none()) {
            return None;
        }
        self.places += 1;
        self.displaces_secrets |= !is_in_place && secrets::can_hold(row_shape);
        let (mut before, mut after) = (before.duplicate(), after.duplicate());
        blank_rows(
            shape,
            items,
            &mut before,
            staying.iter().map(|row| row.from).chain(cleared),
        );
        blank_rows(shape, items, &mut after, staying.iter().map(|row| row.to));
        Some(Change::Unkeyed(Box::new(UnkeyedChange {
            before,
            after,
            staying,
        })))
    }

    /// For two rows at one position. A saved state has no secrets to go by, so there an edited row
    /// cannot be told from a new one.
    fn may_be_one(&self, shape: &Shape, old: &dyn AnyValue, new: &dyn AnyValue) -> bool {
        self.comparison.is_of_live_values()
            && KeyRef::of_row(shape, old) == KeyRef::of_row(shape, new)
    }

    /// The change from `old` to `new`, if they have the same secrets.
    fn edit_beside_secrets(
        &mut self,
        shape: &Shape,
        old: &dyn AnyValue,
        new: &dyn AnyValue,
    ) -> Option<Change> {
        let mut trial = Self {
            passed_over_secret: false,
            ..*self
        };
        let change = trial.between(shape, old, new);
        let change = change.filter(|_| !trial.passed_over_secret)?;
        (self.places, self.displaces_secrets) = (trial.places, trial.displaces_secrets);
        Some(change)
    }
}

fn has_only_blanks(shape: &Shape, row: &dyn AnyValue) -> bool {
    Comparison::UNDONE.with_secrets().trusting().are_alike(
        shape,
        row,
        &*secrets::blanked(shape, row),
    )
}

fn blank_rows(
    shape: &Shape,
    items: &Items,
    fresh: &mut Arc<dyn AnyValue>,
    positions: impl Iterator<Item = usize>,
) {
    if !secrets::can_hold(shape.of_items()) {
        return;
    }
    let (mut positions, mut position) = (Vec::from_iter(positions), 0);
    positions.sort_unstable();
    let rows = Arc::get_mut(fresh).expect("a fresh copy is not shared");
    (items.edit_each)(rows, &mut |_, row| {
        if positions.binary_search(&position).is_ok() {
            secrets::blank(shape.of_items(), row);
        }
        position += 1;
    });
}

impl Writer {
    pub(super) fn unkeyed_rows(
        &mut self,
        shape: &Shape,
        items: &Items,
        change: &mut UnkeyedChange,
        target: &mut dyn AnyValue,
    ) {
        let (ItemsKind::Sequence(collect) | ItemsKind::Array(collect)) = items.kind else {
            unreachable!("only a sequence has rows with no keys");
        };
        let present = items.values(target);
        if present.len() != (items.list)(&*change.before).len()
            || !self.holds(shape, target, &*change.before)
        {
            return self.skip_unkeyed(shape, change);
        }
        let mut rows = items.values(&*change.after);
        (change.staying.iter()).for_each(|row| rows[row.to] = present[row.from]);
        let new = collect(&rows);

        let mut old = swap_in(target, new);
        blank_rows(
            shape,
            items,
            &mut old,
            change.staying.iter().map(|it| it.from),
        );
        self.remember(&mut change.before, old);
        let edited =
            (change.staying.iter_mut()).filter_map(|it| Some((it.to, it.change.as_mut()?)));
        self.write_by_position(shape, items, BTreeMap::from_iter(edited), target);
    }

    pub(super) fn skip_unkeyed(&mut self, shape: &Shape, change: &mut UnkeyedChange) {
        self.skip(shape, &mut change.before);
        for edited in change
            .staying
            .iter_mut()
            .filter_map(|row| row.change.as_mut())
        {
            self.skip_inside(shape.of_items(), edited);
        }
    }
}
