//! Each example, driven by keys and clicks.

#[allow(dead_code)]
#[path = "../../../mutekt-egui/tests/headless/screen.rs"]
mod screen;

use egui::accesskit::{Action, ActionData};
use egui::{Event, Key, Modifiers, PointerButton, Pos2, Role, pos2};
use example_egui::EXAMPLES;
use screen::{Screen, button};

fn open(name: &str) -> Screen<'static> {
    Screen::new(EXAMPLES.iter().find(|it| it.0 == name).unwrap().1())
}

fn double_click(screen: &mut Screen, label: &str) {
    let at = screen.rect(label).center();
    screen.click_at(at);
    screen.frame([button(at, true)]);
    screen.send([button(at, false)]);
}

fn slide(screen: &mut Screen, label: &str, value: f64) {
    let value = Some(ActionData::NumericValue(value));
    screen.request((Role::Slider, label), Action::SetValue, value);
}

#[test]
fn counter() {
    let mut screen = open("Counter");
    (0..2).for_each(|_| screen.click("Count"));
    assert!(screen.shows("2"));
}

#[test]
fn temperature() {
    let mut screen = open("Temperature");
    for (typed, text, other, shown) in [
        ("Celsius", "-40.5", "Fahrenheit", "-40.9"),
        ("Fahrenheit", "212", "Celsius", "100"),
        ("Fahrenheit", "warm", "Celsius", "100"),
    ] {
        screen.retype(typed, text);
        assert_eq!([screen.text(typed), screen.text(other)], [text, shown]);
    }
}

#[test]
fn flight_booker() {
    let mut screen = open("Flight booker");
    assert!(screen.node("Return").is_disabled());
    screen.retype("Start", "2030-05-0x");
    assert!(screen.problem("Start").is_some() && screen.node("Book").is_disabled());
    screen.retype("Start", "2030-05-01");
    screen.click((Role::ComboBox, "Flight"));
    screen.click("return flight");
    assert!(screen.node("Book").is_disabled());
    screen.retype("Return", "2030-05-09");
    screen.click("Book");
    assert!(screen.shows("You have booked a return flight on 2030-05-01, and back on 2030-05-09."));
}

#[test]
fn timer() {
    let mut screen = open("Timer");
    slide(&mut screen, "Duration", 0.0);
    screen.click("Reset");
    assert!(screen.shows("0.0 s"));
    slide(&mut screen, "Duration", 0.3);
    screen.wait_until(|screen| screen.shows("0.3 s"));
}

#[test]
fn crud() {
    let mut screen = open("CRUD");
    for (name, surname) in [("Ada", "Lovelace"), ("Grace", "Hopper")] {
        screen.retype("Name", name);
        screen.retype("Surname", surname);
        screen.click("Create");
    }
    screen.click("Lovelace, Ada");
    screen.retype("Surname", "King");
    screen.click("Update");
    screen.retype("Filter prefix", "h");
    assert!(!screen.shows("King, Ada") && screen.node("Delete").is_disabled());
    screen.click("Hopper, Grace");
    screen.click("Delete");
    screen.retype("Filter prefix", "");
    assert!(screen.shows("King, Ada") && !screen.shows("Hopper, Grace"));
}

#[test]
fn circle_drawer() {
    fn has_circle_at(screen: &mut Screen, pos: Pos2) -> bool {
        let (button, modifiers) = (PointerButton::Secondary, Modifiers::NONE);
        screen.send([Event::PointerMoved(pos)]);
        for pressed in [true, false] {
            screen.send([Event::PointerButton {
                pos,
                button,
                pressed,
                modifiers,
            }]);
        }
        screen.shows("Adjust diameter…")
    }
    let (mut screen, centre, beside) = (
        open("Circle drawer"),
        pos2(200.0, 200.0),
        pos2(150.0, 200.0),
    );
    screen.click_at(centre);
    assert!(!has_circle_at(&mut screen, beside) && has_circle_at(&mut screen, centre));
    screen.click("Adjust diameter…");
    slide(&mut screen, "Diameter", 120.0);
    slide(&mut screen, "Diameter", 160.0);
    screen.click("Close");
    assert!(has_circle_at(&mut screen, beside));

    screen.click("Undo");
    assert!(!has_circle_at(&mut screen, beside));
    screen.click("Undo");
    assert!(!has_circle_at(&mut screen, centre));
    screen.click("Redo");
    assert!(has_circle_at(&mut screen, centre));
}

#[test]
fn cells() {
    let mut screen = open("Cells");
    for (cell, text) in [("B1 ", "=A0*2"), ("A0 ", "2"), ("A0 2", "1")] {
        double_click(&mut screen, cell);
        screen.press(Key::End);
        screen.type_text(text);
        screen.press(Key::Enter);
    }
    assert!(screen.shows("A0 21") && screen.shows("B1 42"));
}

#[test]
fn todomvc() {
    let mut screen = open("TodoMVC");
    screen.click("New todo");
    for title in [" milk ", "bread", "  "] {
        screen.type_text(title);
        screen.press(Key::Enter);
    }
    screen.click("Toggle milk");
    screen.click("Active");
    assert!(screen.shows("1 item left") && !screen.shows("milk"));

    for (text, key) in [("x", Key::Escape), ("s", Key::Enter)] {
        double_click(&mut screen, "bread");
        screen.press(Key::End);
        screen.type_text(text);
        screen.press(key);
    }
    screen.click("Clear completed");
    screen.click("All");
    assert!(screen.shows("breads") && !screen.shows("milk"));
    screen.click("Mark all as complete");
    assert!(screen.shows("0 items left"));
    screen.click("Delete breads");
    assert!(!screen.shows("All"));
}
