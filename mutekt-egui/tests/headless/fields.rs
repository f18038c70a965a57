use std::cell::{Cell, RefCell};

use egui::{Key, Role};
use mutekt_core::prelude::*;
use mutekt_egui::prelude::*;

use crate::screen::{Screen, on_worker};

#[derive(Clone, PartialEq, Default, Debug, MutableModel)]
struct Guest {
    name: String,
    email: String,
    age: u8,
    agrees: bool,
}

fn guest_form() -> Form<Guest> {
    let guest = MutableGuest::default();
    let form = Form::new(&guest);
    let required = |message: &'static str| {
        move |text: &String| {
            if text.is_empty() {
                Err(message.into())
            } else {
                Ok(())
            }
        }
    };
    // Not in the order of the screen, which is the one that counts for the focus.
    form.check(&guest.email, required("Enter an address"));
    form.check(&guest.name, required("Enter a name"));
    form
}

fn guest_screen<'a>(form: &'a Form<Guest>, sent: &'a RefCell<Vec<Guest>>) -> Screen<'a> {
    let guest = form.model();
    Screen::new(move |ui| {
        ui.field(
            form,
            &guest.name,
            "Name",
            guest.name.text_edit().hint_text("As on your passport"),
        );
        if ui.button("Send").clicked() {
            sent.borrow_mut()
                .extend(form.submit().map(|guest| (*guest).clone()));
        }
        ui.add(
            LabeledField::new(form, &guest.email, "Email", guest.email.text_edit())
                .help("For the ticket"),
        );
        ui.field(form, &guest.age, "Age", guest.age.text_edit());
        ui.field(form, &guest.agrees, "", guest.agrees.checkbox("I agree"));
    })
}

#[test]
fn an_error_shows_once_the_focus_leaves_and_goes_while_the_user_mends_it() {
    let (form, sent) = (guest_form(), RefCell::default());
    let mut screen = guest_screen(&form, &sent);
    screen.click("Name");
    assert_eq!(screen.problem("Name"), None);
    screen.press(Key::Tab);
    assert_eq!(
        (screen.problem("Name").as_deref(), screen.problem("Email")),
        (Some("Enter a name"), None)
    );
    assert_eq!(screen.node("Enter a name").role(), Role::Alert);
    screen.retype("Name", "Ada");
    assert!(!screen.shows("Enter a name") && screen.node("Name").is_focused());
    assert_eq!(form.model().name.get(), "Ada");
}

#[test]
fn a_refused_submit_focuses_the_first_error_on_the_screen_each_time() {
    let (form, sent) = (guest_form(), RefCell::default());
    let mut screen = guest_screen(&form, &sent);
    for _ in 0..2 {
        screen.click_outside();
        screen.click("Send");
        assert!(screen.node("Name").is_focused());
    }
    screen.type_text("Ada");
    screen.click("Send");
    screen.type_text("ada@example.com");
    screen.click("Send");
    assert_eq!(
        sent.take(),
        [Guest {
            name: "Ada".into(),
            email: "ada@example.com".into(),
            ..Guest::default()
        }]
    );
}

#[test]
fn an_error_that_comes_later_does_not_take_the_focus() {
    let (form, sent) = (guest_form(), RefCell::default());
    let mut screen = guest_screen(&form, &sent);
    screen.click("Send");
    screen.retype("Age", "3");
    on_worker(|| form.set_error(&form.model().email, "Taken"));
    screen.settle();
    assert!(screen.node("Age").is_focused() && screen.problem("Email").is_some());
}

#[test]
fn text_that_does_not_parse_blocks_the_submit_until_a_reset_throws_it_away() {
    let (form, sent) = (guest_form(), RefCell::default());
    let mut screen = guest_screen(&form, &sent);
    screen.retype("Name", "Ada");
    screen.retype("Email", "a@example.com");
    screen.retype("Age", "x");
    screen.click("Send");
    assert!(sent.borrow().is_empty() && screen.node("Age").is_focused());
    assert_eq!(
        screen.node(screen.problem("Age").unwrap().as_str()).role(),
        Role::Alert
    );

    on_worker(|| form.reset());
    screen.settle();
    assert_eq!(
        (screen.text("Age").as_str(), screen.problem("Age")),
        ("0", None)
    );
}

#[test]
fn bad_text_stops_blocking_the_form_when_its_box_goes() {
    let (count, is_open) = (Mutable::from_value(1), Cell::new(true));
    let form = Form::new(&count);
    let mut screen = Screen::new(|ui| {
        ui.label(format!("valid: {}", *ui.watch(&form.is_valid())));
        is_open
            .get()
            .then(|| ui.add(count.text_edit()).accessible_name("Count"))
    });
    screen.retype("Count", "x");
    assert!(screen.shows("valid: false"));
    is_open.set(false);
    screen.send([]);
    assert!(screen.shows("valid: true"));
}

#[test]
fn help_is_read_out_a_label_focuses_its_box_and_a_tick_touches() {
    let (form, sent) = (guest_form(), RefCell::default());
    let mut screen = guest_screen(&form, &sent);
    assert_eq!(
        screen.node("Email").description().as_deref(),
        Some("For the ticket")
    );
    screen.click_at(screen.rect("Email").left_top() + egui::vec2(8.0, -12.0));
    assert!(screen.node("Email").is_focused());
    screen.click("I agree");
    assert!(form.is_touched(&form.model().agrees).get());
}
