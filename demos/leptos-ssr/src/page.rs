//! The view, the same on both sides.

use leptos::prelude::*;
use mutekt_leptos::prelude::*;
use strum::IntoEnumIterator;

use crate::order::{Delivery, Order, OrderViewModel, Size};

#[component]
pub fn OrderPage() -> impl IntoView {
    // The server computes this and sends it along, so that both sides start from one state.
    let order = model_from_server(expect_context::<Order>);
    let vm = provide_view_model(OrderViewModel::new(order)).get();
    let (order, state) = (&vm.order, vm.order.signals());

    let deliveries = Delivery::iter().map(|way| view! {
        <label><input type="radio" name="delivery" {..order.delivery.bind_radio(way)}/> {way.to_string()}</label>
    });
    view! {
        <main>
            <h1>"Your order"</h1>
            <form on:submit=|event| event.prevent_default()>
                <label>"Name" <input {..order.name.bind_text()}/></label>
                <label>"Note" <textarea {..order.note.bind_text()}/></label>
                <label>"Count" <input inputmode="numeric" {..order.count.bind_text()}/></label>
                <label>"Count slider" <input type="range" max="10" {..order.count.bind_text()}/></label>
                <label>"Size" <select {..order.size.bind_select(Size::iter())}/></label>
                <label>"Postcode" <input inputmode="numeric" {..vm.postcode().bind_text()}/></label>
                <fieldset><legend>"Delivery"</legend> {deliveries.collect_view()}</fieldset>
                <label><input type="checkbox" {..order.gift.bind_checkbox()}/> "Gift"</label>
                <button type="reset">"Start again"</button>
            </form>
            <p id="summary">{vm.summary().signal()}</p>
            <Show when=move || state.gift.get()><p>"We will wrap it."</p></Show>
            <pre id="note">"Note: " {state.note}</pre>
            <InvoiceSection/>
        </main>
        <Footer/>
    }
}

#[component]
pub fn Footer() -> impl IntoView {
    let status = RwSignal::new("Rendered on the server");
    Effect::new(move || status.set("Hydrated"));
    view! { <footer><a href="/">"Order"</a> " · " <a href="/search">"Search"</a> " · " {status}</footer> }
}

#[component]
fn InvoiceSection() -> impl IntoView {
    let vm = expect_view_model::<OrderViewModel>().get();
    let invoice = vm.invoice.model();
    view! {
        <h2>"Invoice"</h2>
        <AutoForm form=&vm.invoice submit_label="Check"/>
        <ul>
            <IfSome of=&invoice.tax_number let:number><li>"Tax number " {number.signal()}</li></IfSome>
            <Rows of=&invoice.recipients let:recipient><li>"To " {recipient.department.signal()}</li></Rows>
        </ul>
    }
}
