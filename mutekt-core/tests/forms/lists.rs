use std::net::Ipv4Addr;

use mutekt_core::form::ListControl;
use mutekt_core::prelude::*;

use crate::{Guest, booking, control, fields_of, guest, shown};

fn list_of<T: FormValue>(rows: &Mutable<T>) -> ListControl {
    control!(Form::new(rows).root(), List)
}

#[test]
fn an_added_row_gets_a_read_only_key_that_no_row_has_had() {
    let (fields, form) = booking();
    let guests = control!(form.field(&fields.guests).unwrap(), List);
    fields.guests.push(guest(7, "Ada")).unwrap();
    assert!(guests.add());
    guests.remove(&guests.rows().get()[1]);
    assert!(guests.add());
    assert_eq!(fields.guests.keys().get(), [7, 9]);

    let row = fields_of(&guests.rows().get()[1]);
    assert!(row[0].is_read_only() && !row[1].is_read_only());
    assert_eq!(guests.row_label(1), "Guests 2");
}

#[test]
fn a_key_type_that_has_run_out_at_the_top_uses_a_free_number() {
    let guests = Mutable::from_value(vec![guest(255, ""), guest(0, "")]);
    assert!(list_of(&guests).add());
    assert_eq!(guests.keys().get(), [255, 0, 1]);

    guests.set((0..=255).map(|id| guest(id, "")).collect());
    assert!(!list_of(&guests).add());
}

#[test]
fn a_keyed_row_keeps_its_description_when_it_moves() {
    let guests = Mutable::from_value(vec![guest(1, "Ada"), guest(2, "Bo")]);
    let list = list_of(&guests);
    let ada = list.rows().get()[0].clone();
    guests.update(|guests| guests.reverse());
    assert_eq!(list.rows().get()[1], ada);

    list.remove(&ada);
    list.remove(&ada);
    assert_eq!(guests.get(), [guest(2, "Bo")]);
}

#[test]
fn rows_without_a_key_go_by_position() {
    let tags = Mutable::from_value(vec![String::from("a"), "b".into()]);
    let list = list_of(&tags);
    assert!(list.add());
    let rows = list.rows().get();
    control!(rows[2], Text).set("c".into());
    list.remove(&rows[0]);
    assert_eq!(tags.get(), ["b", "c"]);

    control!(rows[2], Text).set("too late".into());
    assert_eq!(tags.get(), ["b", "c"]);
    assert_eq!(list.rows().get(), rows[..2]);
}

#[test]
fn a_row_with_no_default_can_be_added_once_the_form_knows_how() {
    #[derive(Clone, PartialEq, MutableModel)]
    struct Tag {
        #[mutekt(key)]
        code: char,
    }
    let tags = Mutable::from_value(List::<Tag>::new());
    assert!(!list_of(&tags).can_add() && !list_of(&tags).add());

    let form = Form::new(&tags);
    form.create_with(|| Tag { code: 'x' });
    let list = control!(form.root(), List);
    assert_eq!(
        (list.can_add(), list.add(), list.add()),
        (true, true, false)
    );
}

#[test]
fn a_read_only_list_takes_no_edits() {
    #[derive(Clone, PartialEq, MutableModel)]
    struct Log {
        #[mutekt(read_only)]
        guests: Vec<Guest>,
    }
    let log = Mutable::new(Log {
        guests: vec![guest(1, "Ada")],
    });
    let list = control!(Form::new(&log).field(&log.guests).unwrap(), List);
    list.remove(&list.rows().get()[0]);
    assert!(!list.add());
    assert_eq!(log.guests.keys().get(), [1]);
}

#[test]
fn a_recursive_model_is_described_and_checked_as_deep_as_it_goes() {
    #[derive(Clone, PartialEq, Default, MutableModel)]
    struct Tree {
        #[mutekt(range = ..=9)]
        weight: u8,
        branches: Vec<Self>,
    }
    let tree = MutableTree::default();
    let form = Form::new(&tree);
    let mut node = form.root();
    for _ in 0..3 {
        let branches = control!(fields_of(&node)[1], List);
        assert!(branches.add());
        node = branches.rows().get().remove(0);
    }
    let weight = fields_of(&node)[0].handle::<u8>().unwrap();
    weight.set(10);
    assert!(form.submit().is_none());
    assert_eq!(shown(&form, &weight), "Enter 9 or less");
    tree.branches.set(Vec::new());
    assert!(form.is_valid().get());
}

#[test]
fn a_type_with_only_the_users_control_still_gets_a_switch_or_a_list_around_it() {
    #[derive(Clone, PartialEq, Default, MutableModel)]
    struct Network {
        colors: Vec<[u8; 3]>,
        gateway: Option<Ipv4Addr>,
    }
    let network = MutableNetwork::default();
    let form = Form::new(&network);
    form.create_with(|| Ipv4Addr::LOCALHOST);
    let fields = fields_of(&form.root());
    let (colors, gateway) = (control!(fields[0], List), control!(fields[1], Optional));

    assert!(colors.add());
    assert_eq!(
        colors.rows().get()[0].handle::<[u8; 3]>().unwrap().get(),
        [0; 3]
    );
    gateway.is_on().set(true);
    assert_eq!(
        gateway.inner().unwrap().handle::<Ipv4Addr>().unwrap().get(),
        Ipv4Addr::LOCALHOST
    );
}
