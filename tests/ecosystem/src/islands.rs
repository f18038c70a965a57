use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Clone, PartialEq, MutableModel, Serialize, Deserialize)]
struct Count {
    number: u32,
}

#[island]
pub fn Tally() -> impl IntoView {
    let number = if cfg!(target_arch = "wasm32") { 0 } else { 7 };
    let count = provide_view_model(model_from_server(|| Count { number }));
    let is_live = RwSignal::new(false);
    Effect::new(move || is_live.set(true));
    view! {
        <input {..count.get().number.bind_text()} class:live=is_live/>
        <output>{move || expect_view_model::<MutableCount>().get().number.signal()}</output>
    }
}
