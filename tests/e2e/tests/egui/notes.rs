use std::fs;

use e2e::{Display, eventually, eventually_eq};

use crate::demo::{Demo, rect, widgets};
use crate::in_both;
use crate::surface::{Desktop, Key, Surface};

const MARKUP: &str = "<b>eggs</b> & milk";

fn write(demo: &impl Demo, title: &str, body: &str) {
    demo.click("New note");
    demo.wait_for_value("Title", "");
    demo.type_into("Title", title);
    demo.fill("Body", body);
}

/// The headings in the list, from the top.
fn listed(demo: &impl Demo) -> Vec<String> {
    let frame = demo.frame();
    let is_row =
        |[left, top, right, bottom]: [f64; 4]| right - left > 200.0 && bottom - top == 54.0;
    let mut rows: Vec<_> = widgets(&frame)
        .filter(|widget| widget["role"] == "Button" && is_row(rect(widget)))
        .collect();
    rows.sort_by(|a, b| rect(a)[1].total_cmp(&rect(b)[1]));
    rows.iter()
        .map(|row| row["label"].as_str().unwrap().to_owned())
        .collect()
}

#[track_caller]
fn wait_for_list<const N: usize>(demo: &impl Demo, headings: [&str; N]) {
    eventually_eq(|| listed(demo), headings);
}

in_both!(write_search_delete_undo_and_restart);
fn write_search_delete_undo_and_restart(demo: &mut impl Demo) {
    demo.open("notes");
    demo.wait_for_text("No notes yet");
    write(demo, "Groceries", MARKUP);
    write(demo, "Trip", "Pack light");
    wait_for_list(demo, ["Trip", "Groceries"]);
    demo.click("Move down");
    wait_for_list(demo, ["Groceries", "Trip"]);
    demo.click("Pin");
    wait_for_list(demo, ["Trip", "Groceries"]);

    demo.fill("Search", "EGGS");
    wait_for_list(demo, ["Groceries"]);
    demo.fill("Search", "");
    wait_for_list(demo, ["Trip", "Groceries"]);

    demo.click("Delete");
    wait_for_list(demo, ["Groceries"]);
    demo.click("Undo delete");
    wait_for_list(demo, ["Trip", "Groceries"]);
    demo.press(Key::Ctrl("z"));
    wait_for_list(demo, ["Groceries"]);
    demo.press(Key::Ctrl("y"));
    wait_for_list(demo, ["Trip", "Groceries"]);

    demo.open("notes");
    wait_for_list(demo, ["Trip", "Groceries"]);
    demo.click("Groceries");
    demo.wait_for_value("Body", MARKUP);
}

in_both!(ten_thousand_notes_put_only_a_screenful_of_rows_in_a_frame);
fn ten_thousand_notes_put_only_a_screenful_of_rows_in_a_frame(demo: &mut impl Demo) {
    demo.open("notes");
    demo.click("Add 10,000 notes");
    eventually("the rows", || !listed(demo).is_empty());
    assert!(listed(demo).len() < 15);
    demo.fill("Search", "trip 9999");
    wait_for_list(demo, ["Trip 9999"]);
}

#[test]
fn a_damaged_file_is_left_alone_and_can_be_retried() {
    let display = Display::start();
    let mut demo = Desktop::new(&display);
    let file = demo.folder.path().join("notes.json");
    fs::write(&file, "{ not json").unwrap();
    demo.open("notes");
    demo.wait_for_text("notes.json");
    demo.open("notes");
    demo.widget("Retry");
    assert_eq!(fs::read_to_string(&file).unwrap(), "{ not json");

    fs::remove_file(&file).unwrap();
    demo.click("Retry");
    demo.wait_for_text("No notes yet");
}
