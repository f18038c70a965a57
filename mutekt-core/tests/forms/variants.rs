use std::net::IpAddr;

use mutekt_core::adapter::Typing;
use mutekt_core::form::{FormField, VariantControl};
use mutekt_core::prelude::*;
use mutekt_core::text::Codec;

use crate::{Address, control, fields_of, shown};

#[derive(Clone, Debug, PartialEq, MutableModel)]
enum Delivery {
    Collect,
    #[mutekt(label = "By post")]
    Post(Address),
    Locker {
        /// On the door.
        #[mutekt(range = 1..=99)]
        number: u8,
        #[mutekt(secret)]
        code: String,
        #[mutekt(skip)]
        opened: u32,
    },
    Download(IpAddr),
    #[mutekt(skip)]
    Lost(String),
}

#[derive(Clone, Debug, PartialEq, MutableModel)]
struct Order {
    note: String,
    delivery: Delivery,
}

fn order() -> (MutableOrder, Form<Order>) {
    let (note, delivery) = (String::new(), Delivery::Collect);
    let order = Order { note, delivery }.mutable();
    (order.clone(), Form::new(&order))
}

fn delivery(form: &Form<Order>) -> VariantControl {
    control!(fields_of(&form.root())[1], Variant)
}

fn offered(control: &VariantControl) -> Vec<&str> {
    let (labels, offered) = (control.choice().labels(), control.offered().get());
    Vec::from_iter(offered.into_iter().map(|at| &*labels[at]))
}

/// Returns the fields that are then shown.
fn choose(control: &VariantControl, label: &str) -> Vec<FormField> {
    let position = control.choice().labels().iter().position(|it| it == label);
    control.choice().selected().set(Some(position.unwrap()));
    control.fields().get()
}

#[test]
fn a_variants_fields_follow_the_choice_and_take_their_attributes() {
    let (order, form) = order();
    let control = delivery(&form);
    assert_eq!(offered(&control), ["Collect", "By post", "Locker"]);
    assert_eq!(choose(&control, "By post")[0].label(), "By post");

    let [number, code] = &choose(&control, "Locker")[..] else {
        panic!("not two fields")
    };
    assert_eq!(
        (number.help(), code.is_secret()),
        (Some("On the door."), true)
    );
    let place = number.handle::<u8>().unwrap();
    assert!(form.submit().is_none());
    assert_eq!(shown(&form, &place), "Enter a number from 1 to 99");
    assert_eq!(form.field(&place).as_ref(), Some(number));

    order.delivery.set(Delivery::Lost("At sea".into()));
    assert_eq!(
        (control.choice().selected().get(), control.fields().get()),
        (None, vec![])
    );
    assert!(form.submit().is_some());
}

#[test]
fn a_variant_whose_field_has_no_default_is_offered_once_the_form_can_make_one() {
    let (order, form) = order();
    let address = IpAddr::from([10, 0, 0, 1]);
    form.create_with(move || address);
    choose(&delivery(&form), "Download");
    assert_eq!(order.delivery.get(), Delivery::Download(address));
}

#[test]
fn going_away_and_back_keeps_what_was_typed_but_no_prefix_of_bad_text() {
    let (order, form) = order();
    let control = delivery(&form);
    let number = choose(&control, "Locker")[0].handle::<u8>().unwrap();
    number.set(7);
    let mut typing = Typing::new(&number, Codec::standard());
    for text in ["3", "30", "300"] {
        typing.input(text);
    }
    choose(&control, "Collect");
    assert!(form.is_valid().get());

    order.note.set("Ring twice".into());
    choose(&control, "By post");
    choose(&control, "Locker");
    assert_eq!((number.is_present(), number.get()), (true, 7));
}

#[test]
fn what_was_typed_comes_back_neither_in_another_record_nor_after_a_reset() {
    let load: fn(&Form<Order>) = |form| form.model().set(order().0.get());
    for start_again in [load, Form::reset] {
        let (_, form) = order();
        let control = delivery(&form);
        let number = choose(&control, "Locker")[0].handle::<u8>().unwrap();
        number.set(7);
        choose(&control, "By post");
        start_again(&form);
        choose(&control, "Locker");
        assert_eq!(number.get(), 0);
    }
}

#[test]
fn an_enum_with_no_fields_is_a_plain_choice_that_starts_from_its_default() {
    #[derive(Clone, Debug, PartialEq, Default, MutableModel)]
    enum Shade {
        DarkBlue,
        #[default]
        White,
    }
    let shades = Mutable::from_value(Vec::<Shade>::new());
    let list = control!(Form::new(&shades).root(), List);
    assert!(list.add());
    let choice = control!(list.rows().get()[0], Choice);
    assert_eq!(choice.labels(), ["Dark blue", "White"]);
    assert_eq!(choice.selected().get(), Some(1));
    choice.selected().set(Some(0));
    assert_eq!(shades.get(), [Shade::DarkBlue]);
}

#[test]
fn a_recursive_enum_starts_from_a_variant_that_ends() {
    #[derive(Clone, Debug, PartialEq, MutableModel)]
    enum Rule {
        Not(Box<Rule>),
        Equals(u8),
        Any(Vec<Rule>),
    }
    let rule = Rule::Any(Vec::new()).mutable();
    let inside = choose(&control!(Form::new(&rule).root(), Variant), "Not");
    assert_eq!(rule.get(), Rule::Not(Box::new(Rule::Equals(0))));
    choose(&control!(control!(inside[0], Boxed), Variant), "Any");
    assert_eq!(rule.get(), Rule::Not(Box::new(Rule::Any(Vec::new()))));
}

#[test]
fn a_row_keeps_its_key_and_what_was_typed_through_another_variant() {
    #[derive(Clone, Debug, PartialEq, MutableModel)]
    enum Block {
        Text(#[mutekt(key)] u32, String),
        Rule(#[mutekt(key)] u32),
    }
    let blocks = Mutable::from_value(List::<Block>::new());
    let list = control!(Form::new(&blocks).root(), List);
    assert!(list.add() && list.add());
    let second = control!(list.rows().get()[1], Variant);
    second.fields().get()[1]
        .handle::<String>()
        .unwrap()
        .set("Hello".into());

    choose(&second, "Rule");
    assert_eq!(blocks.get().last(), Some(&Block::Rule(2)));
    choose(&second, "Text");
    assert_eq!(blocks.get().last(), Some(&Block::Text(2, "Hello".into())));
}

#[test]
fn a_variant_that_cannot_be_made_is_offered_while_it_is_current_or_can_be_gone_back_to() {
    let (order, form) = order();
    let control = delivery(&form);
    choose(&control, "Download");
    assert_eq!(order.delivery.get(), Delivery::Collect);

    let loaded = Delivery::Download([10, 0, 0, 1].into());
    order.delivery.set(loaded.clone());
    assert_eq!(control.choice().selected().get(), Some(3));
    for label in ["Collect", "Download"] {
        assert!(offered(&control).contains(&"Download"));
        choose(&control, label);
    }
    assert_eq!(order.delivery.get(), loaded);

    form.reset();
    assert!(!offered(&control).contains(&"Download"));
}
