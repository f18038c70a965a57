//! Writes a change of keyed rows into a collection, which may have other rows by now.

use std::{collections::BTreeMap, sync::Arc};

use super::{
    Writer,
    change::{KeyedChange, PlacedRow, Side},
    ordered::OrderedRows,
};
use crate::reflect::{
    items::{Items, ItemsKind, KeyAccess},
    keys::{Key, KeyRef},
    shape::Shape,
    value::AnyValue,
};

/// What to do to an ordered collection. Positions are those from before any of it is done.
struct Plan<'a> {
    /// Sorted.
    taken_out: Vec<usize>,
    /// Each row, and the position of the row that it goes before. Sorted.
    put_in: Vec<(usize, &'a dyn AnyValue)>,
}

impl Writer {
    pub(super) fn keyed_rows(
        &mut self,
        shape: &Shape,
        items: &Items,
        change: &mut KeyedChange,
        target: &mut dyn AnyValue,
    ) {
        self.edit_rows(shape, items, change, target);
        if change.leaving.rows.is_empty() && change.arriving.rows.is_empty() {
            return;
        }
        match items.kind {
            ItemsKind::Map(access) => self.map(shape.of_items(), access, change, target),
            ItemsKind::List(access, _) => {
                let old = target.duplicate();
                let rows = OrderedRows::of(shape, &*old);
                let plan = self.plan(shape.of_items(), &rows, change);
                plan.carry_out(shape.of_items(), access, &rows, target);
                self.replaced.push(old);
            }
            ItemsKind::Sequence(collect) | ItemsKind::Array(collect) => {
                let rows = OrderedRows::of(shape, target);
                let new = collect(&self.plan(shape.of_items(), &rows, change).result(&rows));
                let old = swap_in(target, new);
                self.replaced.push(old);
            }
            ItemsKind::Option => unreachable!("an option has no keys"),
        }
    }

    fn edit_rows(
        &mut self,
        shape: &Shape,
        items: &Items,
        change: &mut KeyedChange,
        target: &mut dyn AnyValue,
    ) {
        if let ItemsKind::Map(access) | ItemsKind::List(access, _) = items.kind {
            for (key, change) in &mut change.edited {
                match (access.get_mut)(target, key.get().value) {
                    Some(row) => self.write(shape.of_items(), change, row),
                    None => self.skip_inside(shape.of_items(), change),
                }
            }
        } else if !change.edited.is_empty() {
            let (rows, mut by_position) = (OrderedRows::of(shape, target), BTreeMap::new());
            for (key, change) in &mut change.edited {
                match rows.position(key.get()) {
                    Some(position) => _ = by_position.insert(position, change),
                    None => self.skip_inside(shape.of_items(), change),
                }
            }
            self.write_by_position(shape, items, by_position, target);
        }
    }

    fn map(
        &mut self,
        row_shape: &Shape,
        access: &KeyAccess,
        change: &mut KeyedChange,
        map: &mut dyn AnyValue,
    ) {
        for PlacedRow { key, row, .. } in &mut change.leaving.rows {
            let found = (access.get)(map, key.get().value);
            if (row.as_mut()).is_some_and(|row| self.may_remove(row_shape, row, found)) {
                (access.remove)(map, key.get().value);
            }
        }
        for (key, row) in change.arriving.own_rows() {
            let key = key.get().value;
            if let Some(old) = (access.get)(map, key) {
                if !self.may_overwrite() {
                    continue;
                }
                self.replaced.push(old.duplicate());
                (access.remove)(map, key);
            }
            (access.insert)(map, key, 0, row);
        }
    }

    /// If it may, `expected` becomes the row as it was `found`.
    fn may_remove(
        &mut self,
        row_shape: &Shape,
        expected: &mut Arc<dyn AnyValue>,
        found: Option<&dyn AnyValue>,
    ) -> bool {
        let found = found.filter(|found| self.holds(row_shape, *found, &**expected));
        match found {
            Some(found) => self.remember(expected, found.duplicate()),
            None => self.skip(row_shape, expected),
        }
        found.is_some()
    }

    fn plan<'a>(
        &mut self,
        row_shape: &Shape,
        rows: &OrderedRows<'a>,
        change: &'a mut KeyedChange,
    ) -> Plan<'a> {
        let may_move = holds_order(rows, &change.leaving) || self.may_overwrite();
        let mut taken_out = Vec::new();
        for PlacedRow { key, row, .. } in &mut change.leaving.rows {
            let found = rows.find(key.get());
            let is_taken = match row {
                Some(row) => self.may_remove(row_shape, row, found.map(|found| found.row)),
                None => may_move,
            };
            taken_out.extend(found.filter(|_| is_taken).map(|found| found.position));
        }

        let mut put_in = Vec::new();
        let mut free = Placer::new(rows, change.leaving.len);
        let is_run = |a: &PlacedRow, b: &PlacedRow| a.position + 1 == b.position;
        for run in change.arriving.rows.chunk_by(is_run) {
            let mut slot = free.start_of(&run[0]);
            for placed in run {
                let row = match (placed.row.as_deref(), rows.find(placed.key.get())) {
                    (None, found) => found.filter(|_| may_move).map(|found| found.row),
                    (Some(row), None) => {
                        slot = free.among_newcomers(slot, placed);
                        Some(row)
                    }
                    (Some(row), Some(found)) => self.may_overwrite().then(|| {
                        taken_out.push(found.position);
                        row
                    }),
                };
                put_in.extend(row.map(|row| (slot, row)));
            }
        }
        taken_out.sort_unstable();
        put_in.sort_by_key(|(slot, _)| *slot);
        Plan { taken_out, put_in }
    }
}

/// Puts `new`, which nobody shares, in the place of `target`, and gives the old value.
pub(super) fn swap_in(target: &mut dyn AnyValue, mut new: Arc<dyn AnyValue>) -> Arc<dyn AnyValue> {
    target.swap_with(Arc::get_mut(&mut new).expect("a fresh copy is not shared"));
    new
}

/// Whether each row that is to move still lies between the neighbours that it had.
fn holds_order(rows: &OrderedRows, side: &Side) -> bool {
    let mut moved = side.rows.iter().filter(|placed| placed.row.is_none());
    moved.all(|placed| {
        let keys = [
            placed.previous.as_ref(),
            Some(&placed.key),
            placed.next.as_ref(),
        ];
        let positions = keys.into_iter().filter_map(|key| rows.position(key?.get()));
        positions.is_sorted()
    })
}

/// Finds where arriving rows go. A slot is the position of the row that they go before.
struct Placer<'r, 'a> {
    rows: &'r OrderedRows<'a>,
    expected_len: usize,
    /// How many rows somebody else has added, less those that have been passed.
    newcomers: usize,
}

impl<'r, 'a> Placer<'r, 'a> {
    fn new(rows: &'r OrderedRows<'a>, expected_len: usize) -> Self {
        Self {
            rows,
            expected_len,
            newcomers: rows.len().saturating_sub(expected_len),
        }
    }

    fn position(&self, key: &Key) -> Option<usize> {
        self.rows.position(key.get())
    }

    /// After the row that it followed, or else before the one that followed it.
    fn start_of(&self, first: &PlacedRow) -> usize {
        let Some(previous) = &first.previous else {
            return 0;
        };
        let after_previous = self.position(previous).map(|position| position + 1);
        match (after_previous, &first.next) {
            // What was added at the end stays there, however the others were reordered.
            (_, None) if first.row.is_some() => {
                let end = self.expected_len.min(self.rows.len());
                after_previous.map_or(end, |slot| slot.max(end))
            }
            (Some(slot), _) => slot,
            (None, None) => self.rows.len(),
            (None, Some(next)) => {
                (self.position(next)).unwrap_or(first.position.min(self.rows.len()))
            }
        }
    }

    /// Rows that two changes add at one spot lie in the order of their keys, whichever came first.
    fn among_newcomers(&mut self, mut slot: usize, added: &PlacedRow) -> usize {
        if self.newcomers == 0 {
            return slot;
        }
        let end = match &added.next {
            Some(next) => self.position(next).unwrap_or(slot),
            None => self.rows.len(),
        };
        let label = added.key.get().label();
        let goes_first = |key: KeyRef| key.label() < label;
        while slot < end && self.newcomers > 0 && self.rows.key_at(slot).is_some_and(goes_first) {
            (slot, self.newcomers) = (slot + 1, self.newcomers - 1);
        }
        slot
    }
}

impl<'a> Plan<'a> {
    fn result(&self, rows: &OrderedRows<'a>) -> Vec<&'a dyn AnyValue> {
        let mut put_in = self.put_in.iter().peekable();
        let mut result = Vec::with_capacity(rows.len() + self.put_in.len());
        for position in 0..=rows.len() {
            while let Some((_, row)) = put_in.next_if(|(slot, _)| *slot == position) {
                result.push(*row);
            }
            if self.taken_out.binary_search(&position).is_err() {
                result.extend(rows.nth(position));
            }
        }
        result
    }

    /// `rows` is another version of `list`, as it is at first.
    fn carry_out(
        &self,
        row_shape: &Shape,
        access: &KeyAccess,
        rows: &OrderedRows,
        list: &mut dyn AnyValue,
    ) {
        for key in self.taken_out.iter().filter_map(|&it| rows.key_at(it)) {
            (access.remove)(list, key.value);
        }
        for (nth, &(slot, row)) in self.put_in.iter().enumerate() {
            let taken_before = self.taken_out.partition_point(|&position| position < slot);
            let key = KeyRef::of_row(row_shape, row).expect("a list's rows have keys");
            (access.insert)(list, key.value, slot - taken_before + nth, row);
        }
    }
}
