use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::net::IpAddr;

use mutekt_core::adapter::{Typing, is_secret};
use mutekt_core::form::{EntryControl, FormField, ListControl};
use mutekt_core::prelude::*;
use mutekt_core::text::Codec;

use crate::{control, fields_of};

const REPEATED: &str = "Another row already has this";

type Stock = BTreeMap<String, u8>;

fn stock_of<const N: usize>(entries: [(&str, u8); N]) -> Stock {
    entries.map(|(key, count)| (key.to_owned(), count)).into()
}

fn stock() -> (Mutable<Stock>, Form<Stock>, ListControl) {
    let stock = Mutable::from_value(stock_of([("figs", 1), ("pears", 2)]));
    let form = Form::new(&stock);
    (stock, form.clone(), control!(form.root(), List))
}

fn entry(list: &ListControl, row: usize) -> EntryControl {
    control!(list.rows().get()[row], Entry)
}

fn key(list: &ListControl, row: usize) -> Mutable<String> {
    control!(entry(list, row).key(), Text)
}

fn key_error(list: &ListControl, row: usize) -> Option<String> {
    entry(list, row).key().error().get()
}

#[test]
fn a_new_key_moves_its_value_and_leaves_the_row_where_it_is() {
    let (stock, _form, list) = stock();
    let rows = list.rows().get();
    key(&list, 0).set("quinces".into());
    let value = entry(&list, 0).value().get().unwrap();
    value.handle::<u8>().unwrap().update(|count| *count += 10);
    assert_eq!(stock.get(), stock_of([("pears", 2), ("quinces", 11)]));
    assert_eq!(list.rows().get(), rows);
}

#[test]
fn a_repeated_key_is_an_error_on_its_row_and_overwrites_nothing() {
    let (stock, form, list) = stock();
    key(&list, 0).set("pears".into());
    assert_eq!(
        [key_error(&list, 0), key_error(&list, 1)],
        [Some(REPEATED.into()), None]
    );
    assert!(form.submit().is_none());
    assert_eq!(stock.get(), stock_of([("figs", 1), ("pears", 2)]));

    key(&list, 1).set("figs!".into());
    key(&list, 1).set("figs".into());
    assert_eq!(
        *form.submit().unwrap(),
        stock_of([("figs", 2), ("pears", 1)])
    );
}

#[test]
fn removing_a_row_with_a_repeated_key_leaves_the_other() {
    let (stock, form, list) = stock();
    key(&list, 0).set("pears".into());
    list.remove(&list.rows().get()[0]);
    assert_eq!(
        (stock.get(), form.is_valid().get()),
        (stock_of([("pears", 2)]), true)
    );
}

#[test]
fn a_second_new_row_waits_for_a_key_of_its_own() {
    let (stock, form, list) = stock();
    assert!(list.add() && list.add());
    assert_eq!(
        (stock.get().len(), entry(&list, 3).value().get()),
        (3, None)
    );
    assert!(!form.is_valid().get());

    key(&list, 3).set("plums".into());
    assert!(entry(&list, 3).value().get().is_some() && form.is_valid().get());
    assert_eq!(stock.get()["plums"], 0);
}

#[test]
fn a_reset_takes_back_repeated_keys() {
    let (stock, form, list) = stock();
    key(&list, 0).set("pears".into());
    form.reset();
    assert_eq!(
        (key(&list, 0).get(), form.is_valid().get()),
        ("figs".into(), true)
    );

    assert!(list.add() && list.add());
    form.reset();
    assert_eq!((list.rows().get().len(), stock.get().len()), (2, 2));
}

#[test]
fn a_key_that_is_waiting_does_not_land_in_another_record() {
    let (stock, form, list) = stock();
    key(&list, 0).set("pears".into());
    stock.set(stock_of([("figs", 5), ("limes", 6)]));
    assert_eq!([0, 1].map(|row| key(&list, row).get()), ["figs", "limes"]);
    assert_eq!(
        *form.submit().unwrap(),
        stock_of([("figs", 5), ("limes", 6)])
    );
}

#[test]
fn a_key_that_does_not_parse_blocks_the_form_until_it_is_given_up() {
    let ports = Mutable::from_value(HashMap::from([(10_u8, true), (7, false)]));
    let form = Form::new(&ports);
    let first = entry(&control!(form.root(), List), 0);
    let mut typing = Typing::new(&first.key().handle::<u8>().unwrap(), Codec::standard());
    for text in ["3", "30", "300"] {
        typing.input(text);
    }
    assert!(form.submit().is_none() && first.key().error().get().is_some());
    typing.escape();
    assert_eq!(
        *form.submit().unwrap(),
        HashMap::from([(10, true), (7, false)])
    );
}

#[test]
fn a_set_numbers_its_new_rows_and_refuses_a_repeated_item() {
    let floors = Mutable::from_value(BTreeSet::from([0_u8]));
    let form = Form::new(&floors);
    let list = control!(form.root(), List);
    assert!(list.add());
    let added = list.rows().get()[1].clone();
    added.handle::<u8>().unwrap().set(0);
    assert_eq!(
        (added.error().get(), floors.get()),
        (Some(REPEATED.into()), [0, 1].into())
    );
}

#[test]
fn keys_with_no_default_are_typed_and_those_of_a_secret_map_are_secret() {
    #[derive(Clone, PartialEq, Default, MutableModel)]
    struct Server {
        peers: HashSet<IpAddr>,
        #[mutekt(secret)]
        tokens: HashMap<String, String>,
    }
    let server = MutableServer::default();
    let fields = fields_of(&Form::new(&server).root());
    let (peers, tokens) = (control!(fields[0], List), control!(fields[1], List));
    let new_item = peers.new_item().unwrap();
    Typing::new(new_item.value(), new_item.codec()).input("10.0.0.1");
    assert_eq!(server.peers.get(), [[10, 0, 0, 1].into()].into());

    assert!(tokens.add() && is_secret(&key(&tokens, 0)));
    key(&tokens, 0).set("deploy".into());
    assert!(server.tokens.get().contains_key("deploy"));
}

#[test]
fn the_way_to_a_repeated_key_leaves_no_prefix_in_the_map() {
    let (stock, _form, list) = stock();
    let type_key = |row| {
        let mut typing = Typing::new(&key(&list, row), Codec::standard());
        (1..=5).for_each(|length| typing.input(&"pears"[..length]));
        assert_eq!(key_error(&list, row).as_deref(), Some(REPEATED));
        typing
    };
    type_key(0).leave();
    assert_eq!(stock.get(), stock_of([("figs", 1), ("pears", 2)]));

    assert!(list.add() && list.add());
    let mut typing = type_key(3);
    assert_eq!(stock.get(), stock_of([("", 0), ("figs", 1), ("pears", 2)]));
    typing.input("pears, dried");
    assert_eq!(
        (stock.get()["pears, dried"], key_error(&list, 3)),
        (0, None)
    );
}

#[test]
fn a_hashed_collections_rows_start_in_the_order_of_their_keys() {
    #[derive(Clone, PartialEq, MutableModel)]
    struct Hashed {
        offsets: HashSet<i8>,
        peers: HashSet<IpAddr>,
    }
    fn items<T: StateValue>(field: &FormField) -> Vec<T> {
        let rows = control!(field, List).rows().get();
        Vec::from_iter(rows.iter().map(|row| row.handle::<T>().unwrap().get()))
    }
    let offsets = Vec::from_iter(-10..=10);
    let peers = Vec::from_iter((1..=9).map(|last| IpAddr::from([10, 0, 0, last])));
    let hashed = Mutable::new(Hashed {
        offsets: offsets.iter().copied().collect(),
        peers: peers.iter().copied().collect(),
    });
    let fields = fields_of(&Form::new(&hashed).root());
    assert_eq!((items(&fields[0]), items(&fields[1])), (offsets, peers));
}
