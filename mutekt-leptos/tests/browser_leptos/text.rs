use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;
use wasm_bindgen_test::wasm_bindgen_test;

use crate::page::*;

/// Upper-cases letters, and refuses any text with a digit.
fn strict(text: &Mutable<String>) -> Binding<String> {
    let target = text.clone();
    text.with_setter(move |typed: String| {
        if !typed.contains(|c: char| c.is_ascii_digit()) {
            target.set(typed.to_uppercase());
        }
    })
}

#[wasm_bindgen_test]
async fn boxes_on_one_field_agree_after_every_edit() {
    let (text, bound) = state("a".to_owned());
    let page =
        mount(move || view! { <input {..bound.bind_text()}/> <textarea {..bound.bind_text()}/> })
            .await;
    let (input, area) = (page.find("input"), page.find("textarea"));
    let all = || [text.get(), input.value(), area.value()];

    assert_eq!(all(), ["a"; 3]);
    input.retype("<b>");
    assert_eq!(all(), ["<b>"; 3]);
    area.retype(" c ");
    assert_eq!(all(), [" c "; 3]);
    text.set("d".into());
    assert_eq!(all(), ["d"; 3]);
}

#[wasm_bindgen_test]
async fn a_corrected_or_refused_edit_shows_the_model_and_keeps_the_caret() {
    let (text, bound) = state("A😀D".to_owned());
    let page = mount(move || view! { <input {..strict(&bound).bind_text()}/> }).await;
    let input = page.find("input");

    input.put_caret(3);
    input.type_text("b1ß");
    assert_eq!((input.value(), input.caret()), ("A😀BSSD".into(), 6));
    assert_eq!(text.get(), "A😀BSSD");
}

#[wasm_bindgen_test]
async fn leptos_own_bind_shows_a_correction_and_a_refusal() {
    let (text, bound) = state(String::new());
    let page = mount(move || {
        let signal = strict(&bound).rw_signal();
        view! { <input bind:value=signal/> }
    })
    .await;
    for (typed, shown) in [("a", "A"), ("1", "A"), ("b", "AB")] {
        page.find("input").type_text(typed);
        settle().await;
        assert_eq!([page.find("input").value(), text.get()], [shown; 2]);
    }
}

#[wasm_bindgen_test]
async fn the_caret_stays_when_the_model_changes_the_text_after_it() {
    let (text, bound) = state("abcd".to_owned());
    let page = mount(move || view! { <textarea {..bound.bind_text()}/> }).await;
    let area = page.find("textarea");

    area.put_caret(2);
    text.set("abcd and more".into());
    assert_eq!(area.caret(), 2);
    text.set("> abcd and more".into());
    assert_eq!(area.caret(), 4);
}

#[wasm_bindgen_test]
async fn the_users_own_handler_sees_the_model_already_written() {
    let ((_, bound), (seen, log)) = (state(String::new()), state(String::new()));
    let page = mount(move || {
        let binding = bound.bind_text();
        view! { <input class="mine" on:input=move |_| log.set(bound.get()) {..binding}/> }
    })
    .await;
    page.find(".mine").type_text("hi");
    assert_eq!(seen.get(), "hi");
}

#[wasm_bindgen_test]
async fn autofill_reaches_the_model_once_whichever_events_it_sends() {
    let (sets, log) = state(Vec::new());
    let page = mount(move || {
        let last = log.map(|sets: &Vec<String>| sets.last().cloned().unwrap_or_default());
        let binding = last.with_setter(move |text| log.update(|sets| sets.push(text)));
        view! { <input {..binding.bind_text()}/> }
    })
    .await;
    page.find("input").fill("a", &["input", "change", "blur"]);
    page.find("input").fill("b", &["change"]);
    page.find("input").fill("c", &["input"]);
    assert_eq!(sets.get(), ["a", "b", "c"]);
}

#[wasm_bindgen_test]
async fn on_change_the_model_waits_until_the_box_is_left() {
    let (text, bound) = state(String::new());
    let page = mount(move || view! { <input {..bound.bind_text().commit_on_change()}/> }).await;

    page.find("input").type_text("later");
    assert_eq!(text.get(), "");
    page.find("input").blur();
    assert_eq!(text.get(), "later");
}

#[wasm_bindgen_test]
async fn showing_a_value_that_the_box_cannot_hold_does_not_change_it() {
    let (text, bound) = state("two\r\nlines".to_owned());
    let page =
        mount(move || view! { <input {..bound.bind_text()}/> <textarea {..bound.bind_text()}/> })
            .await;
    for control in page.all("input, textarea") {
        control.click();
        control.blur();
    }
    assert_eq!(text.get(), "two\r\nlines");
}

#[wasm_bindgen_test]
async fn dates_colours_and_other_types_are_bound() {
    let ((date, bound_date), (color, bound_color)) = (state(None::<String>), state([0, 128, 255]));
    let (host, bound_host) = state(std::net::Ipv4Addr::LOCALHOST);
    let page = mount(move || {
        view! {
            <input type="date" {..bound_date.bind_text()}/>
            <input type="color" {..bound_color.bind_color()}/>
            <input id="host" {..bound_host.bind_text()}/>
        }
    })
    .await;
    assert_eq!(page.find("[type=color]").value(), "#0080ff");

    page.find("[type=date]").pick("2024-02-29");
    page.find("[type=color]").pick("#01020a");
    page.find("#host").retype("127.0.0.2");
    assert_eq!(date.get().as_deref(), Some("2024-02-29"));
    assert_eq!(
        (color.get(), host.get().octets()),
        ([1, 2, 10], [127, 0, 0, 2])
    );
    page.find("[type=date]").pick("");
    assert_eq!(date.get(), None);
}
