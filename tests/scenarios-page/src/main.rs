//! Shows the box of one scenario. A test drives the app through the page's function `run`.

use leptos::prelude::*;
use leptos::web_sys::js_sys::Reflect;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;
use scenarios::{Bound, Rig, SCENARIOS};
use wasm_bindgen::prelude::Closure;

fn main() {
    console_error_panic_hook::set_once();
    let open = RwSignal::new(None::<(Rig, bool)>);
    let run = move |command: String| match command.strip_prefix("open ") {
        Some(index) => {
            let scenario = &SCENARIOS[index.parse::<usize>().unwrap()];
            open.set(Some((Rig::new(scenario.field), scenario.commits_on_change)));
            String::new()
        }
        None => open.get_untracked().unwrap().0.run(&command),
    };
    let run = Closure::<dyn Fn(String) -> String>::new(run).into_js_value();
    mount_to_body(move || {
        let screen = move || open.get().map(|(rig, on_change)| screen(rig, on_change));
        view! { <p id="outside">"Outside"</p> {screen} <Trip/> }
    });
    Reflect::set(&window(), &"run".into(), &run).unwrap();
}

fn screen(rig: Rig, commits_on_change: bool) -> impl IntoView {
    undo_shortcuts(&rig.history);
    let stage = rig.stage.signals();
    let binding = move || {
        let binding = match &rig.bound[stage.record.get()] {
            Bound::Byte(bound) => bound.bind_text(),
            Bound::Signed(bound) => bound.bind_text(),
            Bound::Float(bound) => bound.bind_text(),
            Bound::Text(bound) => bound.bind_text(),
        };
        if commits_on_change {
            binding.commit_on_change()
        } else {
            binding
        }
    };
    move || {
        (!stage.is_hidden.get()).then(|| view! {
            <p>{stage.renders.get()}</p>
            <input id="box" {..binding()} disabled=stage.is_disabled readonly=stage.is_read_only/>
        })
    }
}

/// The controls that only a browser has.
#[component]
fn Trip() -> impl IntoView {
    let (day, volume) = (
        Mutable::from_value(None::<String>),
        Mutable::from_value(10_u8),
    );
    let (word, outcome) = (
        Mutable::from_value(String::new()),
        RwSignal::new(String::new()),
    );
    let (form, history) = (Form::new(&day), History::new(&volume, 100));
    let submit = move |event: leptos::ev::SubmitEvent| {
        event.prevent_default();
        outcome.set(format!("{:?}", form.submit()));
    };
    view! {
        <form novalidate on:submit=submit>
            <input id="day" type="date" {..day.bind_text()}/> <button>"Book"</button>
            <output id="outcome">{outcome}</output>
        </form>
        <input id="volume" type="range" {..volume.bind_text()}/>
        <button id="undo" on:click=move |_| _ = history.undo()>"Undo"</button>
        <input id="word" {..word.bind_text().commit_while_composing()}/>
        <output id="heard">{word.signal()}</output>
    }
}
