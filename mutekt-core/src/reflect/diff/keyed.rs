//! Finds which keyed rows were edited, added, removed or moved.

use super::{
    Change, Differ,
    change::{KeyedChange, PlacedRow, Side},
    ordered::{Found, OrderedRows, Pair, Pairing},
};
use crate::reflect::{
    items::{Items, KeyAccess},
    keys::{Key, KeyRef},
    secrets,
    shape::Shape,
    value::AnyValue,
};

impl Differ {
    pub(super) fn map(
        &mut self,
        shape: &Shape,
        items: &Items,
        access: &KeyAccess,
        before: &dyn AnyValue,
        after: &dyn AnyValue,
    ) -> Option<Change> {
        let entries = |map| (items.list)(map).into_iter();
        let entries = |map| entries(map).filter_map(|(key, item)| Some((key?, item)));
        let placed = |key, item: &dyn AnyValue| PlacedRow {
            key: KeyRef::in_map(shape, key).to_key(),
            row: Some(item.duplicate()),
            position: 0,
            previous: None,
            next: None,
        };
        let mut rows = KeyedChange::default();
        for (key, old) in entries(before) {
            let Some(new) = (access.get)(after, key) else {
                rows.leaving.rows.push(placed(key, old));
                continue;
            };
            if let Some(change) = self.between(shape.of_items(), old, new) {
                (rows.edited).push((KeyRef::in_map(shape, key).to_key(), change));
            }
        }
        let added = entries(after).filter(|(key, _)| (access.get)(before, *key).is_none());
        (rows.arriving.rows).extend(added.map(|(key, new)| placed(key, new)));
        self.finish(shape, rows)
    }

    pub(super) fn keyed_rows(&mut self, shape: &Shape, pairing: Pairing) -> Option<Change> {
        let row_shape = shape.of_items();
        let (mut edited, mut leaving, mut arriving) = (Vec::new(), Vec::new(), Vec::new());
        for (&pair, is_moved) in pairing.pairs.iter().zip(find_moved(&pairing.pairs)) {
            let (Some(old), Some(new)) = pair else {
                leaving.extend(pair.0.map(|old| (old, true)));
                arriving.extend(pair.1.map(|new| (new, true)));
                continue;
            };
            if let Some(change) = self.between(row_shape, old.row, new.row) {
                edited.push((key_of(row_shape, old), change));
            }
            if is_moved {
                leaving.push((old, false));
                arriving.push((new, false));
            }
        }
        let rows = KeyedChange {
            edited,
            leaving: side(row_shape, &pairing.before, leaving),
            arriving: side(row_shape, &pairing.after, arriving),
        };
        self.finish(shape, rows)
    }

    fn finish(&mut self, shape: &Shape, rows: KeyedChange) -> Option<Change> {
        self.places += rows.leaving.rows.len() + rows.arriving.rows.len();
        let mut own_rows = rows.leaving.own_rows().chain(rows.arriving.own_rows());
        self.displaces_secrets |= own_rows.next().is_some() && secrets::can_hold(shape.of_items());
        drop(own_rows);
        rows.into_change()
    }
}

fn key_of(row_shape: &Shape, found: Found) -> Key {
    let key = KeyRef::of_row(row_shape, found.row);
    key.expect("paired rows have keys").to_key()
}

/// With each row comes whether the other side lacks it.
fn side(row_shape: &Shape, all: &OrderedRows, mut placed: Vec<(Found, bool)>) -> Side {
    placed.sort_by_key(|(found, _)| found.position);
    let key_at = |position| all.key_at(position).map(KeyRef::to_key);
    let mut rows = Vec::with_capacity(placed.len());
    for run in placed.chunk_by(|(a, _), (b, _)| a.position + 1 == b.position) {
        let start = run[0].0.position;
        let (mut previous, next) = (
            start.checked_sub(1).and_then(key_at),
            key_at(start + run.len()),
        );
        for &(found, is_own) in run {
            let key = key_of(row_shape, found);
            rows.push(PlacedRow {
                previous: previous.replace(key.clone()),
                key,
                row: is_own.then(|| found.row.duplicate()),
                position: found.position,
                next: next.clone(),
            });
        }
    }
    let len = all.len();
    Side { rows, len }
}

/// Whether each pair must move. The rows that are in no pair stay, and so do as many of the others
/// as can.
pub(super) fn find_moved(pairs: &[Pair]) -> Vec<bool> {
    let mut positions_after = Vec::from_iter(pairs.iter().filter_map(|it| Some(it.1?.position)));
    positions_after.sort_unstable();

    // A row can stay only if as many unpaired rows precede it as did.
    let old_rows = (pairs.iter().enumerate()).filter_map(|(index, it)| Some((index, it.0?, it.1)));
    let can_stay = old_rows.enumerate().filter_map(|(nth, (index, old, new))| {
        let position = new?.position;
        let paired_before = positions_after.partition_point(|&other| other < position);
        (old.position - nth == position - paired_before).then_some((index, position))
    });

    let mut is_moved = Vec::from_iter(pairs.iter().map(|it| it.0.is_some() && it.1.is_some()));
    for index in longest_rising(&Vec::from_iter(can_stay)) {
        is_moved[index] = false;
    }
    is_moved
}

/// The names in a longest subsequence of `(name, value)` whose values rise.
fn longest_rising(items: &[(usize, usize)]) -> impl Iterator<Item = usize> {
    // For each length, the item with the least value that ends a subsequence so long.
    let mut ends = Vec::<usize>::new();
    let mut previous = Vec::with_capacity(items.len());
    for (index, (_, value)) in items.iter().enumerate() {
        let length = ends.partition_point(|&end| items[end].1 < *value);
        previous.push(length.checked_sub(1).map(|shorter| ends[shorter]));
        match ends.get_mut(length) {
            Some(end) => *end = index,
            None => ends.push(index),
        }
    }
    std::iter::successors(ends.last().copied(), move |&index| previous[index])
        .map(|index| items[index].0)
}
