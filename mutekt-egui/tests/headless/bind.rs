use std::cell::Cell;

use egui::accesskit::{Action, ActionData};
use egui::{DragValue, Role, Vec2, vec2};
use mutekt_core::prelude::*;
use mutekt_egui::prelude::*;

use crate::screen::{Screen, Tally, on_worker};

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Address {
    street: String,
    city: String,
}

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Contact {
    name: String,
    visits: u32,
    address: Address,
    position: Vec2,
    weight: f64,
}

#[test]
fn bind_edits_a_field_with_a_plain_widget_and_returns_the_closures_result() {
    let (contact, changes) = (MutableContact::default(), Tally::default());
    let mut screen = Screen::new(|ui| {
        let response = ui.bind(&contact.name, |ui, name: &mut String| {
            ui.text_edit_singleline(name)
        });
        changes.add_if_changed(response.accessible_name("Name"));
    });
    screen.retype("Name", "Ada");
    assert_eq!((contact.name.get().as_str(), changes.get()), ("Ada", 3));
    on_worker(|| contact.name.set("Grace".into()));
    screen.settle();
    assert_eq!(screen.text("Name"), "Grace");
}

#[test]
fn a_workers_write_to_another_field_in_the_same_frame_survives() {
    let contact = MutableContact::default();
    let mut screen = Screen::new(|ui| {
        ui.bind(&contact, |ui, copy| {
            if ui
                .text_edit_singleline(&mut copy.address.street)
                .accessible_name("Street")
                .changed()
            {
                on_worker(|| {
                    contact.visits.update(|visits| *visits += 1);
                    contact.address.city.update(|city| city.push('x'));
                });
            }
        });
    });
    screen.retype("Street", "Elm");
    assert_eq!(contact.address.street.get(), "Elm");
    assert_eq!(
        (contact.visits.get(), contact.address.city.get().as_str()),
        (3, "xxx")
    );
}

#[test]
fn several_fields_changed_in_one_closure_are_one_commit() {
    let (contact, commits) = (MutableContact::default(), Tally::default());
    let counter = commits.clone();
    let _subscription = contact.observe(move |_| counter.add());
    let mut screen = Screen::new(|ui| {
        ui.bind(&contact, |ui, contact| {
            if ui.button("Fill").clicked() {
                (contact.name, contact.address.city) = ("Ada".into(), "London".into());
            }
        });
    });
    screen.click("Fill");
    assert_eq!(
        (commits.get(), contact.address.city.get().as_str()),
        (2, "London")
    );
}

#[test]
fn a_change_made_with_no_input_is_committed_and_shown() {
    let (contact, is_due) = (MutableContact::default(), Cell::new(false));
    let mut screen = Screen::new(|ui| {
        ui.label(ui.watch(&contact.visits).to_string());
        ui.bind(&contact, |_, contact| {
            contact.visits += u32::from(is_due.take())
        });
    });
    is_due.set(true);
    screen.send([]);
    assert!(screen.shows("1"));
}

#[test]
fn a_value_that_never_equals_itself_is_not_written_and_the_window_stays_idle() {
    let position = Mutable::from_value(vec2(f32::NAN, 1.0));
    let contact = Contact {
        position: position.get(),
        weight: f64::NAN,
        ..Contact::default()
    }
    .mutable();
    let writes = Tally::default();
    let (lone, whole) = (writes.writes_to(&position), writes.writes_to(&contact));
    let mut screen = Screen::new(|ui| {
        ui.bind(&lone, |ui, position| ui.label(format!("{position:?}")));
        ui.bind(&whole, |_, _| ());
        ui.bind(&contact.position, |_, _| ());
        ui.button("Elsewhere")
    });
    screen.click("Elsewhere");
    assert_eq!((screen.settle(), writes.get()), (0, 0));
}

#[test]
fn the_user_can_still_edit_a_value_that_never_equals_itself() {
    let contact = Contact {
        position: vec2(f32::NAN, 1.0),
        ..Contact::default()
    }
    .mutable();
    let mut screen = Screen::new(|ui| {
        ui.bind(&contact, |ui, contact| {
            ui.add(DragValue::new(&mut contact.position.y))
                .accessible_name("Y")
        })
    });
    screen.request(
        (Role::SpinButton, "Y"),
        Action::SetValue,
        Some(ActionData::NumericValue(3.0)),
    );
    assert_eq!(contact.position.get().y, 3.0);
    screen.retype("Y", "25");
    assert_eq!(contact.position.get().y, 25.0);
}

#[test]
fn a_setter_may_correct_or_refuse_what_bind_commits() {
    let name = Mutable::from_value(String::new());
    let target = name.clone();
    let binding = name.with_setter(move |text| {
        if text.len() <= 2 {
            target.set(text.to_uppercase());
        }
    });
    let mut screen = Screen::new(|ui| {
        ui.bind(&binding, |ui, name| {
            ui.text_edit_singleline(name).accessible_name("Name")
        })
    });
    screen.retype("Name", "abc");
    assert_eq!(
        (screen.text("Name"), name.get()),
        ("AB".into(), "AB".into())
    );
}

#[test]
fn binds_nest_and_the_closure_may_write_the_model_itself() {
    let contact = MutableContact::default();
    let mut screen = Screen::new(|ui| {
        ui.bind(&contact, |ui, outer| {
            ui.bind(&contact.address, |ui, address| {
                if ui.button("All").clicked() {
                    (outer.name, address.city) = ("Ada".into(), "London".into());
                    contact.visits.set(2);
                }
            });
        });
    });
    screen.click("All");
    let contact = contact.get();
    assert_eq!(
        (
            contact.name.as_str(),
            contact.address.city.as_str(),
            contact.visits
        ),
        ("Ada", "London", 2)
    );
}

#[test]
fn an_edit_that_the_fields_own_equality_ignores_is_still_stored() {
    #[derive(Clone, PartialEq, MutableModel)]
    struct Tag {
        #[mutekt(eq = same_letters)]
        name: String,
    }
    #[expect(clippy::ptr_arg)]
    fn same_letters(a: &String, b: &String) -> bool {
        a.eq_ignore_ascii_case(b)
    }

    let tag = Tag { name: "a".into() }.mutable();
    let mut screen = Screen::new(|ui| {
        ui.bind(&tag, |ui, tag| {
            ui.text_edit_singleline(&mut tag.name)
                .accessible_name("Plain")
        });
        ui.add(tag.name.text_edit()).accessible_name("Bound")
    });
    screen.retype("Plain", "A");
    assert_eq!(
        (tag.name.get(), screen.text("Bound")),
        ("A".into(), "A".into())
    );
    screen.retype("Bound", "a");
    assert_eq!(
        (tag.name.get(), screen.text("Plain")),
        ("a".into(), "a".into())
    );
}
