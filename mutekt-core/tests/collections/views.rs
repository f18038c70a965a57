//! A view as a derived value.

use std::thread;

use mutekt_core::{adapter::RowSource, prelude::*};

use crate::{Depot, Tally, depot, heard::Heard, ids, part, parts};

#[test]
fn ties_keep_the_lists_order_even_when_that_changes() {
    let depot = depot([2, 1, 2, 1]);
    let view = depot.parts.live_view().sort_by_key(|part| part.stock);
    assert_eq!(ids(&view), [1, 3, 0, 2]);
    depot.parts.move_to(&3, 0);
    assert_eq!(ids(&view), [3, 1, 0, 2]);
    depot.parts.row(&0).unwrap().stock.set(1);
    assert_eq!(ids(&view), [3, 0, 1, 2]);
}

#[test]
fn the_last_sort_counts_most_and_the_one_before_settles_its_ties() {
    let depot = depot([3, 2, 1, 4]);
    let view = (depot.parts.live_view())
        .sort_by_key(|part| part.stock)
        .sort_by_key(|part| part.stock % 2 == 1);
    assert_eq!(ids(&view), [1, 3, 2, 0]);
    depot.parts.push(part(4, 0)).unwrap();
    assert_eq!(ids(&view), [4, 1, 3, 2, 0]);
}

#[test]
fn a_view_computes_nothing_until_it_is_read() {
    let (depot, calls) = (depot(0..10), Tally::default());
    let count = calls.clone();
    let view = depot.parts.live_view().filter(move |_| {
        count.add();
        true
    });
    let len = view.len();
    depot.parts.remove(&0);
    assert_eq!(calls.take(), 0);
    assert_eq!((len.get(), view.len().get(), calls.take()), (9, 9, 9));
}

#[test]
fn an_edit_wakes_only_the_flows_that_it_changes() {
    let depot = depot([-1, 5, 7]);
    let view = (depot.parts.live_view())
        .filter(|part| part.stock > 0)
        .sort_by_key(|part| part.stock);
    let rows = Heard::changes_of(&view.rows());
    let order = Heard::changes_of(&RowSource::row_order(&view));
    let sum = Heard::changes_of(&view.sum(|part| part.stock));
    let len = Heard::changes_of(&view.len());
    let calls_after = |id, stock| {
        depot.parts.row(&id).unwrap().stock.set(stock);
        [rows.calls(), order.calls(), sum.calls(), len.calls()]
    };
    assert_eq!(calls_after(0, -2), [0, 0, 0, 0]);
    assert_eq!(calls_after(1, 6), [1, 0, 1, 0]);
    assert_eq!(calls_after(1, 8), [1, 1, 1, 0]);
    assert_eq!(calls_after(0, 1), [1, 1, 1, 1]);
}

#[test]
fn readers_on_many_threads_see_rows_query_and_sum_of_one_commit() {
    let depot = depot(0..40);
    let view = (depot.parts.live_view())
        .filter_with(&depot.least, |part, least| part.stock >= *least)
        .sort_by_key(|part| -part.stock);
    let inputs = (&depot, &view, &view.sum(|part| part.stock));
    let agrees = combine(inputs, |(depot, rows, sum)| {
        let mut plain = depot.parts.to_vec();
        plain.retain(|part| part.stock >= depot.least);
        plain.sort_by_key(|part| -part.stock);
        rows.to_vec() == plain && *sum == plain.iter().map(|part| part.stock).sum::<i32>()
    });
    thread::scope(|scope| {
        for writer in 0..3 {
            let (depot, agrees) = (&depot, &agrees);
            scope.spawn(move || {
                for step in 0..300 {
                    depot.update(|depot| {
                        let id = (step * 7 + writer) % 40;
                        let stock = (step * 13 % 40) as i32;
                        depot.parts.edit(&id, |part| part.stock = stock).unwrap();
                        depot.least = (step / 50) as i32;
                    });
                    assert!(agrees.get());
                }
            });
        }
    });
}

#[test]
fn a_view_of_a_view_follows_the_list() {
    let depot = depot([4, 3, 2, 1]);
    let sorted = depot.parts.live_view().sort_by_key(|part| part.stock);
    let even = sorted.rows().live_view().filter(|part| part.stock % 2 == 0);
    assert_eq!(ids(&even), [2, 0]);
    depot.parts.row(&3).unwrap().stock.set(6);
    assert_eq!(ids(&even), [2, 0, 3]);
    depot.set(Depot {
        parts: parts([1]),
        ..Depot::default()
    });
    assert!(even.is_empty().get());
}

#[test]
fn an_adapter_gets_the_lists_own_rows_even_those_that_are_filtered_out() {
    let depot = depot([0, 5]);
    let view = depot.parts.live_view().filter(|part| part.stock > 0);
    RowSource::row_of(&view, &0).unwrap().stock.set(3);
    assert_eq!(ids(&view), [0, 1]);
}

#[test]
fn a_views_debug_output_masks_secrets() {
    #[derive(Clone, Debug, PartialEq, MutableModel)]
    struct Login {
        #[mutekt(key)]
        user: &'static str,
        #[mutekt(secret)]
        password: String,
    }
    let (user, password) = ("ada", "hunter2".into());
    let logins = Mutable::from_value(List::try_from([Login { user, password }]).unwrap());
    let view = logins.live_view().filter(|_| true);
    let shown = format!("{view:?} {:?}", view.rows());
    assert!(
        shown.contains("ada") && !shown.contains("hunter2"),
        "{shown}"
    );
}
