//! The tree of live values.

use std::{
    fmt,
    sync::atomic::{AtomicUsize, Ordering},
};

use mutekt_core::{
    inspector::{Inspector, StateTree},
    prelude::*,
};

use crate::shop::*;

fn marked(tree: &mut StateTree) -> Vec<String> {
    let rows = tree.rows(0..50).iter().filter(|row| row.is_changed);
    rows.map(|row| row.path.clone()).collect()
}

#[test]
fn every_kind_of_place_opens_and_shows_its_live_value() {
    let (inspector, shop) = inspected(Shop::default());
    let tree = &mut StateTree::new(&inspector);
    shop.update(|shop| {
        shop.address = Some(Address::default());
        shop.payment = Payment::Invoice { days: 14 };
        shop.tags = vec!["<b>\n".into()];
        shop.shelf = vec![Item { id: 7, price: 2 }];
        shop.stock.insert("tea".into(), 3);
    });
    for (path, value) in [
        ("shop", "Shop"),
        ("shop.address", r#"Some({ city: "", floor: 0 })"#),
        ("shop.address.floor", "0"),
        ("shop.payment.days", "14"),
        ("shop.payment", "Invoice"),
        ("shop.tags", "1 item"),
        ("shop.tags[0]", r#""<b>\n""#),
        ("shop.shelf[7].price", "2"),
        (r#"shop.stock["tea"]"#, "3"),
        ("shop.size.1.city", r#""""#),
    ] {
        assert_eq!(row(tree, path).value, value, "{path}");
    }
    shop.shelf.row(&7).unwrap().price.set(5);
    assert_eq!(row(tree, "shop.shelf[7].price").value, "5");
}

#[test]
fn a_value_needs_no_debug_and_a_long_one_is_cut_short() {
    #[derive(Clone, PartialEq, Default)]
    struct Handle<T>(T);
    #[derive(Clone, Debug, PartialEq, Default)]
    struct Metres(u8);
    #[derive(Clone, PartialEq, Default, MutableModel)]
    struct Odd<T> {
        plain: Handle<String>,
        many: Vec<Handle<u8>>,
        shown: Metres,
        generic: T,
        long: String,
    }
    let odd = Odd {
        many: vec![Handle(1)],
        generic: 5_u16,
        long: "é".repeat(1000),
        ..Odd::default()
    };
    let inspector = Inspector::new();
    inspector.add("odd", &odd.mutable());
    let tree = &mut StateTree::new(&inspector);
    assert_eq!(row(tree, "odd.plain").value, "Handle<String>");
    assert_eq!(row(tree, "odd.many[0]").value, "Handle<u8>");
    assert_eq!(row(tree, "odd.shown").value, "Metres(0)");
    assert_eq!(row(tree, "odd.generic").value, "5");
    assert_eq!(
        row(tree, "odd.long").value,
        format!("\"{}…", "é".repeat(119))
    );
}

#[test]
fn the_latest_changes_are_marked_with_the_rows_around_them() {
    let (inspector, shop) = inspected(Shop {
        items: items(3),
        ..Shop::default()
    });
    let tree = &mut StateTree::new(&inspector);
    row(tree, "shop.items[1].price");
    assert_eq!(marked(tree), [""; 0]);

    shop.items.row(&1).unwrap().price.set(9);
    let around = ["shop", "shop.items", "shop.items[1]", "shop.items[1].price"];
    assert_eq!(marked(tree), around);
    shop.name.set("Corner".into());
    shop.visits.set(1);
    assert_eq!(marked(tree), ["shop", "shop.name", "shop.visits"]);
}

#[test]
fn only_the_rows_in_sight_of_a_long_list_are_put_into_words() {
    static SHOWN: AtomicUsize = AtomicUsize::new(0);
    #[derive(Clone, PartialEq)]
    struct Counted(usize);
    impl fmt::Debug for Counted {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            SHOWN.fetch_add(1, Ordering::SeqCst);
            self.0.fmt(f)
        }
    }
    #[derive(Clone, PartialEq, MutableModel)]
    struct Long {
        values: Vec<Counted>,
        after: bool,
    }
    let (inspector, values) = (Inspector::new(), (0..100_000).map(Counted).collect());
    inspector.add(
        "long",
        &Long {
            values,
            after: true,
        }
        .mutable(),
    );
    let tree = &mut StateTree::new(&inspector);
    let values = row(tree, "long.values");
    tree.toggle(&values);

    let rows = tree.rows(100_000..100_010).iter().map(|row| &*row.value);
    assert_eq!(Vec::from_iter(rows), ["99998", "99999", "true"]);
    assert_eq!(
        (tree.row_count(), SHOWN.load(Ordering::SeqCst)),
        (100_003, 2)
    );
}

#[test]
fn an_open_row_stays_open_when_it_moves() {
    let (inspector, list) = (Inspector::new(), items(3).mutable());
    inspector.add("list", &list);
    let tree = &mut StateTree::new(&inspector);
    row(tree, "list[0].id");
    list.move_to(&0, 1);
    let names = Vec::from_iter(tree.rows(1..9).iter().map(|row| &*row.name));
    assert_eq!(names, ["[1]", "[0]", "id", "price", "[2]"]);
}
