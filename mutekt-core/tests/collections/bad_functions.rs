//! Functions that panic, and orders that are not total.

use std::{
    cmp::Ordering,
    panic::{AssertUnwindSafe, catch_unwind},
};

use mutekt_core::prelude::*;

use crate::{Part, depot, heard::Heard, ids, numbers, part};

fn checked(part: &Part) -> i32 {
    assert_ne!(part.stock, 13, "unlucky");
    part.stock
}

#[test]
fn a_function_that_panics_fails_the_read_and_loses_no_edit() {
    let depot = depot([1, 2, 3]);
    let all = || depot.parts.live_view();
    let views = [
        (all().filter(|part| checked(part) > 0)).sort_by_key(|part| part.stock),
        all().sort_by_key(checked),
        all().sort_by(|a, b| checked(a).cmp(&checked(b))),
        all().sort_by_key(|part| part.stock),
    ];
    let sums = views.each_ref().map(|view| view.sum(checked));
    let heard = sums.each_ref().map(Heard::changes_of);

    depot.parts.update(|parts| {
        parts.replace(part(0, 9)).unwrap();
        parts.replace(part(1, 13)).unwrap();
    });
    for sum in &sums {
        assert!(catch_unwind(AssertUnwindSafe(|| sum.get())).is_err());
    }
    depot.parts.row(&1).unwrap().stock.set(5);
    for (view, heard) in views.iter().zip(heard) {
        assert_eq!((ids(view), heard.take()), (vec![2, 1, 0], vec![17]));
    }
}

#[test]
fn an_order_with_nans_shows_each_row_once_and_is_right_again_when_they_leave() {
    for on_nan in [Ordering::Less, Ordering::Equal, Ordering::Greater] {
        let (depot, mut random) = (depot(0..100), numbers(5));
        let by_weight = move |a: &Part, b: &Part| a.weight.partial_cmp(&b.weight).unwrap_or(on_nan);
        let view =
            (depot.parts.live_view()).sort_by_with(&depot.least, move |a, b, _| by_weight(a, b));
        let weigh = |id: u32, weight| {
            depot.parts.row(&(id % 100)).unwrap().weight.set(weight);
            let mut shown = ids(&view);
            shown.sort_unstable();
            assert!(shown.into_iter().eq(0..100));
        };
        for round in 0..20 {
            let spoiled = Vec::from_iter((0..8).map(|_| random()));
            spoiled.iter().for_each(|id| weigh(*id, f64::NAN));
            // Every other round sorts from scratch with the NaNs in.
            depot.least.set(round / 2);
            (0..20).for_each(|_| weigh(random(), f64::from(random() % 50)));
            for id in spoiled {
                weigh(id, f64::from(random() % 50));
            }

            let mut plain = depot.parts.get().to_vec();
            plain.sort_by(by_weight);
            assert_eq!(view.get().to_vec(), plain);
        }
    }
}

#[test]
fn an_order_that_goes_round_in_a_circle_loses_no_row_and_no_term() {
    let depot = depot(0..200);
    let beats = |a: &Part, b: &Part| ((a.stock - b.stock + 1).rem_euclid(3)).cmp(&1);
    let view = depot.parts.live_view().sort_by(beats);
    let sum = view.sum(|part| part.stock);
    for id in 0..100 {
        depot.parts.remove(&id);
        assert_eq!(sum.get(), (id as i32 + 1..200).sum::<i32>());
        assert_eq!(view.len().get(), 199 - id as usize);
    }
}

#[test]
fn a_nan_under_an_earlier_sort_leaves_no_other_row_out_of_place() {
    let depot = depot([5, 6, 0, 1]);
    depot.parts.row(&2).unwrap().weight.set(f64::NAN);
    let view = (depot.parts.live_view())
        .sort_by(|a, b| a.weight.partial_cmp(&b.weight).unwrap_or(Ordering::Equal))
        .sort_by_key(|part| part.stock == 0);
    assert_eq!(view.len().get(), 4);

    depot.parts.remove(&2);
    assert_eq!(ids(&view), [3, 0, 1]);
}
