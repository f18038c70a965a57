//! What an edit under a view calls, compares and allocates.

use std::cmp::Ordering;

use mutekt_core::{adapter::RowSource, prelude::*};

use crate::{
    MutableDepot, Tally,
    allocations::{allocations_in, bytes_kept_by},
    depot, part,
};

const ROWS: i32 = 1 << 14;
/// Twice the logarithm of `ROWS`.
const COMPARISONS_FOR_A_ROW: usize = 28;

fn scattered() -> MutableDepot {
    depot((0..ROWS).map(|row| row * 7919 % ROWS))
}

struct CountedKey(i32, Tally);

impl Ord for CountedKey {
    fn cmp(&self, other: &Self) -> Ordering {
        self.1.add();
        self.0.cmp(&other.0)
    }
}

impl PartialOrd for CountedKey {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for CountedKey {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for CountedKey {}

#[test]
fn an_edit_of_k_rows_calls_the_functions_for_those_rows_and_compares_k_log_n_times() {
    let depot = scattered();
    let history = History::new(&depot, 100);
    let tallies: [Tally; 4] = Default::default();
    let [filters, keys, terms, comparisons] = tallies.clone();
    let view = (depot.parts.live_view())
        .filter_with(&depot.least, move |part, least| {
            filters.add();
            part.stock >= *least
        })
        .sort_by_key(move |part| {
            keys.add();
            CountedKey(part.stock, comparisons.clone())
        });
    let sum = view.sum(move |part| {
        terms.add();
        i64::from(part.stock)
    });
    let _shown = sum.observe(|_| {});
    let costs = |rows: usize, edit: &dyn Fn()| {
        tallies.iter().for_each(|tally| _ = tally.take());
        edit();
        let [filters, keys, terms, comparisons] = tallies.each_ref().map(Tally::take);
        assert!(comparisons <= rows * COMPARISONS_FOR_A_ROW, "{comparisons}");
        [filters, keys, terms]
    };

    let (rows, row) = (&depot.parts, depot.parts.row(&77).unwrap());
    assert_eq!(costs(1, &|| row.stock.set(3)), [1, 1, 2]);
    assert_eq!(costs(1, &|| row.stock.set(-3)), [1, 0, 1]);
    assert_eq!(costs(1, &|| rows.push(part(99_999, 9)).unwrap()), [1, 1, 1]);
    assert_eq!(costs(1, &|| _ = rows.remove(&5)), [0, 0, 1]);
    assert_eq!(costs(1, &|| _ = history.undo()), [1, 1, 1]);
    assert_eq!(costs(1, &|| _ = rows.move_to(&6, 9_000)), [0, 0, 0]);
    assert_eq!(costs(0, &|| depot.is_reversed.set(true)), [0, 0, 0]);
    let edit_fifty = || {
        rows.update(|rows| (100..150).for_each(|id| _ = rows.replace(part(id, id as i32))));
    };
    assert_eq!(costs(50, &edit_fifty), [50, 50, 100]);
}

#[test]
fn a_comparison_is_called_log_n_times_for_an_edit() {
    let (depot, comparisons) = (scattered(), Tally::default());
    let count = comparisons.clone();
    let view = (depot.parts.live_view()).sort_by_with(&depot.is_reversed, move |a, b, _| {
        count.add();
        a.stock.cmp(&b.stock)
    });
    let _shown = view.observe(|_| {});
    comparisons.take();
    depot.parts.row(&1).unwrap().stock.set(0);
    assert!((1..=COMPARISONS_FOR_A_ROW).contains(&comparisons.take()));
}

#[test]
fn following_the_order_of_a_list_or_a_view_copies_no_keys() {
    let depot = scattered();
    let view = depot.parts.live_view().sort_by_key(|part| -part.stock);
    let orders = [
        RowSource::row_order(&depot.parts),
        RowSource::row_order(&view),
    ];
    let before = orders.each_ref().map(Readable::get);
    let frame = depot.snapshot();

    let mut changes = Vec::with_capacity(2);
    let kept = bytes_kept_by(|| {
        depot.parts.push(part(99_999, ROWS)).unwrap();
        let after = orders.iter().zip(&before);
        changes.extend(after.map(|(order, before)| order.get().changes_since(before)));
    });
    assert!(kept < ROWS as isize * 2, "{kept} bytes");
    let end = frame.parts.len();
    assert_eq!(
        [&changes[0].replaced, &changes[1].replaced],
        [&(end..end), &(0..0)]
    );
    assert!(changes.iter().all(|change| change.old_positions == [None]));
}

#[test]
fn a_watched_view_neither_grows_nor_allocates_more_as_edits_go_on() {
    let depot = depot(0..500);
    let view = depot.parts.live_view().sort_by_key(|part| part.stock);
    let _shown = view.sum(|part| part.stock).observe(|_| {});
    let row = depot.parts.row(&250).unwrap();
    let edits = || (0..1_000).for_each(|step| row.stock.set(step % 500));
    let first = allocations_in(edits);
    assert!(bytes_kept_by(edits) < 2_000);
    assert!(allocations_in(edits) < first + first / 10);
}
