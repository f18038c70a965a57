use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;
use wasm_bindgen_test::wasm_bindgen_test;

use crate::page::*;

#[derive(Clone, Debug, PartialEq, MutableModel)]
struct Order {
    name: String,
    count: u8,
    size: u8,
    extras: Vec<u8>,
}

fn first() -> Order {
    Order {
        name: "Ada".into(),
        count: 2,
        size: 3,
        extras: vec![1],
    }
}

/// An order whose every control has been edited, and whose count is not a number.
async fn edited(on_reset: fn(&MutableOrder, web_sys::Event)) -> (MutableOrder, Page) {
    let (order, o) = state(first());
    let handled = order.clone();
    let page = mount(move || {
        view! {
            <form on:reset=move |event| on_reset(&handled, event)>
                <input id="name" {..o.name.bind_text()}/>
                <input id="count" {..o.count.bind_text()}/>
                <input type="checkbox" {..o.extras.bind_checkbox_in(1)}/>
                <input type="checkbox" {..o.extras.bind_checkbox_in(2)}/>
                <select {..o.size.bind_select(1..=3)}/>
                <button type="reset"/>
            </form>
        }
    })
    .await;
    page.find("#name").retype("Grace");
    page.find("#count").retype("x");
    page.all("[type=checkbox]").iter().for_each(Node::click);
    page.find("select").pick("2");
    page.find("button").click();
    settle().await;
    (order, page)
}

fn values(page: &Page) -> [String; 3] {
    ["#name", "#count", "select"].map(|css| page.find(css).value())
}

#[wasm_bindgen_test]
async fn a_reset_button_brings_model_and_page_back_to_where_they_began() {
    let (order, page) = edited(|_, _| {}).await;
    assert_eq!(order.get(), first());
    assert_eq!(values(&page), ["Ada", "2", "3"]);
    assert_eq!(page.checked()[2..], [true, false]);
    assert!(page.all("[aria-invalid]").is_empty());
}

#[wasm_bindgen_test]
async fn a_cancelled_reset_changes_nothing() {
    let (order, page) = edited(|_, event| event.prevent_default()).await;
    assert_eq!(order.name.get(), "Grace");
    assert_eq!(values(&page), ["Grace", "x", "2"]);
}

#[wasm_bindgen_test]
async fn what_a_reset_handler_writes_is_kept() {
    let (order, page) = edited(|order, _| order.name.set("Guest".into())).await;
    assert_eq!(order.name.get(), "Guest");
    assert_eq!(values(&page), ["Guest", "2", "3"]);
}
