use std::cell::Cell;
use std::net::Ipv4Addr;

use egui::Key;
use mutekt_core::prelude::*;
use mutekt_core::text::{self, Codec, ParseError, TextValue};
use mutekt_egui::prelude::*;

use crate::screen::{Screen, Tally, on_worker};

fn box_screen<W: Writable<Value: TextValue<How>>, How>(value: &W) -> Screen<'_> {
    Screen::new(|ui| ui.add(value.text_edit()).accessible_name("Value"))
}

#[test]
fn what_is_typed_stays_as_typed_and_the_model_keeps_its_last_good_value() {
    let price = Mutable::from_value(9.0);
    let mut screen = box_screen(&price);
    screen.retype("Value", "");
    assert_eq!((screen.text("Value").as_str(), price.get()), ("", 9.0));
    let mut typed = String::new();
    for (key, expected) in [
        ("-", 9.0),
        ("1", -1.0),
        (".", -1.0),
        ("5", -1.5),
        ("0", -1.5),
    ] {
        screen.type_text(key);
        typed += key;
        assert_eq!(
            (screen.text("Value"), price.get()),
            (typed.clone(), expected)
        );
    }
    screen.click_outside();
    assert_eq!(screen.text("Value"), "-1.5");
}

#[test]
fn numbers_are_read_as_people_write_them() {
    let count = Mutable::from_value(0_i64);
    let mut screen = box_screen(&count);
    for (typed, expected) in [
        ("４２", 42),
        ("−7", -7),
        ("1'000", 1000),
        ("1.234.567", 1_234_567),
    ] {
        screen.retype("Value", typed);
        assert_eq!((count.get(), screen.problem("Value")), (expected, None));
    }
}

#[test]
fn invalid_text_is_marked_and_explained_until_it_is_mended() {
    let byte = Mutable::from_value(0_u8);
    let message = text::parse::<u8>("300").unwrap_err().to_string();
    let mut screen = box_screen(&byte);
    screen.retype("Value", "300");
    assert!(screen.shows(&message));
    screen.click_outside();
    assert_eq!(
        (
            screen.text("Value").as_str(),
            screen.problem("Value"),
            byte.get()
        ),
        ("300", Some(message), 30)
    );
    screen.retype("Value", "3");
    assert_eq!((screen.problem("Value"), byte.get()), (None, 3));
}

#[test]
fn escape_or_a_new_value_throws_invalid_text_away() {
    let count = Mutable::from_value(5);
    let mut screen = box_screen(&count);
    screen.retype("Value", "x");
    screen.press(Key::Escape);
    assert_eq!(
        (screen.text("Value").as_str(), screen.problem("Value")),
        ("5", None)
    );
    screen.retype("Value", "x");
    on_worker(|| count.set(6));
    screen.settle();
    assert_eq!(
        (screen.text("Value").as_str(), screen.problem("Value")),
        ("6", None)
    );
}

#[test]
fn clicking_in_and_out_writes_nothing() {
    let writes = Tally::default();
    let serial = writes.writes_to(&Mutable::from_value(u64::MAX - 1));
    let ratio = writes.writes_to(&Mutable::from_value(f64::NAN));
    for mut screen in [box_screen(&serial), box_screen(&ratio)] {
        screen.click("Value");
        screen.click_outside();
    }
    assert_eq!(
        (writes.get(), box_screen(&serial).text("Value")),
        (0, (u64::MAX - 1).to_string())
    );
}

#[test]
fn a_number_is_committed_when_its_panel_closes_with_the_focus_still_in_it() {
    let (count, is_open) = (Mutable::from_value(0_u64), Cell::new(true));
    let mut screen = Screen::new(|ui| {
        is_open
            .get()
            .then(|| ui.add(count.text_edit()).accessible_name("Value"))
    });
    screen.retype("Value", "18446744073709551615");
    is_open.set(false);
    screen.send([]);
    assert_eq!(count.get(), u64::MAX);
}

#[test]
fn an_empty_box_is_none_for_an_option() {
    let limit = Mutable::from_value(Some(3_u32));
    let mut screen = box_screen(&limit);
    screen.retype("Value", "");
    assert_eq!((limit.get(), screen.problem("Value")), (None, None));
    screen.type_text("4");
    assert_eq!(limit.get(), Some(4));
}

#[test]
fn a_setters_correction_does_not_fight_the_typing_and_shows_afterwards() {
    let age = Mutable::from_value(30);
    let target = age.clone();
    let at_least_18 = age.with_setter(move |age: u8| target.set(age.max(18)));
    let mut screen = box_screen(&at_least_18);
    screen.retype("Value", "42");
    assert_eq!(age.get(), 42);
    screen.retype("Value", "4");
    screen.click_outside();
    assert_eq!(screen.text("Value"), "18");
}

#[test]
fn any_type_with_a_text_form_gets_a_box() {
    let host = Mutable::from_value(Ipv4Addr::UNSPECIFIED);
    box_screen(&host).retype("Value", "127.0.0.1");
    assert_eq!(host.get(), Ipv4Addr::LOCALHOST);
}

#[test]
fn a_codec_sets_the_format() {
    let byte = Mutable::from_value(255_u8);
    let parse =
        |text: &str| u8::from_str_radix(text, 16).map_err(|_| ParseError::new("Enter 00 to ff"));
    let hex = Codec::new(parse, |byte| format!("{byte:02x}"));
    let mut screen = Screen::new(|ui| {
        ui.add(byte.text_edit_with(hex.clone()))
            .accessible_name("Value")
    });
    assert_eq!(screen.text("Value"), "ff");
    screen.retype("Value", "1az");
    assert_eq!(
        (byte.get(), screen.problem("Value").as_deref()),
        (26, Some("Enter 00 to ff"))
    );
}

#[test]
fn the_explanation_does_not_take_a_click_on_the_widget_below() {
    let (count, is_on) = (Mutable::from_value(1), Mutable::from_value(false));
    let mut screen = Screen::new(|ui| {
        ui.add(count.text_edit()).accessible_name("Count");
        ui.add_space(8.0);
        ui.add(is_on.checkbox("Below"));
    });
    screen.retype("Count", "x");
    screen.click("Below");
    assert!(is_on.get());
}
