//! What is recorded, and how much.

use futures::{FutureExt, StreamExt};
use mutekt_core::{inspector::Inspector, prelude::*};

use crate::shop::*;

fn numbers(inspector: &Inspector, filter: &str) -> Vec<u64> {
    Vec::from_iter(inspector.commits(filter).iter().map(|it| it.number()))
}

#[test]
fn a_commit_lists_each_place_that_it_changed_with_both_values() {
    let (inspector, shop) = inspected(Shop::default());
    shop.update(|shop| {
        shop.name = "Corner".into();
        shop.address = Some(Address::default());
        shop.payment = Payment::Invoice { days: 14 };
        shop.stock.insert("tea".into(), 3);
        shop.size.1.floor = -1;
    });
    assert_eq!(
        last_changes(&inspector),
        [
            r#"shop.name: "" > "Corner""#,
            r#"shop.address: None > Some({ city: "", floor: 0 })"#,
            "shop.payment: Cash > Invoice { days: 14 }",
            r#"shop.stock["tea"]: - > 3"#,
            "shop.size.1.floor: 0 > -1",
        ]
    );

    shop.address.some().unwrap().floor.set(2);
    assert_eq!(last_changes(&inspector), ["shop.address.floor: 0 > 2"]);
    shop.stock.row(&"tea".into()).unwrap().set(4);
    assert_eq!(last_changes(&inspector), [r#"shop.stock["tea"]: 3 > 4"#]);
    if let PaymentVariant::Invoice { days } = shop.payment.variant() {
        days.set(30);
    }
    assert_eq!(last_changes(&inspector), ["shop.payment.days: 14 > 30"]);
}

#[test]
fn rows_are_named_by_key_and_items_with_no_key_by_position() {
    let (inspector, shop) = inspected(Shop {
        items: items(3),
        tags: vec!["a".into(), "b".into()],
        ..Shop::default()
    });
    shop.items.row(&2).unwrap().price.set(9);
    assert_eq!(last_changes(&inspector), ["shop.items[2].price: 2 > 9"]);
    shop.items.remove(&1);
    assert_eq!(
        last_changes(&inspector),
        ["shop.items[1]: { id: 1, price: 1 } > -"]
    );
    shop.items.move_to(&2, 0);
    assert_eq!(last_changes(&inspector), ["shop.items: - > -"]);

    shop.tags.update(|tags| tags.insert(1, "new".into()));
    assert_eq!(last_changes(&inspector), [r#"shop.tags[1]: - > "new""#]);
    shop.tags.item_by_position(2).unwrap().set("c".into());
    assert_eq!(last_changes(&inspector), [r#"shop.tags[2]: "b" > "c""#]);
}

#[test]
fn a_write_that_changes_nothing_or_fails_is_not_recorded() {
    let (inspector, shop) = inspected(Shop::default());
    shop.visits.set(0);
    let refused = shop.visits.try_update(|visits| {
        *visits = 5;
        Err::<(), _>("no")
    });
    assert!(refused.is_err());
    assert_eq!(inspector.commits(""), []);
}

#[test]
fn a_full_timeline_drops_its_oldest_commits_and_counts_them() {
    let (inspector, count) = (Inspector::with_capacity(3), Mutable::from_value(0));
    inspector.add("count", &count);
    (1..=10).for_each(|value| count.set(value));
    assert_eq!(
        (numbers(&inspector, ""), inspector.dropped()),
        (vec![8, 9, 10], 7)
    );

    inspector.clear();
    count.set(11);
    assert_eq!(
        (numbers(&inspector, ""), inspector.dropped()),
        (vec![11], 0)
    );
}

#[test]
fn a_filter_keeps_the_commits_with_a_matching_path_and_a_pause_keeps_none() {
    let (inspector, shop) = inspected(Shop::default());
    shop.visits.set(1);
    shop.name.set("visits".into());
    inspector.set_paused(true);
    shop.visits.set(2);
    inspector.set_paused(false);
    shop.visits.set(3);
    assert_eq!(numbers(&inspector, "Shop.VIS"), [1, 3]);
    assert_eq!(last_changes(&inspector), ["shop.visits: 2 > 3"]);
}

#[test]
fn a_part_of_a_model_records_only_its_own_changes_however_they_are_written() {
    let (inspector, shop) = (Inspector::new(), MutableShop::default());
    inspector.add("tags", &shop.tags);
    shop.visits.set(1);
    shop.update(|shop| {
        shop.visits = 2;
        shop.tags.push("new".into());
    });
    assert_eq!(numbers(&inspector, ""), [1]);
    assert_eq!(last_changes(&inspector), [r#"tags[0]: - > "new""#]);
    assert!(inspector.take_back(&last(&inspector)));
    assert_eq!((shop.visits.get(), shop.tags.get()), (2, vec![]));
}

#[test]
fn a_derived_value_and_a_row_are_followed_but_have_no_caller_and_cannot_be_written() {
    let (inspector, shop) = (Inspector::new(), MutableShop::default());
    shop.items.set(items(2));
    inspector.add("double", &shop.visits.map(|visits| visits * 2));
    inspector.add("row", &shop.items.row(&1).unwrap());

    shop.visits.set(4);
    assert_eq!(last_changes(&inspector), ["double: 0 > 8"]);
    shop.items.row(&1).unwrap().price.set(7);
    assert_eq!(last_changes(&inspector), ["row.price: 1 > 7"]);
    for commit in inspector.commits("") {
        assert!(commit.caller().is_none() && !inspector.take_back(&commit));
    }
}

#[test]
fn a_name_that_is_added_again_or_removed_stops_recording_its_model() {
    let (inspector, first) = inspected(Shop::default());
    let second = MutableShop::default();
    inspector.add("shop", &second);
    first.visits.set(1);
    second.visits.set(2);
    inspector.remove("shop");
    second.visits.set(3);
    assert_eq!(numbers(&inspector, ""), [1]);
    assert_eq!(last_changes(&inspector), ["shop.visits: 0 > 2"]);
    assert!(!inspector.can_take_back(&last(&inspector)));
}

#[test]
fn an_inspector_is_no_subscriber_and_keeps_no_stream_from_ending() {
    let (inspector, shop) = inspected(Shop::default());
    assert_eq!(shop.subscriber_count(), 0);
    shop.visits.set(1);
    let visits = shop.visits.stream();
    drop(shop);
    assert_eq!(visits.count().now_or_never(), Some(1));
    assert!(!inspector.take_back(&last(&inspector)));
}

#[test]
fn a_flood_wakes_a_panel_once_for_each_look() {
    let (inspector, shop) = inspected(Shop::default());
    let revision = inspector.revision();
    for round in 0..2 {
        inspector.commits("");
        let before = revision.get();
        (1..=500).for_each(|visits| shop.visits.set(round * 500 + visits));
        assert_eq!(revision.get(), before + 1);
    }
}

#[test]
fn watchers_are_counted_at_each_place_until_they_are_dropped() {
    let (inspector, shop) = inspected(Shop {
        items: items(2),
        ..Shop::default()
    });
    let leaked = Vec::from_iter((0..3).map(|_| shop.name.observe(|_| {})));
    let _row = shop.items.row(&1).unwrap().price.stream();
    let _derived = shop.items.keys().observe(|_| {});
    let counts = |all: &[(&str, usize)]| Vec::from_iter(all.iter().map(|it| (it.0.into(), it.1)));
    let others = [("shop.items", 1), ("shop.items[1].price", 1)];
    assert_eq!(
        inspector.watchers(),
        counts(&[("shop.name", 3), others[0], others[1]])
    );
    drop(leaked);
    assert_eq!(inspector.watchers(), counts(&others));
}
