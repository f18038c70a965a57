use example_view_models::flight::{Booker, Kind};
use leptos::prelude::*;
use mutekt_leptos::prelude::*;
use strum::IntoEnumIterator;

#[component]
pub fn Screen() -> impl IntoView {
    let vm = ViewModel::new(Booker::default());
    let booker = vm.get();
    let (is_return, can_book) = (booker.is_return.signal(), booker.can_book.signal());
    let trip = booker.form.model();
    view! {
        <select aria-label="Flight" {..trip.kind.bind_select(Kind::iter())}/>
        <input aria-label="Start" {..trip.start.bind_text()}/>
        <input aria-label="Return" {..trip.back.bind_text()} disabled=move || !is_return.get()/>
        <button disabled=move || !can_book.get() on:click=vm.calling(Booker::book)>"Book"</button>
        <p role="status">{booker.booked().signal()}</p>
    }
}
