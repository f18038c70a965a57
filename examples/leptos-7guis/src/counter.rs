use example_view_models::counter::Counter;
use leptos::prelude::*;
use mutekt_leptos::prelude::*;

#[component]
pub fn Screen() -> impl IntoView {
    let vm = ViewModel::new(Counter::default());
    view! {
        <div class="row">
            <output>{vm.get().count().signal()}</output>
            <button on:click=vm.calling(Counter::add)>"Count"</button>
        </div>
    }
}
