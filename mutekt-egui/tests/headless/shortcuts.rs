use egui::{Key, Modifiers, Response, Ui};
use mutekt_core::prelude::*;
use mutekt_egui::prelude::*;

use crate::screen::Screen;

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Desk {
    text: String,
    search: String,
}

type Editor = fn(&mut Ui, &MutableDesk) -> Response;

const EDITORS: [Editor; 3] = [
    |ui, desk| ui.add(desk.text.text_edit()),
    |ui, desk| ui.bind(&desk.text, |ui, text| ui.text_edit_singleline(text)),
    |ui, desk| ui.bind(desk, |ui, desk| ui.text_edit_singleline(&mut desk.text)),
];

fn desk_screen(desk: &MutableDesk, editor: Editor) -> Screen<'_> {
    let history = History::new(&desk.text, 100);
    Screen::new(move |ui| {
        ui.undo_shortcuts(&history);
        editor(ui, desk).accessible_name("Text");
        ui.add(desk.search.text_edit()).accessible_name("Search");
    })
}

#[test]
fn each_shortcut_is_one_step_of_the_history_in_its_box_and_outside() {
    for editor in EDITORS {
        let desk = MutableDesk::default();
        let mut screen = desk_screen(&desk, editor);
        screen.retype("Text", "abc");
        screen.undo();
        assert_eq!(screen.text("Text"), "ab");
        screen.click_outside();
        screen.undo();
        assert_eq!(screen.text("Text"), "a");
        screen.chord(Modifiers::COMMAND, Key::Y);
        screen.chord(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
        assert_eq!(screen.text("Text"), "abc");
    }
}

#[test]
fn a_box_outside_the_history_keeps_its_own_undo() {
    for editor in EDITORS {
        let desk = MutableDesk::default();
        let mut screen = desk_screen(&desk, editor);
        screen.retype("Text", "abc");
        screen.retype("Search", "xyz");
        screen.undo();
        assert_eq!(
            (screen.text("Text"), screen.text("Search")),
            ("abc".into(), String::new())
        );
    }
}

#[test]
fn alt_gr_is_no_shortcut() {
    let desk = MutableDesk::default();
    let mut screen = desk_screen(&desk, EDITORS[0]);
    desk.text.set("abc".into());
    screen.chord(Modifiers::COMMAND | Modifiers::ALT, Key::Z);
    assert_eq!(screen.text("Text"), "abc");
}
