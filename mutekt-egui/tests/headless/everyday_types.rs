use std::net::IpAddr;
use std::path::PathBuf;
use std::time::Duration;

use egui::{Color32, Key, Pos2, Role, Vec2, pos2, vec2};
use mutekt_core::prelude::*;
use mutekt_egui::prelude::*;

use crate::screen::Screen;

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Server {
    flag: char,
    root: PathBuf,
    timeout: Duration,
    gateway: Option<IpAddr>,
    peers: Vec<IpAddr>,
}

fn text_box(label: &str) -> (Role, &str) {
    (Role::TextInput, label)
}

#[test]
fn a_generated_form_has_a_box_for_each_type_with_a_text_format() {
    let server = MutableServer::default();
    let form = Form::new(&server);
    let mut screen = Screen::new(|ui| ui.form(&form));
    for (label, text) in [
        ("Flag", "é"),
        ("Root", "/srv/www"),
        ("Gateway", "::1"),
        ("Timeout", "90s"),
    ] {
        screen.retype(text_box(label), text);
    }
    screen.click_outside();
    let typed = form.submit().unwrap();
    assert_eq!((typed.flag, typed.root.to_str()), ('é', Some("/srv/www")));
    assert!(typed.gateway.unwrap().is_loopback());
    assert_eq!(screen.text(text_box("Timeout")), "1m 30s");

    screen.retype(text_box("Timeout"), "5m 3");
    screen.click("Submit");
    assert!(
        screen
            .problem(text_box("Timeout"))
            .unwrap()
            .starts_with("Enter a duration")
    );
    screen.click("Reset");
    assert_eq!(screen.text(text_box("Timeout")), "0s");
}

#[test]
fn an_item_with_no_default_is_added_on_enter_and_by_a_click_on_submit() {
    let server = MutableServer::default();
    let (form, submitted) = (Form::new(&server), Mutable::from_value(None));
    let mut screen = Screen::new(|ui| {
        if let Some(valid) = ui.form(&form).inner {
            submitted.set(Some(valid.peers.len()));
        }
    });
    screen.retype("Add: Peers", "10.0.0.12");
    screen.press(Key::Enter);
    assert_eq!(screen.text(text_box("Peers 1")), "10.0.0.12");
    assert_eq!(
        (screen.text("Add: Peers"), submitted.get()),
        (String::new(), None)
    );

    screen.retype("Add: Peers", "10.0.0");
    screen.click("Submit");
    assert_eq!(submitted.get(), None);
    screen.retype("Add: Peers", "::1");
    screen.click("Submit");
    assert_eq!((server.peers.get().len(), submitted.get()), (2, Some(2)));
}

#[test]
fn a_text_edit_takes_a_path_and_a_duration() {
    let server = MutableServer::default();
    let mut screen = Screen::new(|ui| {
        ui.add(server.root.text_edit()).accessible_name("Root");
        ui.add(server.timeout.text_edit())
            .accessible_name("Timeout");
    });
    screen.retype("Root", "a/b");
    screen.retype("Timeout", "1h 30m");
    assert_eq!(
        (server.root.get(), server.timeout.get().as_secs()),
        ("a/b".into(), 5400)
    );
}

#[test]
fn eguis_own_types_get_their_widgets_and_an_unknown_one_shows_no_rust_path() {
    #[derive(Clone, PartialEq, Default)]
    struct Opaque;
    #[derive(Clone, PartialEq, Default, MutableModel)]
    struct Shape {
        fill: Color32,
        size: Vec2,
        anchor: Option<Pos2>,
        extra: Opaque,
    }
    let shape = MutableShape::default();
    let form = Form::new(&shape);
    let mut screen = Screen::new(|ui| ui.form(&form));
    screen.retype("Size y", "2.5");
    screen.click("Anchor");
    screen.retype("Anchor x", "-7");
    assert_eq!(
        (shape.size.get(), shape.anchor.get()),
        (vec2(0.0, 2.5), Some(pos2(-7.0, 0.0)))
    );
    screen.node((Role::ColorWell, "Fill"));
    assert!(screen.shows("This cannot be edited here"));
}

#[cfg(feature = "rust_decimal")]
#[test]
fn a_decimal_has_a_lenient_number_box() {
    #[derive(Clone, PartialEq, Default, MutableModel)]
    struct Line {
        price: rust_decimal::Decimal,
    }
    let line = MutableLine::default();
    let form = Form::new(&line);
    let mut screen = Screen::new(|ui| ui.form(&form));
    screen.retype(text_box("Price"), "12 345 678 901 234 567,01");
    assert_eq!(line.price.get().to_string(), "12345678901234567.01");
}

#[cfg(feature = "jiff")]
#[test]
fn a_date_is_typed_or_picked_and_the_last_date_has_no_calendar_to_panic() {
    use jiff::civil::{Date, date};

    #[derive(Clone, PartialEq, Default, MutableModel)]
    struct Invoice {
        due: Date,
    }
    let invoice = MutableInvoice::default();
    let form = Form::new(&invoice);
    let mut screen = Screen::new(|ui| ui.form(&form));
    screen.retype(text_box("Due"), "2024-2-9");
    assert_eq!(invoice.due.get(), date(2024, 2, 9));

    screen.type_text("x");
    for button in ["Choose a date: Due", "17", "Save"] {
        screen.click(button);
    }
    assert_eq!(screen.text(text_box("Due")), "2024-02-17");
    assert_eq!(form.submit().unwrap().due, date(2024, 2, 17));

    invoice.due.set(Date::MAX);
    screen.settle();
    screen.click("Choose a date: Due");
    assert!(!screen.shows("Save"));
}

#[cfg(feature = "chrono")]
#[test]
fn picking_a_date_leaves_the_time_alone() {
    #[derive(Clone, PartialEq, Default, MutableModel)]
    struct Call {
        start: chrono::NaiveDateTime,
    }
    let call = MutableCall::default();
    call.start
        .set("2024-02-09T08:30:15.000000007".parse().unwrap());
    let form = Form::new(&call);
    let mut screen = Screen::new(|ui| ui.form(&form));
    for button in ["Choose a date: Start", "17", "Save"] {
        screen.click(button);
    }
    assert_eq!(
        call.start.get().to_string(),
        "2024-02-17 08:30:15.000000007"
    );
}

#[cfg(all(feature = "jiff", feature = "rust_decimal"))]
#[test]
fn each_field_of_an_invoice_has_a_control() {
    use std::collections::HashMap;
    use std::path::PathBuf;
    use std::time::Duration;

    use jiff::civil::{Date, date};
    use rust_decimal::Decimal;
    use uuid::Uuid;

    #[derive(Clone, Debug, PartialEq, Default, MutableModel)]
    enum Payment {
        #[default]
        Cash,
        Transfer {
            days: u8,
        },
    }
    #[derive(Clone, Debug, PartialEq, Default, MutableModel)]
    struct Invoice {
        id: Uuid,
        due: Date,
        total: Decimal,
        scan: PathBuf,
        worked: Duration,
        extras: HashMap<String, Decimal>,
        payment: Payment,
    }
    let id = Uuid::from_u128(0x67e5_5044_10b1_426f_9247_bb68_0e5f_e0c8);
    let form = Form::new(&MutableInvoice::default());
    let mut screen = Screen::new(|ui| ui.form(&form));
    assert!(!screen.shows("This cannot be edited here"));
    for button in ["Payment", "Transfer", "Add: Extras"] {
        screen.click(button);
    }
    for (label, text) in [
        ("Id", &*id.to_string()),
        ("Due", "2030-02-28"),
        ("Total", "1 000,5"),
        ("Scan", "scans/7.pdf"),
        ("Worked", "1h 30m"),
        ("Key", "Post"),
        ("Value", "1,5"),
        ("Days", "30"),
    ] {
        screen.retype(text_box(label), text);
    }
    let expected = Invoice {
        id,
        due: date(2030, 2, 28),
        total: Decimal::new(10_005, 1),
        scan: "scans/7.pdf".into(),
        worked: Duration::from_secs(5400),
        extras: [("Post".into(), Decimal::new(15, 1))].into(),
        payment: Payment::Transfer { days: 30 },
    };
    assert_eq!(*form.submit().unwrap(), expected);
}
