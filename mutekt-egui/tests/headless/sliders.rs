use std::cell::Cell;

use egui::accesskit::{Action, ActionData};
use egui::{Key, Modifiers, Response, Role, Ui, vec2};
use mutekt_core::prelude::*;
use mutekt_core::text::{self, Builtin};
use mutekt_egui::prelude::*;

use crate::screen::{Screen, Tally, keystroke};

const RAIL: (Role, &str) = (Role::Slider, "Value");
const BOX: (Role, &str) = (Role::SpinButton, "Value");

type AddWithin<T, W> = fn(&mut Ui, &W, T, T) -> Response;

/// A slider and a drag value over the same range, whose number boxes must behave alike.
fn both<T, W>() -> [AddWithin<T, W>; 2]
where
    T: egui::emath::Numeric + Builtin + StateValue,
    W: Writable<Value = T>,
{
    [
        |ui, value, low, high| ui.add(value.slider(low..=high).text("Value")),
        |ui, value, low, high| {
            ui.add(value.drag_value().range(low..=high))
                .accessible_name("Value")
        },
    ]
}

#[test]
fn showing_a_value_or_clicking_in_and_out_of_its_box_never_writes() {
    fn check<T: egui::emath::Numeric + Builtin + StateValue>(value: T, low: T, high: T) {
        for add in both() {
            let (writes, changes) = (Tally::default(), Tally::default());
            let value = writes.writes_to(&Mutable::from_value(value));
            let mut screen = Screen::new(|ui| changes.add_if_changed(add(ui, &value, low, high)));
            screen.click(BOX);
            screen.click_outside();
            for key in [Key::Enter, Key::Tab, Key::Escape] {
                screen.click(BOX);
                screen.press(Key::ArrowLeft);
                screen.frame(keystroke(Modifiers::NONE, key));
                screen.click_outside();
            }
            assert_eq!(
                (writes.get(), changes.get()),
                (0, 0),
                "{}",
                text::display(&value.get())
            );
        }
    }
    check(500, 0, 100);
    check(-0.0, 1.0, 2.0);
    check(0.123_456_789_f64, 0.0, 1.0);
    check(0.1_f32, 0.0, 1.0);
    check(u64::MAX - 1, 0, u64::MAX);
    check(i64::MIN + 1, i64::MIN, 0);
    check(f64::NAN, 0.0, 1.0);
    check(f32::INFINITY, 0.0, 1.0);
}

#[test]
fn a_step_rounds_edits_but_not_the_value_on_show() {
    let volume = Mutable::from_value(0.123456);
    let mut screen = Screen::new(|ui| ui.add(volume.slider(0.0..=1.0).step_by(0.1).text("Value")));
    assert_eq!(volume.get(), 0.123456);
    screen.retype(BOX, "0.48");
    assert_eq!((screen.text(BOX).as_str(), volume.get()), ("0.48", 0.5));
    screen.click_outside();
    assert_eq!(
        (text::parse(&screen.text(BOX)), volume.get()),
        (Ok(0.5), 0.5)
    );
}

#[test]
fn the_pointer_the_keys_and_a_screen_reader_move_a_slider() {
    let (level, changes) = (Mutable::from_value(500), Tally::default());
    let mut screen =
        Screen::new(|ui| changes.add_if_changed(ui.add(level.slider(0..=100).text("Value"))));
    screen.click(RAIL);
    assert_eq!((level.get(), changes.get()), (50, 1));
    let rail = screen.rect(RAIL);
    screen.drag(rail.center(), rail.left_center());
    assert_eq!(level.get(), 0);
    screen.request(RAIL, Action::Focus, None);
    screen.press(Key::ArrowRight);
    assert_eq!(level.get(), 1);
    screen.request(RAIL, Action::SetValue, Some(ActionData::NumericValue(70.0)));
    assert_eq!(level.get(), 70);
}

#[test]
fn dragging_and_the_arrow_keys_move_a_drag_value() {
    let count = Mutable::from_value(0);
    let mut screen = Screen::new(|ui| ui.add(count.drag_value()).accessible_name("Value"));
    let center = screen.rect(BOX).center();
    screen.drag(center, center + vec2(80.0, 0.0));
    assert_eq!(count.get(), 20);
    screen.click(BOX);
    screen.press(Key::ArrowUp);
    screen.press(Key::ArrowUp);
    assert_eq!((count.get(), screen.text(BOX).as_str()), (22, "22"));
}

#[test]
fn typed_integers_are_exact_beyond_the_reach_of_a_float() {
    for add in both() {
        let serial = Mutable::from_value(0);
        let mut screen = Screen::new(|ui| add(ui, &serial, i64::MIN, i64::MAX));
        for expected in [5, i64::MAX - 1, 9_007_199_254_740_993, i64::MIN + 1] {
            screen.retype(BOX, &expected.to_string());
            screen.click_outside();
            assert_eq!(
                (serial.get(), screen.text(BOX)),
                (expected, expected.to_string())
            );
        }
    }
}

#[test]
fn typed_text_stays_as_typed_and_is_read_as_in_any_number_box() {
    for add in both() {
        let price = Mutable::from_value(9.0_f32);
        let mut screen = Screen::new(|ui| add(ui, &price, -100.0, 100.0));
        for (typed, expected) in [
            ("-", 9.0),
            ("1,50", 1.5),
            ("0.1", 0.1),
            ("-0.05", -0.05),
            ("500", 100.0),
        ] {
            screen.retype(BOX, typed);
            assert_eq!((screen.text(BOX).as_str(), price.get()), (typed, expected));
        }
    }
}

#[test]
fn invalid_text_is_explained_and_commits_nothing() {
    for add in both() {
        let count = Mutable::from_value(7);
        let mut screen = Screen::new(|ui| add(ui, &count, 0, 100));
        screen.retype(BOX, "1.5");
        assert_eq!(
            screen.problem(BOX),
            Some(text::parse::<i32>("1.5").unwrap_err().to_string())
        );
        screen.press(Key::Enter);
        assert_eq!(
            (count.get(), screen.text(BOX).as_str(), screen.problem(BOX)),
            (7, "7", None)
        );
    }
}

#[test]
fn a_typed_number_is_committed_when_its_panel_closes() {
    for add in both() {
        let (count, is_open) = (Mutable::from_value(7), Cell::new(true));
        let mut screen = Screen::new(|ui| is_open.get().then(|| add(ui, &count, 10, 100)));
        screen.retype(BOX, "42");
        is_open.set(false);
        screen.send([]);
        assert_eq!(count.get(), 42);
    }
}

#[test]
fn eguis_own_formats_and_late_updates_stay_reachable() {
    let mask = Mutable::from_value(0_u8);
    let mut screen = Screen::new(|ui| {
        let drag = mask.drag_value().configure(|drag| {
            drag.hexadecimal(2, false, false)
                .update_while_editing(false)
        });
        ui.add(drag).accessible_name("Value")
    });
    screen.retype(BOX, "1f");
    assert_eq!(mask.get(), 0);
    screen.press(Key::Enter);
    assert_eq!(mask.get(), 31);
}

#[test]
fn a_slider_and_a_box_on_one_field_agree_after_every_edit() {
    let level = Mutable::from_value(0);
    let mut screen = Screen::new(|ui| {
        ui.add(level.text_edit()).accessible_name("Typed");
        ui.add(level.slider(0..=100).text("Value"))
    });
    screen.click(RAIL);
    assert_eq!(screen.text("Typed"), "50");
    screen.retype("Typed", "12");
    assert_eq!(screen.text(BOX), "12");
}
