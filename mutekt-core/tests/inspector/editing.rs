//! The generated control of the selected row.

use mutekt_core::{
    form::Control,
    inspector::{Inspector, StateTree},
    prelude::*,
};

use crate::shop::*;

#[track_caller]
fn edit<T: StateValue>(tree: &mut StateTree, path: &str, value: T) {
    select(tree, path);
    tree.editor().unwrap().handle::<T>().unwrap().set(value);
}

#[test]
fn every_kind_of_place_is_edited_through_its_own_control() {
    let mut expected = Shop {
        address: Some(Address::default()),
        payment: Payment::Invoice { days: 1 },
        tags: vec!["a".into(), "b".into()],
        items: items(3),
        shelf: vec![Item { id: 7, price: 0 }],
        stock: [("rice".into(), 1), ("tea".into(), 1)].into(),
        ..Shop::default()
    };
    let (inspector, shop) = inspected(expected.clone());
    let tree = &mut StateTree::new(&inspector);
    edit(tree, "shop.address.floor", 2_i8);
    edit(tree, "shop.payment.days", 30_u8);
    edit(tree, "shop.tags[1]", String::from("c"));
    edit(tree, "shop.items[2].price", 9_u32);
    edit(tree, "shop.shelf[7].price", 8_u32);
    edit(tree, r#"shop.stock["tea"]"#, 7_u32);
    edit(tree, "shop.size.1.floor", 6_i8);

    expected.address.as_mut().unwrap().floor = 2;
    expected.payment = Payment::Invoice { days: 30 };
    expected.tags[1] = "c".into();
    let rows = [(0, 0), (1, 1), (2, 9)].map(|(id, price)| Item { id, price });
    expected.items = List::try_from(rows.to_vec()).unwrap();
    expected.shelf[0].price = 8;
    expected.stock.insert("tea".into(), 7);
    expected.size.1.floor = 6;
    assert_eq!(shop.get(), expected);
}

#[test]
fn a_row_that_goes_is_selected_no_more() {
    let (inspector, shop) = inspected(Shop {
        items: items(2),
        ..Shop::default()
    });
    let tree = &mut StateTree::new(&inspector);
    select(tree, "shop.items[1].price");
    assert!(row(tree, "shop.items[1].price").is_selected);
    shop.items.remove(&1);
    tree.rows(0..1);
    assert!(tree.selected_path().is_none() && tree.editor().is_none());
}

#[test]
fn a_large_value_a_flow_and_the_past_have_no_control() {
    let (inspector, shop) = inspected(Shop {
        items: items(100),
        ..Shop::default()
    });
    let tree = &mut StateTree::new(&inspector);
    select(tree, "shop.items");
    assert!(tree.editor().is_none());

    shop.visits.set(1);
    select(tree, "shop.visits");
    assert!(tree.editor().is_some() && tree.travel_to(&last(&inspector)));
    assert!(tree.editor().is_none());

    let read_only = Inspector::new();
    read_only.add("shop", &shop.as_state_flow());
    shop.visits.set(2);
    let tree = &mut StateTree::new(&read_only);
    select(tree, "shop.visits");
    assert!(tree.editor().is_none() && tree.travel_to(&last(&read_only)));
    shop.visits.set(3);
    assert!(!tree.can_restore_selected() && !tree.restore_all());
    assert_eq!(shop.visits.get(), 3);
}

#[test]
fn a_small_map_is_edited_whole_with_its_live_rows() {
    let (inspector, shop) = inspected(Shop::default());
    shop.stock.set([("tea".into(), 1)].into());
    let tree = &mut StateTree::new(&inspector);
    select(tree, "shop.stock");
    let Control::List(list) = tree.editor().unwrap().control() else {
        panic!("a map has a list's control");
    };
    shop.stock
        .update(|stock| _ = stock.insert("rice".into(), 2));
    let rows = list.rows().get();
    list.remove(&rows[0]);
    assert_eq!(
        (rows.len(), shop.stock.get()),
        (2, [("rice".into(), 2)].into())
    );
}

#[test]
fn a_type_that_a_form_cannot_edit_has_no_control() {
    #[derive(Clone, PartialEq, Default)]
    struct Socket;
    #[derive(Clone, PartialEq, Default, MutableModel)]
    struct Link {
        socket: Socket,
    }
    let (inspector, link) = (Inspector::new(), MutableLink::default());
    inspector.add("link", &link);
    let tree = &mut StateTree::new(&inspector);
    select(tree, "link.socket");
    assert!(tree.selected_path().is_some() && tree.editor().is_none());
}
