//! One editor, pointed at one record after another.

use std::cell::Cell;

use egui::{Event, Key, Modifiers, Response, Role, Ui, vec2};
use mutekt_core::prelude::*;
use mutekt_egui::prelude::*;

use crate::screen::{Screen, button, keystroke};

#[derive(Clone, PartialEq, Debug, MutableModel)]
struct Record {
    title: String,
    amount: u32,
}

type Editor = fn(&mut Ui, &MutableRecord) -> Response;

const TITLE_EDITORS: [Editor; 3] = [
    |ui, record| ui.add(record.title.text_edit()),
    |ui, record| ui.bind(&record.title, |ui, title| ui.text_edit_singleline(title)),
    |ui, record| {
        ui.bind(record, |ui, record| {
            ui.text_edit_singleline(&mut record.title)
        })
    },
];

const AMOUNT_EDITORS: [Editor; 2] = [
    |ui, record| ui.add(record.amount.text_edit()),
    |ui, record| ui.add(record.amount.drag_value()),
];

fn record(title: &str, amount: u32) -> Record {
    Record {
        title: title.into(),
        amount,
    }
}

/// Runs `before` on the first record and `after` on the second, and returns the second. The editor
/// either gets another handle, or keeps its handle while the value behind it is replaced.
fn switch(
    editor: Editor,
    by_handle: bool,
    second: Record,
    before: impl Fn(&mut Screen),
    after: impl Fn(&mut Screen),
) -> Record {
    let (records, index) = (
        [record("first", 1).mutable(), second.clone().mutable()],
        Cell::new(0),
    );
    let mut screen = Screen::new(|ui| editor(ui, &records[index.get()]).accessible_name("Box"));
    before(&mut screen);
    if by_handle {
        index.set(1);
    } else {
        records[0].set(second);
    }
    after(&mut screen);
    records[index.get()].get()
}

#[test]
fn undo_does_not_bring_back_the_first_records_text() {
    let befores: [fn(&mut Screen); 3] = [
        |screen| screen.click("Box"),
        |screen| screen.retype("Box", "12"),
        |screen| {
            screen.retype("Box", "12");
            screen.click_outside();
        },
    ];
    let afters: [fn(&mut Screen); 2] = [
        |screen| screen.undo(),
        |screen| {
            screen.click("Box");
            screen.undo();
            screen.undo();
            screen.chord(Modifiers::COMMAND, Key::Y);
        },
    ];
    for (which, editor) in TITLE_EDITORS.into_iter().chain(AMOUNT_EDITORS).enumerate() {
        for (by_handle, before, after) in [true, false].into_iter().flat_map(|by| {
            befores
                .into_iter()
                .flat_map(move |before| afters.map(|after| (by, before, after)))
        }) {
            let second = switch(editor, by_handle, record("second", 2), before, after);
            assert_eq!(
                second,
                record("second", 2),
                "editor {which}, by handle: {by_handle}"
            );
        }
    }
}

#[test]
fn undo_stays_out_of_another_record_that_holds_the_same_text() {
    for editor in TITLE_EDITORS {
        let second = switch(
            editor,
            true,
            record("same", 2),
            |screen| screen.retype("Box", "same"),
            |screen| screen.undo(),
        );
        assert_eq!(second.title, "same");
    }
}

#[test]
fn the_first_records_text_is_not_even_shown_for_a_frame() {
    for editor in TITLE_EDITORS {
        let undo = |screen: &mut Screen| {
            screen.frame(keystroke(Modifiers::COMMAND, Key::Z));
            assert_eq!(screen.text("Box"), "second");
        };
        switch(
            editor,
            true,
            record("second", 2),
            |screen| screen.click("Box"),
            undo,
        );
    }
}

#[test]
fn undo_in_the_second_record_goes_back_to_its_own_start_and_no_further() {
    for editor in TITLE_EDITORS {
        let edit_and_undo = |screen: &mut Screen| {
            screen.retype("Box", "changed");
            screen.pause();
            (0..4).for_each(|_| screen.undo());
        };
        let second = switch(
            editor,
            false,
            record("second", 2),
            |screen| screen.retype("Box", "one"),
            edit_and_undo,
        );
        assert_eq!(second.title, "second");
    }
}

#[test]
fn a_half_typed_number_does_not_land_in_the_second_record() {
    let waits_for_enter: Editor = |ui, record| {
        ui.add(
            record
                .amount
                .drag_value()
                .configure(|drag| drag.update_while_editing(false)),
        )
    };
    for editor in AMOUNT_EDITORS.into_iter().chain([waits_for_enter]) {
        for (typed, by_handle, amount) in [
            ("77", true, 2),
            ("77", false, 2),
            ("77", true, 1),
            ("1e", true, 1),
            ("7x", false, 2),
        ] {
            let leave = |screen: &mut Screen| {
                screen.press(Key::Enter);
                screen.click_outside();
                assert_eq!(screen.text("Box"), amount.to_string());
            };
            let second = switch(
                editor,
                by_handle,
                record("second", amount),
                |screen| screen.retype("Box", typed),
                leave,
            );
            assert_eq!(second.amount, amount);
        }
    }
}

#[test]
fn a_drag_does_not_carry_over_to_the_second_record() {
    let start = Cell::new(egui::Pos2::ZERO);
    let begin = |screen: &mut Screen| {
        start.set(screen.rect((Role::SpinButton, "Box")).center());
        screen.send([Event::PointerMoved(start.get())]);
        screen.frame([button(start.get(), true)]);
        screen.frame([Event::PointerMoved(start.get() + vec2(40.0, 0.0))]);
    };
    let go_on = |screen: &mut Screen| {
        screen.frame([Event::PointerMoved(start.get() + vec2(80.0, 0.0))]);
        screen.frame([Event::PointerMoved(start.get() + vec2(120.0, 0.0))]);
        screen.send([button(start.get() + vec2(120.0, 0.0), false)]);
    };
    assert_eq!(
        switch(AMOUNT_EDITORS[1], true, record("second", 2), begin, go_on).amount,
        2
    );
}
