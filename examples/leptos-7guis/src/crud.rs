use example_view_models::crud::{Entry, MutableEntry, Register};
use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;

#[component]
pub fn Screen() -> impl IntoView {
    let vm = ViewModel::new(Register::default());
    let register = vm.get();
    let (selected, is_idle) = (
        register.selected.signal(),
        register.selected.map(Option::is_none).signal(),
    );
    let row = move |entry: MutableEntry| {
        let (id, label) = (entry.id.get(), entry.map(Entry::label).signal());
        let is_selected = move || (selected.get() == Some(id)).to_string();
        view! { <button aria-pressed=is_selected on:click=vm.calling(move |it| it.select(&entry))>{label}</button> }
    };
    view! {
        <label>"Filter prefix " <input {..register.prefix.bind_text()}/></label>
        <div class="row">
            <div class="entries" role="group" aria-label="Entries"><Rows of=&register.shown children=row/></div>
            <div class="column">
                <label class="column">"Name" <input {..register.draft.given.bind_text()}/></label>
                <label class="column">"Surname" <input {..register.draft.surname.bind_text()}/></label>
            </div>
        </div>
        <div class="row">
            <button on:click=vm.calling(Register::create)>"Create"</button>
            <button disabled=is_idle on:click=vm.calling(Register::update)>"Update"</button>
            <button disabled=is_idle on:click=vm.calling(Register::delete)>"Delete"</button>
        </div>
    }
}
