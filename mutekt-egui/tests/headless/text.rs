use egui::accesskit::{Action, ActionData};
use egui::text_edit::TextEditState;
use egui::{Event, Id, ImeEvent, Key, Role, TextEdit};
use mutekt_core::prelude::*;
use mutekt_egui::prelude::*;

use crate::screen::{Screen, Tally, on_worker, preedit};

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Account {
    name: String,
    #[mutekt(secret)]
    password: String,
}

fn name_screen<W: Writable<Value = String>>(name: &W) -> Screen<'_> {
    Screen::new(|ui| ui.add(name.text_edit()).accessible_name("Name"))
}

fn upper_case_up_to_three(name: &Mutable<String>) -> Binding<String> {
    let target = name.clone();
    name.with_setter(move |text| {
        if text.chars().count() <= 3 {
            target.set(text.to_uppercase());
        }
    })
}

#[test]
fn each_keystroke_is_one_write_and_one_change() {
    let (account, writes, changes) = (
        MutableAccount::default(),
        Tally::default(),
        Tally::default(),
    );
    let name = writes.writes_to(&account.name);
    let mut screen =
        Screen::new(|ui| changes.add_if_changed(ui.add(name.text_edit()).accessible_name("Name")));
    screen.retype("Name", "Zoë");
    screen.press(Key::Home);
    screen.press(Key::Backspace);
    screen.click_outside();
    on_worker(|| account.name.update(|name| name.push('!')));
    screen.settle();
    assert_eq!(
        (screen.text("Name").as_str(), writes.get(), changes.get()),
        ("Zoë!", 3, 3)
    );
}

#[test]
fn typing_in_the_middle_keeps_the_caret() {
    let name = Mutable::from_value(String::new());
    let mut screen = name_screen(&name);
    screen.retype("Name", "ad");
    screen.press(Key::ArrowLeft);
    screen.type_text("bc");
    assert_eq!(name.get(), "abcd");
}

#[test]
fn the_box_shows_what_the_setter_made_of_the_text_and_a_refusal_is_no_change() {
    let (name, changes) = (Mutable::from_value(String::new()), Tally::default());
    let mut screen = Screen::new(|ui| {
        let made_in_each_frame = upper_case_up_to_three(&name);
        changes.add_if_changed(
            ui.add(made_in_each_frame.text_edit())
                .accessible_name("Name"),
        );
    });
    screen.retype("Name", "abcde");
    assert_eq!((screen.text("Name").as_str(), changes.get()), ("ABC", 3));
}

#[test]
fn a_setter_sees_only_the_final_text_of_a_composition() {
    let (name, writes) = (Mutable::from_value(String::new()), Tally::default());
    let binding = writes.writes_to(&name);
    let mut screen = name_screen(&binding);
    screen.click("Name");
    screen.send(preedit("ni"));
    screen.send(preedit("にほ"));
    assert_eq!((screen.text("Name").as_str(), writes.get()), ("にほ", 0));
    screen.send([Event::Ime(ImeEvent::Commit("日本".into()))]);
    assert_eq!((name.get().as_str(), writes.get()), ("日本", 1));
}

#[test]
fn leaving_the_box_in_the_middle_of_a_composition_keeps_what_it_showed() {
    let name = Mutable::from_value(String::new());
    let mut screen = name_screen(&name);
    screen.click("Name");
    screen.send(preedit("にほ"));
    screen.click_outside();
    assert_eq!(
        (name.get(), screen.text("Name")),
        ("にほ".into(), "にほ".into())
    );
}

#[test]
fn enter_starts_a_line_in_a_multiline_box_and_submits_a_single_line_one() {
    let (account, submits) = (MutableAccount::default(), Tally::default());
    let mut screen = Screen::new(|ui| {
        let boxes = [
            ui.add(account.name.text_edit().multiline())
                .accessible_name("Many"),
            ui.add(account.password.text_edit()).accessible_name("One"),
        ];
        boxes
            .iter()
            .filter(|response| response.submitted())
            .for_each(|_| submits.add());
    });
    screen.retype("Many", "a");
    screen.press(Key::Enter);
    assert_eq!((account.name.get().as_str(), submits.get()), ("a\n", 0));
    screen.retype("One", "a");
    screen.press(Key::Enter);
    assert_eq!(submits.get(), 1);
}

#[test]
fn the_options_of_eguis_builder_stay_reachable() {
    let name = Mutable::from_value(String::new());
    let mut screen = Screen::new(|ui| {
        ui.add(
            name.text_edit()
                .hint_text("Short")
                .configure(|edit| edit.char_limit(2)),
        )
        .accessible_name("Name")
    });
    assert_eq!(screen.node("Name").placeholder(), Some("Short"));
    screen.retype("Name", "abc");
    assert_eq!(name.get(), "ab");
}

#[test]
fn a_screen_reader_can_set_the_text() {
    let name = Mutable::from_value(String::new());
    name_screen(&name).request(
        "Name",
        Action::SetValue,
        Some(ActionData::Value("Ada".into())),
    );
    assert_eq!(name.get(), "Ada");
}

#[test]
fn undo_works_within_one_record_also_behind_a_setter() {
    let name = Mutable::from_value(String::new());
    let binding = upper_case_up_to_three(&name);
    let mut screen = name_screen(&binding);
    screen.retype("Name", "a");
    screen.pause();
    screen.type_text("bc");
    screen.pause();
    screen.undo();
    assert_eq!(name.get(), "A");
}

#[test]
fn a_secret_field_is_masked_without_being_asked() {
    let account = MutableAccount::default();
    let mut screen = name_screen(&account.password);
    screen.retype((Role::PasswordInput, "Name"), "abc");
    assert_eq!(
        (
            screen.text("Name").as_str(),
            account.password.get().as_str()
        ),
        ("•••", "abc")
    );
}

#[test]
fn no_password_stays_in_the_boxs_undo_history() {
    let id = Id::unique("password");
    let boxes: [fn(&mut egui::Ui, &MutableAccount, Id) -> egui::Response; 5] = [
        |ui, account, id| {
            ui.add(
                account
                    .name
                    .text_edit()
                    .id(id)
                    .configure(|edit| edit.password(true)),
            )
        },
        |ui, account, id| ui.add(account.name.text_edit().password(true).id(id)),
        |ui, account, id| ui.add(account.password.text_edit().password(false).id(id)),
        |ui, account, id| {
            ui.bind(&account.password, |ui, text| {
                ui.add(TextEdit::singleline(text).id(id))
            })
        },
        |ui, account, id| {
            ui.bind(account, |ui, account| {
                ui.add(
                    TextEdit::singleline(&mut account.name)
                        .password(true)
                        .id(id),
                )
            })
        },
    ];
    for add_box in boxes {
        let account = MutableAccount::default();
        let mut screen = Screen::new(|ui| add_box(ui, &account, id).accessible_name("Password"));
        screen.retype("Password", "hunter2");
        screen.pause();
        screen.press(Key::Enter);
        let history = format!(
            "{:?}",
            TextEditState::load(&screen.ctx, id).unwrap().undoer()
        );
        assert!(!history.contains("hunter2"), "{history}");

        account.set(Account::default());
        screen.click("Password");
        screen.undo();
        assert!(account.get() == Account::default());
    }
}

#[test]
fn a_button_above_the_box_sees_the_text_that_was_held_back() {
    let (name, saved) = (
        Mutable::from_value(String::new()),
        std::cell::RefCell::default(),
    );
    let mut screen = Screen::new(|ui| {
        ui.button("Save")
            .clicked()
            .then(|| saved.replace(name.get()));
        ui.add(name.text_edit().commit_on_change())
            .accessible_name("Name");
    });
    screen.retype("Name", "Bo");
    screen.click("Save");
    assert_eq!(*saved.borrow(), "Bo");
}
