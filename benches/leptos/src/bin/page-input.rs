//! Text boxes that each repeat their text in an `<output>`, bound in different ways.

use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Texts {
    mirrored: String,
    bound: String,
}

fn main() {
    mount_to_body(|| {
        let texts = MutableTexts::default();
        let bound = texts.bound.signal();
        view! {
            <p id="bare">{echo(RwSignal::new(String::new()))}</p>
            <p id="mirrored">{echo(texts.mirrored.rw_signal())}</p>
            <p id="bound">
                <input {..texts.bound.bind_text()} />
                <output>{move || bound.get()}</output>
            </p>
        }
    });
}

fn echo(text: RwSignal<String>) -> impl IntoView {
    view! {
        <input bind:value=text />
        <output>{move || text.get()}</output>
    }
}
