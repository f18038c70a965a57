use std::collections::{BTreeMap, BTreeSet, VecDeque};

use egui::{Key, Role};
use mutekt_core::prelude::*;
use mutekt_egui::prelude::*;

use crate::screen::Screen;

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Address {
    city: String,
}

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Plan {
    queue: VecDeque<u8>,
    corners: [f32; 2],
    owner: (String, bool),
    home: Box<Address>,
    floors: BTreeSet<u8>,
}

fn filled_plan() -> Plan {
    Plan {
        queue: [5].into(),
        corners: [0.0, 2.5],
        owner: ("Ada".into(), false),
        home: Box::new(Address {
            city: "Leeds".into(),
        }),
        floors: [12].into(),
    }
}

#[derive(Clone, PartialEq, MutableModel)]
struct Shop {
    stock: BTreeMap<String, u8>,
}

fn stock<const N: usize>(entries: [(&str, u8); N]) -> BTreeMap<String, u8> {
    entries.map(|(key, count)| (key.to_owned(), count)).into()
}

fn text_box(label: &str) -> (Role, &str) {
    (Role::TextInput, label)
}

#[test]
fn a_deque_an_array_a_tuple_a_box_and_a_set_are_rows_or_groups() {
    let form = Form::new(&MutablePlan::default());
    let mut screen = Screen::new(|ui| ui.form(&form));
    assert!(!screen.shows("Add: Corners") && !screen.shows("Remove: Corners 1"));
    screen.click("Add: Queue");
    screen.click("Add: Floors");
    for (label, text) in [
        ("Queue 1", "5"),
        ("Corners 2", "2.5"),
        ("1", "Ada"),
        ("City", "Leeds"),
        ("Floors 1", "12"),
    ] {
        screen.retype(text_box(label), text);
    }
    assert_eq!(*form.submit().unwrap(), filled_plan());
}

#[test]
fn a_repeated_key_is_an_error_on_its_row_and_overwrites_nothing() {
    let shop = Mutable::new(Shop {
        stock: stock([("figs", 1), ("pears", 2)]),
    });
    let form = Form::new(&shop);
    let mut screen = Screen::new(|ui| ui.form(&form));
    screen.click("Remove: Stock 1");
    screen.retype(text_box("Key"), "plums");
    screen.click("Add: Stock");
    // The new row's key comes after the first row's button.
    screen.request("Remove: Stock 1", egui::accesskit::Action::Focus, None);
    screen.press(Key::Tab);
    screen.type_text("plums");
    assert!(screen.shows("Another row already has this") && form.submit().is_none());
    assert_eq!(shop.stock.get(), stock([("", 0), ("plums", 2)]));

    screen.type_text("!");
    screen.press(Key::Tab);
    screen.press(Key::End);
    screen.type_text("7");
    assert_eq!(
        form.submit().unwrap().stock,
        stock([("plums", 2), ("plums!", 7)])
    );
}

#[test]
fn the_items_of_a_vec_with_no_keys_are_rows() {
    let tags = Mutable::from_value(vec![String::from("red"), String::from("blue")]);
    let stops = Mutable::from_value(vec![Address::default()]);
    let mut screen = Screen::new(|ui| {
        let mut number = 0;
        ui.rows(&tags, |ui, tag| {
            number += 1;
            ui.add(tag.text_edit())
                .accessible_name(format!("Tag {number}"));
        });
        ui.rows(&stops.rows_by_position(), |ui, stop| {
            ui.add(stop.city.text_edit()).accessible_name("City");
        });
    });
    screen.retype("Tag 2", "green");
    screen.retype("City", "York");
    assert_eq!((&*tags.get()[1], &*stops.get()[0].city), ("green", "York"));

    tags.update(|tags| _ = tags.remove(0));
    screen.settle();
    assert!(screen.text("Tag 1") == "green" && !screen.shows("Tag 2"));
}
