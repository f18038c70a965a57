use std::cell::Cell;
use std::rc::Rc;

use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;
use wasm_bindgen_test::wasm_bindgen_test;

use crate::page::*;

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Everything {
    text: String,
    flag: bool,
    number: u8,
    numbers: Vec<u8>,
    extra: Option<String>,
}

#[wasm_bindgen_test]
async fn mounting_and_unmounting_a_thousand_times_leaves_no_subscriber() {
    let model = MutableEverything::default();
    model.extra.set(Some(String::new()));
    let before = model.subscriber_count();
    for round in 0..1000 {
        let m = model.clone();
        let page = mount_now(move || {
            let (input, shown) = (m.rw_signals(), m.signals());
            view! {
                <input bind:value=input.text/> <p>{shown.number}</p>
                <input id="number" {..m.number.bind_text()}/>
                <input type="checkbox" {..m.flag.bind_checkbox()}/>
                <select {..m.number.bind_select(m.numbers.clone())}/>
                <IfSome of=&m.extra let:extra><input {..extra.bind_text()}/></IfSome>
            }
        });
        // Some rounds end before the bindings have settled, and some with a problem on show.
        if round % 10 == 0 {
            settle().await;
            page.find("#number").fill("x", &["input"]);
        }
        assert!(model.subscriber_count() > before);
    }
    settle().await;
    assert_eq!(model.subscriber_count(), before);
}

#[wasm_bindgen_test]
async fn a_signal_borrowed_while_the_model_is_written_catches_up() {
    let (text, bound) = state("draft".to_owned());
    let page = mount(move || {
        let signal = bound.rw_signal();
        let send = move |_| signal.with(|_| bound.set(String::new()));
        view! { <input bind:value=signal/> <button on:click=send/> }
    })
    .await;
    page.find("button").click();
    settle().await;
    assert_eq!([text.get(), page.find("input").value()], [""; 2]);
}

#[wasm_bindgen_test]
async fn an_event_handler_need_not_be_send_and_ends_with_its_component() {
    let (events, sum) = (Events::new(4), Rc::new(Cell::new(0)));
    let (inbox, total) = (events.receiver(), sum.clone());
    let page = mount(move || inbox.on_event(move |event| total.set(total.get() + event))).await;
    events.send(2).unwrap();
    drop(page);
    events.send(3).unwrap();
    assert_eq!((sum.get(), events.receiver().try_recv()), (2, Some(3)));
}
