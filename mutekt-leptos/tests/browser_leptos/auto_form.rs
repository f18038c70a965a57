use std::net::Ipv4Addr;

use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;
use wasm_bindgen_test::wasm_bindgen_test;

use crate::page::*;

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Party {
    /// Goes on the <card>.
    title: String,
    #[mutekt(multiline)]
    notes: String,
    #[mutekt(range = 0..=10, label = "Loudness")]
    volume: u8,
    outdoors: bool,
    meal: Meal,
    budget: Option<f64>,
    guests: List<Guest>,
    #[mutekt(secret)]
    door_code: String,
    #[mutekt(read_only)]
    confirmed: bool,
    #[mutekt(skip)]
    internal: u8,
}

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Guest {
    #[mutekt(key)]
    id: u32,
    name: String,
}

#[derive(Clone, Debug, PartialEq, Default, FormValue)]
enum Meal {
    #[default]
    Lunch,
    Dinner,
}

/// The model, what has been submitted, and the page.
async fn party() -> (MutableParty, Mutable<Vec<Party>>, Page) {
    let (party, (submitted, log)) = (MutableParty::default(), state(Vec::new()));
    let form = Form::new(&party);
    let named = |name: &String| {
        if name.is_empty() {
            Err("Enter a name".into())
        } else {
            Ok(())
        }
    };
    form.check(&party.title, named);
    form.check_each(
        &party.guests,
        |guest| &guest.name,
        move |guest: &Guest| named(&guest.name),
    );
    let keep = move |valid: Snapshot<Party>| log.update(|log| log.push((*valid).clone()));
    (
        party,
        submitted,
        mount(move || view! { <AutoForm form=&form on_valid=keep/> }).await,
    )
}

async fn press(page: &Page, css: &str) {
    page.find(css).click();
    settle().await;
}

#[wasm_bindgen_test]
async fn the_attributes_shape_the_screen() {
    let (_, _, page) = party().await;
    let labels = [
        "Title",
        "Notes",
        "Loudness",
        "Outdoors",
        "Meal",
        "Budget",
        "Guests",
        "Door code",
        "Confirmed",
    ];
    assert_eq!(page.texts(".mutekt-label"), labels);
    assert_eq!(page.texts(".mutekt-help"), ["Goes on the <card>."]);
    for css in [
        "textarea[name=notes]",
        "[type=range][max='10']",
        "[name=door_code][type=password]",
        ":disabled",
    ] {
        assert_eq!(page.all(css).len(), 1, "{css}");
    }
}

#[wasm_bindgen_test]
async fn an_empty_field_is_refused_then_mended_submitted_and_reset() {
    let (party, submitted, page) = party().await;
    press(&page, ".mutekt-submit").await;
    assert!(page.find("[name=title]").has_focus() && submitted.get().is_empty());
    assert_eq!(
        page.find(".mutekt-text .mutekt-error").text(),
        "Enter a name"
    );

    page.find("[name=title]").type_text("Picnic");
    page.find("[type=range]").pick("7");
    page.find("select").pick("Dinner");
    press(&page, ".mutekt-toggle input").await;
    press(&page, ".mutekt-optional input").await;
    page.find("[aria-label=Budget][type=text]").retype("12,5");
    press(&page, ".mutekt-submit").await;
    let expected = Party {
        title: "Picnic".into(),
        volume: 7,
        meal: Meal::Dinner,
        outdoors: true,
        budget: Some(12.5),
        ..Party::default()
    };
    assert_eq!(submitted.get(), [expected]);

    press(&page, ".mutekt-reset").await;
    assert_eq!(
        (party.get(), page.find("[name=volume]").value()),
        (Party::default(), "0".into())
    );
    assert!(page.all("[aria-invalid], input:checked").is_empty());
}

#[wasm_bindgen_test]
async fn a_number_out_of_range_is_an_error_and_is_not_clamped() {
    let (party, _, page) = party().await;
    page.find("[name=title]").type_text("Picnic");
    page.find("[name=volume]").retype("11");
    press(&page, ".mutekt-submit").await;
    assert!(page.find("[name=volume][aria-invalid]").has_focus());
    assert_eq!(party.volume.get(), 11);
}

#[wasm_bindgen_test]
async fn rows_are_added_and_removed_with_their_errors_and_the_focus_is_not_lost() {
    let (party, submitted, page) = party().await;
    page.find("[name=title]").type_text("Picnic");
    press(&page, ".mutekt-add").await;
    press(&page, ".mutekt-add").await;
    assert!(page.find("[name='guests[1].name']").has_focus());
    assert_eq!(page.all("[name$='.id'][readonly]").len(), 2);

    page.find("[name='guests[1].name']").type_text("Kim");
    press(&page, ".mutekt-submit").await;
    assert!(page.find("[name='guests[0].name']").has_focus() && submitted.get().is_empty());

    press(&page, ".mutekt-remove").await;
    assert!(page.find(".mutekt-add").has_focus());
    assert_eq!(page.texts(".mutekt-item legend"), ["Guests 1"]);
    press(&page, ".mutekt-submit").await;
    assert_eq!(
        (
            submitted.get().len(),
            party.guests.get().to_vec()[0].name.as_str()
        ),
        (1, "Kim")
    );
}

#[wasm_bindgen_test]
async fn the_user_supplies_controls_by_field_and_by_type() {
    #[derive(Clone, PartialEq)]
    struct Firmware;
    #[derive(Clone, PartialEq, MutableModel)]
    struct Device {
        name: String,
        address: Ipv4Addr,
        firmware: Firmware,
    }
    let device = Device {
        name: String::new(),
        address: Ipv4Addr::LOCALHOST,
        firmware: Firmware,
    }
    .mutable();
    let form = Form::new(&device);
    let controls = FormControls::new()
        .control_for(
            &device.name,
            |name| view! { <input id="name" {..name.bind_text()}/> },
        )
        .control_for_type(
            |address: Mutable<Ipv4Addr>| view! { <input id="ip" {..address.bind_text()}/> },
        );
    let shown = form.clone();
    let page = mount(move || view! { <AutoForm form=&shown controls buttons=false/> }).await;

    page.find("#name").type_text("Router");
    page.find("#ip").retype("127.0.0.9");
    assert_eq!(
        (device.name.get(), device.address.get().octets()[3]),
        ("Router".into(), 9)
    );
    assert_eq!(page.texts("output, button"), ["This cannot be edited here"]);

    form.set_error(form.model(), "The server is down");
    settle().await;
    assert_eq!(page.find("[role=alert]").text(), "The server is down");
}

#[wasm_bindgen_test]
async fn a_submit_waits_for_an_async_check_and_happens_once_if_that_passes() {
    let (scope, (submitted, log)) = (Scope::new(), state(Vec::new()));
    let (guest, answered) = (MutableGuest::default(), Mutable::from_value(String::new()));
    let (form, server) = (Form::new(&guest), answered.clone());
    form.check_async(&scope, &guest.name, move |name| {
        let is_free = name != "root";
        let answer = server.wait_for(move |answered| *answered == name);
        async move {
            answer.await.unwrap();
            is_free.then_some(()).ok_or("Taken".into())
        }
    });
    let keep = move |valid: Snapshot<Guest>| log.update(|log| log.push(valid.name.clone()));
    let page = mount(move || view! { <AutoForm form=&form on_valid=keep/> }).await;

    for (name, expected) in [("root", &[][..]), ("ada", &["ada"])] {
        page.find("[name=name]").retype(name);
        press(&page, ".mutekt-submit").await;
        press(&page, ".mutekt-submit").await;
        assert!(submitted.get().is_empty() && page.find(".mutekt-submit").is("[aria-disabled]"));

        answered.set(name.into());
        settle().await;
        assert_eq!(submitted.get(), expected);
        assert_eq!(page.find("[name=name]").has_focus(), expected.is_empty());
        assert!(page.all("[aria-disabled]").is_empty());
    }
}
