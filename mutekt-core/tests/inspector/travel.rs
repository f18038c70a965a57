//! Looking at the past, and writing it back.

use mutekt_core::{
    inspector::{Inspector, StateTree},
    prelude::*,
};
use proptest::prelude::*;

use crate::shop::*;

#[test]
fn the_past_of_every_model_is_shown_while_the_app_runs_on_and_nothing_is_written() {
    let (inspector, shop) = inspected(Shop::default());
    let (other, late) = (Mutable::from_value(1), Mutable::from_value(1));
    inspector.add("other", &other);
    shop.visits.set(1);
    let commit = last(&inspector);
    shop.visits.set(2);
    other.set(2);
    inspector.add("late", &late);

    let tree = &mut StateTree::new(&inspector);
    assert!(tree.travel_to(&commit));
    assert_eq!((shop.visits.get(), inspector.commits("").len()), (2, 3));
    (3..2000).for_each(|visits| shop.visits.set(visits));
    let visits = row(tree, "shop.visits");
    assert_eq!((&*visits.value, visits.is_changed), ("1", true));
    assert_eq!(row(tree, "other").value, "1");
    assert!(tree.rows(0..50).iter().all(|row| row.path != "late"));

    tree.return_to_present();
    assert_eq!(row(tree, "shop.visits").value, "1999");
    assert!(!tree.travel_to(&commit), "it has been dropped");
}

#[test]
fn a_restore_is_an_ordinary_commit_that_ends_a_pause_and_can_be_taken_back() {
    let (inspector, shop) = inspected(Shop::default());
    shop.visits.set(1);
    let commit = last(&inspector);
    inspector.set_paused(true);
    shop.visits.set(2);
    shop.name.set("Corner".into());
    let (history, before) = (History::new(&shop, 10), shop.get());

    let tree = &mut StateTree::new(&inspector);
    assert!(tree.travel_to(&commit) && tree.restore_all());
    let changes = [r#"shop.name: "Corner" > """#, "shop.visits: 2 > 1"];
    assert_eq!(last_changes(&inspector), changes);
    assert!(tree.shown_commit().is_none() && history.can_undo().get());

    assert!(inspector.take_back(&last(&inspector)));
    assert_eq!(shop.get(), before);
}

#[test]
fn restoring_one_place_leaves_the_others_and_brings_back_a_row_that_went() {
    let (inspector, shop) = inspected(Shop::default());
    shop.update(|shop| {
        (shop.items, shop.shelf) = (items(3), items(3).iter().cloned().collect());
        shop.tags = vec!["a".into(), "b".into()];
        shop.address = Some(Address::default());
        shop.payment = Payment::Invoice { days: 14 };
        shop.stock.insert("tea".into(), 3);
    });
    let (commit, mut expected) = (last(&inspector), shop.get());
    shop.update(|shop| {
        shop.items.remove(&1);
        shop.shelf.remove(0);
        shop.shelf[0].price = 50;
        shop.shelf[1].price = 60;
        shop.tags = vec!["x".into(), "y".into()];
        (shop.address, shop.payment, shop.visits) = (None, Payment::Cash, 9);
        shop.stock.clear();
    });

    let tree = &mut StateTree::new(&inspector);
    let places = ["items[1].price", "shelf[0]", "shelf[1].price", "tags[1]"];
    for place in places
        .into_iter()
        .chain(["address.city", "payment.days", r#"stock["tea"]"#])
    {
        tree.travel_to(&commit);
        select(tree, &format!("shop.{place}"));
        assert!(tree.restore_selected(), "{place}");
    }
    (expected.visits, expected.shelf[2].price, expected.tags[0]) = (9, 60, "x".into());
    assert_eq!(shop.get(), expected);
}

#[test]
fn a_write_that_is_recorded_under_two_names_is_never_shown_or_restored_by_half() {
    let (inspector, shop) = inspected(Shop::default());
    inspector.add("visits", &shop.visits);
    shop.visits.set(1);
    shop.visits.set(2);

    let tree = &mut StateTree::new(&inspector);
    assert!(tree.travel_to(&inspector.commits("")[0]));
    assert_eq!(row(tree, "visits").value, "1");
    tree.restore_all();
    assert_eq!(shop.visits.get(), 1);
}

#[test]
fn a_model_that_is_removed_while_its_past_is_shown_is_neither_recorded_nor_restored() {
    let (inspector, shop) = inspected(Shop::default());
    shop.visits.set(1);
    let tree = &mut StateTree::new(&inspector);
    assert!(tree.travel_to(&last(&inspector)));

    inspector.remove("shop");
    shop.visits.set(2);
    assert_eq!(inspector.commits("").len(), 1);
    assert!(tree.rows(0..10).is_empty() && !tree.restore_all());
}

fn write(inspector: &Inspector, shop: &MutableShop, (kind, n): (u8, u32)) {
    let (item, key) = (Item { id: n, price: n }, n.to_string());
    match kind {
        0 => shop.visits.set(n.into()),
        1 => _ = shop.items.insert(n as usize / 2, item),
        2 => _ = shop.items.remove(&n),
        3 => _ = shop.items.move_to(&n, 1),
        4 => _ = (shop.items.row(&n)).map(|row| row.price.update(|price| *price += 1)),
        5 => shop.shelf.update(|shelf| shelf.push(item)),
        6 => shop.shelf.update(|shelf| shelf.retain(|it| it.id != n)),
        7 => shop.shelf.update(|shelf| shelf.reverse()),
        8 => _ = (shop.shelf.row(&n)).map(|row| row.price.update(|price| *price += 1)),
        9 => shop
            .stock
            .update(|stock| *stock.entry(key).or_default() += 1),
        10 => _ = shop.stock.row(&key).map(|count| count.set(0)),
        11 => shop.address.set((n > 1).then(Address::default)),
        12 => _ = shop.address.some().map(|address| address.city.set(key)),
        13 => shop.tags.update(|tags| tags.push(key)),
        14 => shop.set(Shop::default()),
        _ => inspector.set_paused(n < 2),
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, failure_persistence: None, ..Default::default() })]

    #[test]
    fn after_any_writes_and_pauses_each_kept_commit_restores_the_state_that_it_left(
        writes in prop::collection::vec((0..18_u8, 0..5_u32), 0..80),
    ) {
        let (inspector, shop) = (Inspector::with_capacity(20), MutableShop::default());
        inspector.add("shop", &shop);
        let mut states = Vec::new();
        for step in writes {
            write(&inspector, &shop, step);
            if inspector.commits("").last().is_some_and(|it| it.number() > states.len() as u64) {
                states.push(shop.get());
            }
        }
        let trees = Vec::from_iter(inspector.commits("").iter().map(|commit| {
            let mut tree = StateTree::new(&inspector);
            assert!(tree.travel_to(commit));
            (commit.number() as usize, tree)
        }));
        for (number, mut tree) in trees {
            tree.restore_all();
            prop_assert_eq!(&shop.get(), &states[number - 1]);
        }
    }
}
