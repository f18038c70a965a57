//! The feed keeps real time, so these tests do too.

use demo_view_models::market::{Column, Holding, MarketViewModel, MutableHolding};
use mutekt_core::{adapter::RowSource, prelude::*};
use strum::VariantArray;

use crate::until;

fn rows(vm: &MarketViewModel) -> Vec<Holding> {
    vm.shown.get().to_vec()
}

fn row(vm: &MarketViewModel, id: u32) -> MutableHolding {
    RowSource::row_of(&vm.shown, &id).unwrap()
}

fn plain_summary(vm: &MarketViewModel) -> String {
    let value: f64 = rows(vm).iter().map(Holding::value).sum();
    format!("{} rows, worth {value:.2}", rows(vm).len())
}

#[tokio::test]
async fn the_same_100_000_rows_are_made_each_time_and_stand_still_while_nobody_watches() {
    let [first, second] = [(); 2].map(|()| MarketViewModel::default());
    assert_eq!(first.shown.len().get(), 100_000);
    assert!(first.shown.get() == second.shown.get());
    assert_eq!(first.updates.get(), 0);
}

#[tokio::test]
async fn every_column_sorts_both_ways_while_prices_move() {
    let vm = MarketViewModel::new(300);
    let before = vm.summary.get();
    for &column in Column::VARIANTS.iter().flat_map(|column| [column; 2]) {
        vm.order.update(|order| order.choose(column));
        let (_shown, seen) = (vm.shown.observe(|_| {}), vm.updates.get());
        until(&vm.updates, move |now| *now != seen && *now >= 40).await;

        let mut rows = rows(&vm);
        if vm.order.get().is_descending {
            rows.reverse();
        }
        assert!(match column {
            Column::Name => rows.is_sorted_by_key(|row| row.name.clone()),
            Column::Shares => rows.is_sorted_by_key(|row| row.shares),
            Column::Price => rows.is_sorted_by_key(|row| row.price),
            Column::Value => rows.is_sorted_by_key(Holding::value),
        });
    }
    assert_eq!(vm.summary.get(), plain_summary(&vm));
    assert_ne!(vm.summary.get(), before);
    let plot = vm.plot.get();
    assert!(plot.len() > 1 && plot.iter().flatten().all(|it| (0.0..=1.0).contains(it)));
}

#[tokio::test]
async fn the_filter_narrows_the_rows_and_their_total() {
    let vm = MarketViewModel::new(300);
    let mut wanted = rows(&vm);
    wanted.retain(|row| row.name.contains("Glass"));
    vm.query.set("glass".into());
    until(&vm.shown.len(), |len| *len < 300).await;
    assert!(!wanted.is_empty() && rows(&vm) == wanted);
    assert_eq!(vm.summary.get(), plain_summary(&vm));
}

#[tokio::test]
async fn undo_takes_back_the_users_edit_and_leaves_the_prices() {
    let vm = MarketViewModel::new(3);
    let (holding, before) = (row(&vm, 1), row(&vm, 1).get());
    holding.shares.set(9_000);
    until(&vm.updates, |updates| *updates >= 100).await;
    let price = holding.price.get();

    assert!(vm.history.undo() && !vm.history.can_undo().get());
    assert_ne!(price, before.price);
    assert_eq!(holding.get(), Holding { price, ..before });
}
