//! The rules of typing, in the box of a slider and of a drag value.

use std::sync::mpsc;

use egui::{Event, ImeEvent, Key, Response, Role, Ui, vec2};
use mutekt_core::prelude::*;
use mutekt_egui::prelude::*;

use crate::screen::{Screen, commit_composition, preedit};

const BOX: (Role, &str) = (Role::SpinButton, "Value");

type Add = fn(&mut Ui, &Binding<u8>) -> Response;

const BOTH: [Add; 2] = [
    |ui, value| ui.add(value.slider(0..=100).suffix("%").text("Value")),
    |ui, value| {
        ui.add(value.drag_value().range(0..=100).suffix(" %"))
            .accessible_name("Value")
    },
];

fn screen_of(add: Add, value: impl Into<Binding<u8>>) -> Screen<'static> {
    let value = value.into();
    Screen::new(move |ui| add(ui, &value))
}

#[test]
fn a_number_beyond_its_type_is_clamped_to_the_range() {
    for add in BOTH {
        let level = Mutable::from_value(7);
        let mut screen = screen_of(add, level.clone());
        for (typed, expected) in [("300", 100), ("-5", 0), ("1e50", 100)] {
            screen.retype(BOX, typed);
            assert_eq!(
                (screen.text(BOX).as_str(), screen.problem(BOX)),
                (typed, None)
            );
            screen.press(Key::Enter);
            assert_eq!(level.get(), expected);
        }
    }
}

#[test]
fn a_click_on_submit_does_not_submit_the_prefix_in_a_drag_value() {
    let (level, (sender, submitted)) = (Mutable::from_value(7_u8), mpsc::channel());
    let form = Form::new(&level);
    let mut screen = Screen::new(|ui| {
        ui.button("Submit")
            .clicked()
            .then(|| sender.send(form.submit().map(|level| *level)));
        ui.add(level.drag_value()).accessible_name("Value");
    });
    screen.retype(BOX, "300");
    assert!(!form.is_valid().get());
    screen.click("Submit");
    screen.click("Submit");
    assert_eq!(Vec::from_iter(submitted.try_iter()), [None, Some(7)]);
}

#[test]
fn a_key_that_changes_no_text_rounds_nothing() {
    let ratio = Mutable::from_value(0.123_456_789);
    let mut screen = Screen::new(|ui| ui.add(ratio.drag_value()).accessible_name("Value"));
    screen.click(BOX);
    screen.press(Key::End);
    screen.press(Key::Delete);
    screen.type_text("x");
    screen.press(Key::Backspace);
    screen.click_outside();
    assert_eq!(ratio.get(), 0.123_456_789);
}

#[test]
fn an_input_method_works_as_in_a_text_box() {
    for add in BOTH {
        let level = Mutable::from_value(7);
        let mut screen = screen_of(add, level.clone());
        screen.click(BOX);
        screen.send(preedit("１"));
        screen.send(preedit("１２"));
        assert_eq!((screen.text(BOX).as_str(), level.get()), ("１２", 7));
        screen.send(commit_composition("１２"));
        assert_eq!(level.get(), 12);
        screen.send([Event::Ime(ImeEvent::DeleteSurrounding {
            before_chars: 1,
            after_chars: 0,
        })]);
        assert_eq!(level.get(), 1);
    }
}

#[test]
fn a_pasted_number_may_bring_the_suffix_along() {
    let configured: Add = |ui, value| {
        ui.add(value.drag_value().configure(|it| it.suffix("%")))
            .accessible_name("Value")
    };
    for add in BOTH.into_iter().chain([configured]) {
        let level = Mutable::from_value(7);
        let mut screen = screen_of(add, level.clone());
        screen.click(BOX);
        screen.send([Event::Paste("50%".into())]);
        assert_eq!((level.get(), screen.problem(BOX)), (50, None));
    }
}

#[test]
fn discarding_shows_the_model_in_a_box_that_keeps_the_focus() {
    for add in BOTH {
        let level = Mutable::from_value(7);
        let mut screen = screen_of(add, level.clone());
        screen.retype(BOX, "x");
        level.discard_typing();
        screen.settle();
        assert_eq!(
            (screen.text(BOX).as_str(), screen.problem(BOX)),
            ("7", None)
        );
        screen.type_text("1");
        assert_eq!(level.get(), 71);
    }
}

#[test]
fn a_parser_of_the_users_does_not_make_a_prefix_the_outcome() {
    let level = Mutable::from_value(7);
    let hex: Add = |ui, value| {
        ui.add(
            value
                .drag_value()
                .configure(|it| it.hexadecimal(2, false, false)),
        )
        .accessible_name("Value")
    };
    let mut screen = screen_of(hex, level.clone());
    screen.retype(BOX, "1fz");
    assert_eq!((level.get(), screen.problem(BOX).is_some()), (31, true));
    screen.click_outside();
    assert_eq!(level.get(), 7);
}

#[test]
fn steps_add_up_while_a_late_setter_has_yet_to_answer() {
    for add in BOTH {
        let (level, (sender, requests)) = (Mutable::from_value(7), mpsc::channel());
        let late = level.with_setter(move |level| _ = sender.send(level));
        let mut screen = screen_of(add, late.answers_later());
        screen.click(BOX);
        (0..3).for_each(|_| screen.press(Key::ArrowUp));
        assert_eq!(Vec::from_iter(requests.try_iter()), [8, 9, 10]);
        level.set(50);
        screen.settle();
        assert_eq!(screen.text(BOX), "50");
    }
}

#[test]
fn one_drag_is_one_undo_step() {
    let plain: Add = |ui, value| {
        ui.bind(value, |ui, value| {
            ui.add(egui::Slider::new(value, 0..=100).text("Value"))
        })
    };
    let rail = (Role::Slider, "Value");
    for (add, target) in [(BOTH[0], rail), (BOTH[1], BOX), (plain, rail)] {
        let level = Mutable::from_value(7);
        let history = History::new(&level, 100);
        let mut screen = screen_of(add, level.clone());
        let from = screen.rect(target).center();
        let after = [20.0, 40.0].map(|distance| {
            screen.drag(from, from + vec2(distance, 0.0));
            level.get()
        });
        let undone = Vec::from_iter(std::iter::from_fn(|| history.undo().then(|| level.get())));
        assert_eq!(undone, [after[0], 7]);
    }
}
