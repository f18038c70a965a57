use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_core::text::{Codec, Locale, Message};
use mutekt_leptos::{prelude::*, provide_locale};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::page::*;

#[wasm_bindgen_test]
async fn separators_are_for_text_boxes_and_never_for_what_the_browser_reads() {
    let (number, shown) = state(1234.5);
    let page = mount(move || {
        provide_locale(Locale::new().separators(',', '.'));
        view! {
            <input id="text" {..shown.bind_text()}/>
            <input id="number" {..shown.bind_text()} type="number"/>
            <input id="range" type="range" max="5000" step="any" {..shown.bind_text()}/>
            <input id="unit" type="number" {..shown.bind_text_with(Codec::fixed(3).with_suffix(" kg"))}/>
            <select {..shown.bind_text()}><option>"1234.5"</option><option>"2.500"</option></select>
        }
    })
    .await;
    let values = || Vec::from_iter(page.all("input, select").iter().map(Node::value));
    assert_eq!(
        values(),
        ["1.234,5", "1234.5", "1234.5", "1234.500", "1234.5"]
    );

    page.find("#text").retype("1.000");
    assert_eq!(number.get(), 1000.0);
    for (css, text, value) in [
        ("#number", "1.125", 1.125),
        ("#range", "3.125", 3.125),
        ("select", "2.500", 2.5),
    ] {
        page.find(css).pick(text);
        assert_eq!(number.get(), value);
    }
}

#[wasm_bindgen_test]
async fn every_text_of_a_generated_form_goes_through_the_translator() {
    #[derive(Clone, PartialEq, Default, FormValue)]
    enum Meal {
        #[default]
        Lunch,
    }
    #[derive(Clone, PartialEq, Default, MutableModel)]
    struct Party {
        /// At most nine.
        seats: Vec<u8>,
        meal: Meal,
    }
    let page = mount(move || {
        provide_locale(Locale::new().wording(|message| Some(message.to_string().to_uppercase())));
        view! { <AutoForm form=&Form::new(&MutableParty::default())/> }
    })
    .await;
    page.find(".mutekt-add").click();
    settle().await;
    page.find("input").retype("x");
    page.find(".mutekt-submit").click();
    settle().await;
    assert_eq!(
        page.find("form").text(),
        "SEATSSEATS 1ENTER A NUMBERREMOVEADDAT MOST NINE.MEALLUNCHSUBMITRESET"
    );
    assert_eq!(
        page.find(".mutekt-add").attribute("aria-label").unwrap(),
        "ADD: SEATS"
    );
}

#[wasm_bindgen_test]
async fn what_the_browser_cannot_read_is_refused_in_the_locales_words() {
    let (_, number) = state(5);
    let page = mount(move || {
        provide_locale(
            Locale::new().wording(|it| (it == Message::NotANumber).then(|| "Zahl!".into())),
        );
        let binding = number.bind_text();
        view! { <p>{binding.problem()}</p> <input type="number" {..binding}/> }
    })
    .await;
    page.find("input").retype("-");
    settle().await;
    assert_eq!(page.find("p").text(), "Zahl!");
}

#[wasm_bindgen_test]
async fn a_required_select_refuses_none_in_the_locales_words() {
    let (_, floor) = state(None::<u8>);
    let page = mount(move || {
        provide_locale(Locale::new().wording(|it| Some(it.to_string().to_uppercase())));
        let binding = floor.bind_select_with([Some(1), None], |floor| format!("{floor:?}"));
        view! { <select required {..binding}/> }
    })
    .await;
    let message = page.find("select").run("return el.validationMessage");
    assert_eq!(message.as_string().unwrap(), "CHOOSE AN OPTION");
}
