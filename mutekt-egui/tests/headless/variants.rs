use std::net::IpAddr;

use egui::{Key, Role, ViewportId};
use mutekt_core::prelude::*;
use mutekt_egui::prelude::*;

use crate::screen::{Screen, on_worker};

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
enum Delivery {
    #[default]
    Collect,
    Post {
        city: String,
    },
    Locker {
        #[mutekt(range = 1..)]
        number: u8,
        #[mutekt(secret)]
        code: String,
    },
    Download(IpAddr),
}

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Order {
    delivery: Delivery,
}

fn post(city: &str) -> Delivery {
    Delivery::Post { city: city.into() }
}

fn choose(screen: &mut Screen, variant: &str) {
    screen.click((Role::ComboBox, "Delivery"));
    screen.click(variant);
}

#[test]
fn a_variants_fields_are_edited_and_a_workers_switch_is_shown() {
    let delivery = post("").mutable();
    let mut screen = Screen::new(|ui| {
        ui.match_variant(&delivery, |ui, variant| match variant {
            DeliveryVariant::Post { city } => ui.add(city.text_edit()).accessible_name("City"),
            _ => ui.label("No address"),
        })
    });
    screen.retype("City", "Leeds");
    assert_eq!(delivery.get(), post("Leeds"));

    on_worker(|| delivery.set(Delivery::Collect));
    screen.settle();
    assert!(screen.shows("No address") && !screen.shows("City"));

    delivery.set(post("York"));
    screen.settle();
    assert_eq!(screen.text("City"), "York");
}

#[test]
fn a_field_that_is_not_shown_asks_for_no_repaint() {
    let delivery = post("Leeds").mutable();
    let shown = delivery.as_state_flow();
    let screen = Screen::new(|ui| ui.match_variant(&shown, |_, _| ()));
    delivery.set(post("York"));
    assert!(!screen.is_due(ViewportId::ROOT));
    delivery.set(Delivery::Collect);
    assert!(screen.is_due(ViewportId::ROOT));
}

#[test]
fn half_typed_text_does_not_pass_to_another_variants_box() {
    #[derive(Clone, Debug, PartialEq, MutableModel)]
    enum Limit {
        Days(u8),
        Items(u8),
    }
    let limit = Limit::Days(1).mutable();
    let mut screen = Screen::new(|ui| {
        ui.match_variant(&limit, |ui, variant| {
            let (LimitVariant::Days(count) | LimitVariant::Items(count)) = variant;
            ui.add(count.text_edit()).accessible_name("Count")
        })
    });
    screen.retype("Count", "2x");
    limit.set(Limit::Items(9));
    screen.settle();
    screen.type_text("5");
    assert_eq!(
        (screen.text("Count"), limit.get()),
        ("9".into(), Limit::Items(9))
    );
}

#[test]
fn a_generated_enum_keeps_what_was_typed_and_drops_the_errors_of_a_variant_that_was_left() {
    let order = MutableOrder::default();
    let form = Form::new(&order);
    let mut screen = Screen::new(|ui| ui.form(&form));
    choose(&mut screen, "Post");
    screen.retype((Role::TextInput, "City"), "Leeds");

    choose(&mut screen, "Locker");
    screen.node((Role::PasswordInput, "Code"));
    screen.click("Submit");
    let number = (Role::TextInput, "Number");
    assert_eq!(screen.problem(number).as_deref(), Some("Enter 1 or more"));
    screen.retype(number, "300");

    choose(&mut screen, "Post");
    assert_eq!(screen.text((Role::TextInput, "City")), "Leeds");
    assert_eq!(form.submit().unwrap().delivery, post("Leeds"));
}

#[test]
fn a_variant_that_the_form_cannot_make_is_listed_once_the_program_sets_it() {
    let order = MutableOrder::default();
    let form = Form::new(&order);
    let mut screen = Screen::new(|ui| ui.form(&form));
    screen.click((Role::ComboBox, "Delivery"));
    assert!(screen.shows("Locker") && !screen.shows("Download"));
    screen.press(Key::Escape);

    let download = Delivery::Download([10, 0, 0, 1].into());
    order.delivery.set(download.clone());
    screen.settle();
    choose(&mut screen, "Collect");
    choose(&mut screen, "Download");
    assert_eq!(order.delivery.get(), download);
}
