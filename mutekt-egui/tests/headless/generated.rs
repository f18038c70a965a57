use std::cell::RefCell;

use egui::{Key, Role};
use mutekt_core::prelude::*;
use mutekt_egui::prelude::*;

use crate::screen::{Screen, Tally};

#[derive(Clone, Copy, PartialEq, Default, Debug, FormValue)]
enum Meal {
    #[default]
    Standard,
    #[mutekt(label = "No meat")]
    Vegetarian,
}

#[derive(Clone, PartialEq, Default, Debug, MutableModel)]
struct Address {
    city: String,
}

#[derive(Clone, PartialEq, Default, Debug, MutableModel)]
struct Guest {
    #[mutekt(key)]
    id: u32,
    nickname: String,
}

#[derive(Clone, PartialEq, Default, Debug)]
struct Stars(u8);

#[derive(Clone, PartialEq, Default, Debug, MutableModel)]
struct Booking {
    /// As on your passport.
    #[mutekt(label = "Full name")]
    name: String,
    #[mutekt(range = 0..=10)]
    nights: u8,
    has_car: bool,
    meal: Meal,
    #[mutekt(multiline)]
    wishes: String,
    #[mutekt(secret)]
    pin: String,
    #[mutekt(read_only)]
    reference: String,
    #[mutekt(skip)]
    internal: u32,
    budget: Option<f64>,
    home: Address,
    guests: List<Guest>,
    tags: Vec<String>,
    stars: Stars,
}

const NIGHTS: (Role, &str) = (Role::TextInput, "Nights");

fn booking_form() -> Form<Booking> {
    let booking = MutableBooking::default();
    let form = Form::new(&booking);
    form.check(&booking.name, |name| {
        if name.is_empty() {
            Err("Enter a name".into())
        } else {
            Ok(())
        }
    });
    form
}

fn booking_screen<'a>(form: &'a Form<Booking>, sent: &'a RefCell<Vec<Booking>>) -> Screen<'a> {
    Screen::new(|ui| {
        sent.borrow_mut()
            .extend(ui.form(form).inner.map(|booking| (*booking).clone()))
    })
}

#[test]
fn leave_a_field_empty_submit_mend_it_submit_and_reset() {
    let (form, sent) = (booking_form(), RefCell::default());
    let mut screen = booking_screen(&form, &sent);
    screen.click("Submit");
    assert_eq!(screen.problem("Full name").as_deref(), Some("Enter a name"));
    assert!(sent.borrow().is_empty());
    screen.type_text("Ada");
    screen.press(Key::Enter);
    assert_eq!(
        sent.take(),
        [Booking {
            name: "Ada".into(),
            ..Booking::default()
        }]
    );
    screen.click("Reset");
    assert_eq!(
        (
            screen.text("Full name").as_str(),
            screen.problem("Full name")
        ),
        ("", None)
    );
}

#[test]
fn each_kind_of_field_gets_a_working_control() {
    let (form, sent) = (booking_form(), RefCell::default());
    let mut screen = booking_screen(&form, &sent);
    assert!(!form.is_dirty().get());
    screen.retype("Full name", "Ada");
    screen.click((Role::Slider, "Nights"));
    screen.click("Has car");
    screen.click("Meal");
    screen.click("No meat");
    screen.retype((Role::MultilineTextInput, "Wishes"), "Quiet");
    screen.press(Key::Enter);
    screen.retype((Role::PasswordInput, "Pin"), "1234");
    screen.click("Budget");
    screen.retype((Role::TextInput, "Budget"), "99,5");
    screen.retype("City", "Leeds");
    screen.click("Submit");
    let expected = Booking {
        name: "Ada".into(),
        nights: 5,
        has_car: true,
        meal: Meal::Vegetarian,
        wishes: "Quiet\n".into(),
        pin: "1234".into(),
        budget: Some(99.5),
        home: Address {
            city: "Leeds".into(),
        },
        ..Booking::default()
    };
    assert_eq!(sent.take(), [expected]);
}

#[test]
fn attributes_give_help_and_lock_or_hide_fields() {
    let (form, sent) = (booking_form(), RefCell::default());
    let mut screen = booking_screen(&form, &sent);
    assert_eq!(
        screen.node("Full name").description().as_deref(),
        Some("As on your passport.")
    );
    assert!(screen.node("Reference").is_disabled() && !screen.shows("Internal"));
    screen.retype("Reference", "x");
    assert!(!form.is_dirty().get());
}

#[test]
fn a_number_out_of_range_is_an_error_and_is_not_clamped() {
    let (form, sent) = (booking_form(), RefCell::default());
    let mut screen = booking_screen(&form, &sent);
    screen.retype("Full name", "Ada");
    screen.retype(NIGHTS, "11");
    screen.click("Submit");
    assert!(screen.problem(NIGHTS).is_some() && screen.node(NIGHTS).is_focused());
    assert_eq!((form.model().nights.get(), sent.take().len()), (11, 0));
}

#[test]
fn rows_are_added_edited_and_removed_and_their_keys_are_read_only() {
    let (form, sent) = (booking_form(), RefCell::default());
    let (booking, mut screen) = (form.model(), booking_screen(&form, &sent));
    screen.click("Add: Guests");
    screen.retype("Nickname", "Bo");
    assert!(screen.node("Id").is_disabled());
    screen.click("Add: Guests");
    assert_eq!(
        booking
            .guests
            .get()
            .iter()
            .map(|guest| guest.nickname.as_str())
            .collect::<Vec<_>>(),
        ["Bo", ""]
    );
    screen.click("Remove: Guests 1");
    assert_eq!(
        (booking.guests.get().len(), screen.text("Nickname").as_str()),
        (1, "")
    );

    for tag in ["1", "2"] {
        screen.click("Add: Tags");
        screen.retype(format!("Tags {tag}").as_str(), tag);
    }
    screen.click("Remove: Tags 1");
    assert_eq!(booking.tags.get(), ["2"]);
}

#[test]
fn an_error_on_a_list_or_on_the_whole_model_is_shown() {
    let (form, sent) = (booking_form(), RefCell::default());
    form.check(&form.model().guests, |guests| {
        if guests.is_empty() {
            Err("Add a guest".into())
        } else {
            Ok(())
        }
    });
    let mut screen = booking_screen(&form, &sent);
    screen.retype("Full name", "Ada");
    screen.click("Submit");
    assert!(screen.shows("Add a guest") && screen.node("Add: Guests").is_focused());
    form.set_error(form.model(), "The server is down");
    screen.settle();
    assert!(screen.shows("The server is down"));
}

#[test]
fn the_user_supplies_a_control_for_a_field_or_a_type_and_handles_the_submit() {
    let (form, submits, changes) = (booking_form(), Tally::default(), Tally::default());
    let booking = form.model();
    let mut screen = Screen::new(|ui| {
        let view = FormView::new(&form)
            .control_for(&booking.nights, |ui, nights| {
                ui.add(nights.radio(7, "A week"))
            })
            .control_for_type::<Stars>(|ui, stars| {
                ui.bind(stars, |ui, stars| {
                    ui.add(egui::DragValue::new(&mut stars.0))
                })
            });
        changes.add_if_changed(
            view.submit_label("Book")
                .on_submit(|| submits.add())
                .show(ui)
                .response,
        );
    });
    screen.click("A week");
    screen.retype("Stars", "4");
    screen.click("Book");
    assert_eq!(
        (
            booking.nights.get(),
            booking.stars.get(),
            submits.get(),
            changes.get()
        ),
        (7, Stars(4), 1, 2)
    );
}

#[test]
fn the_buttons_are_off_while_a_submit_runs() {
    let (form, sent) = (booking_form(), RefCell::default());
    let mut screen = booking_screen(&form, &sent);
    screen.retype("Full name", "Ada");
    let submission = form.begin_submit().unwrap();
    screen.settle();
    assert!(screen.node("Submit").is_disabled());
    drop(submission);
    screen.settle();
    assert!(!screen.node("Submit").is_disabled());
}

#[test]
fn a_submit_waits_for_an_async_check_and_happens_once_if_that_passes() {
    #[derive(Clone, PartialEq, Default, MutableModel)]
    struct User {
        name: String,
    }

    let (scope, user) = (Scope::new(), MutableUser::default());
    let (form, answered) = (Form::new(&user), Mutable::from_value(String::new()));
    let server = answered.clone();
    form.check_async(&scope, &user.name, move |name| {
        let is_free = name != "root";
        let answer = server.wait_for(move |answered| *answered == name);
        async move {
            answer.await.unwrap();
            is_free.then_some(()).ok_or("Taken".into())
        }
    });
    let sent = RefCell::new(Vec::new());
    let mut screen = Screen::new(|ui| {
        let valid = ui.form(&form).inner;
        sent.borrow_mut()
            .extend(valid.map(|user| user.name.clone()));
    });
    for (name, expected) in [("root", &[][..]), ("ada", &["ada"])] {
        screen.retype("Name", name);
        screen.click("Submit");
        assert!(sent.borrow().is_empty() && screen.node("Submit").is_disabled());

        answered.set(name.into());
        screen.wait_until(|screen| !screen.node("Submit").is_disabled());
        assert_eq!(*sent.borrow(), expected);
        assert_eq!(screen.node("Name").is_focused(), expected.is_empty());
    }
}
