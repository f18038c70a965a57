//! Every control, beside its live value.

use std::fmt::Debug;

use demo_view_models::gallery::{Fruit, GalleryViewModel, Size, Topping};
use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::{ControlBinding, InspectorPanel, prelude::*};
use strum::IntoEnumIterator;

use crate::task::BackgroundTask;

#[component]
pub fn Gallery() -> impl IntoView {
    let vm = expect_view_model::<GalleryViewModel>();
    view! {
        <div class="columns">
            <form class="card stack" on:submit=|event| event.prevent_default()>
                <h1>"Every control"</h1>
                <Texts/>
                <Numbers/>
                <Choices/>
                <div class="row">
                    <button type="button" on:click=move |_| vm.get().reset()>"Reset the model"</button>
                    <button type="reset">"Reset the form"</button>
                </div>
            </form>
            <div class="stack beside">
                <BackgroundTask/>
                <InspectorPanel inspector=vm.get().inspector()/>
            </div>
        </div>
    }
}

#[component]
fn Texts() -> impl IntoView {
    let vm = expect_view_model::<GalleryViewModel>().get();
    let (g, city) = (&vm.controls, &vm.controls.address.city);
    let masked = g.password.map(|word| "•".repeat(word.chars().count()));
    [
        text_box("Name", &g.name, "text", g.name.bind_text()),
        text_box("Password", &masked, "password", g.password.bind_text()),
        sample(
            "Story",
            &g.story,
            view! { <textarea {..g.story.bind_text()}/> },
            None,
        ),
        text_box("Upper case", &g.shout, "text", vm.shout().bind_text()),
        text_box("Nickname", &g.nickname, "text", g.nickname.bind_text()),
        text_box("City", city, "text", city.bind_text()),
        text_box(
            "Host",
            &g.host,
            "text",
            g.host.bind_text().commit_on_change(),
        ),
        text_box("Date", &g.date, "date", g.date.bind_text()),
        text_box("Colour", &g.color, "color", g.color.bind_color()),
    ]
}

#[component]
fn Numbers() -> impl IntoView {
    let vm = expect_view_model::<GalleryViewModel>().get();
    let g = &vm.controls;
    let slider = view! { <input type="range" max="1" step="0.01" {..g.volume.bind_text()}/> };
    [
        text_box("Count", &g.count, "number", g.count.bind_text()),
        text_box("Price", &g.price, "text", g.price.bind_text()),
        text_box("Serial", &g.serial, "text", g.serial.bind_text()),
        text_box("Limit", &g.limit, "text", g.limit.bind_text()),
        sample("Volume", &g.volume, slider, None),
        text_box("Exact volume", &g.volume, "text", g.volume.bind_text()),
    ]
}

#[component]
fn Choices() -> impl IntoView {
    let vm = expect_view_model::<GalleryViewModel>().get();
    let g = &vm.controls;
    let subscribed = view! { <input type="checkbox" {..g.subscribed.bind_checkbox()}/> };
    let fruit = view! { <select {..g.fruit.bind_select(Fruit::iter())}/> };
    let many = view! { <select multiple {..g.toppings.bind_multi_select(Topping::iter())}/> };
    let sizes = Size::iter().map(|size| view! {
        <label><input type="radio" name="size" {..g.size.bind_radio(size)}/> {size.to_string()}</label>
    });
    let toppings = Topping::iter().map(|one| view! {
        <label><input type="checkbox" {..g.toppings.bind_checkbox_in(one)}/> {one.to_string()}</label>
    });
    [
        sample("Subscribed", &g.subscribed, subscribed, None),
        group("Size", &g.size, sizes.collect_view()),
        sample("Fruit", &g.fruit, fruit, None),
        group("Toppings", &g.toppings, toppings.collect_view()),
        sample("Topping list", &g.toppings, many, None),
    ]
}

fn text_box(
    label: &'static str,
    value: &impl Readable<Value: Debug>,
    kind: &'static str,
    binding: ControlBinding,
) -> AnyView {
    let problem = binding.problem();
    sample(
        label,
        value,
        view! { <input type=kind autocomplete="off" {..binding}/> },
        Some(problem),
    )
}

fn sample(
    label: &'static str,
    value: &impl Readable<Value: Debug>,
    control: impl IntoAny,
    problem: Option<Signal<Option<String>>>,
) -> AnyView {
    view! {
        <div class="sample" data-sample=label>
            <label><span>{label}</span> {control.into_any()}</label>
            <output aria-live="off">{debug_text(value)}</output>
            <p class="error" role="alert">{problem}</p>
        </div>
    }
    .into_any()
}

fn group(
    label: &'static str,
    value: &impl Readable<Value: Debug>,
    controls: impl IntoAny,
) -> AnyView {
    view! {
        <div class="sample" data-sample=label role="group" aria-label=label>
            <span>{label}</span>
            <div class="choices">{controls.into_any()}</div>
            <output aria-live="off">{debug_text(value)}</output>
        </div>
    }
    .into_any()
}

fn debug_text(value: &impl Readable<Value: Debug>) -> Signal<String> {
    value.map(|value| format!("{value:?}")).signal()
}
