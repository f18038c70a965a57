use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;
use strum::{Display, EnumIter, EnumString, IntoEnumIterator};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::page::*;
use Size::{Large, Medium, Small};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Display, EnumIter, EnumString)]
enum Size {
    Small,
    Medium,
    Large,
}

#[wasm_bindgen_test]
async fn a_ticked_checkbox_is_cleared_from_the_model() {
    let (flag, bound) = state(false);
    let page = mount(move || view! { <input type="checkbox" {..bound.bind_checkbox()}/> }).await;
    for _ in 0..2 {
        page.find("input").click();
        assert!(flag.get());
        flag.set(false);
        assert_eq!(page.checked(), [false]);
    }
}

#[wasm_bindgen_test]
async fn a_refused_click_leaves_every_kind_of_control_as_the_model_has_it() {
    let page = mount(|| {
        let (flag, size) = (Mutable::from_value(true), Mutable::from_value(Large));
        let (flag, size) = (flag.with_setter(drop), size.with_setter(drop));
        let radio =
            |choice| view! { <input type="radio" name="refused" {..size.bind_radio(choice)}/> };
        view! {
            <input type="checkbox" {..flag.bind_checkbox()}/>
            {Size::iter().map(radio).collect_view()}
            <select {..size.bind_select(Size::iter())}/>
        }
    })
    .await;
    page.find("[type=checkbox]").click();
    page.find("[type=radio]").click();
    page.find("select").pick("Small");
    assert_eq!(page.checked(), [true, false, false, true]);
    assert_eq!(page.find("select").value(), "Large");
}

#[wasm_bindgen_test]
async fn the_third_choice_is_shown_also_when_the_options_arrive_later() {
    let ((size, bound), (choices, offered)) = (state(Large), state(Vec::new()));
    let page = mount(move || {
        let (each, radios) = (offered.signal(), bound.clone());
        view! {
            <select id="ours" {..bound.bind_select(offered.as_state_flow())}/>
            <select id="own" {..bound.bind_text()}>
                <For each=move || each.get() key=|size| *size let:size><option>{size.to_string()}</option></For>
            </select>
            <For each=move || each.get() key=|size| *size let:size>
                <input type="radio" name="late" {..radios.bind_radio(size)}/>
            </For>
        }
    })
    .await;
    let shown = || [page.find("#ours").value(), page.find("#own").value()];

    choices.set(vec![Small]);
    settle().await;
    assert_eq!(
        (shown(), size.get()),
        ([String::new(), String::new()], Large)
    );

    choices.set(Size::iter().collect());
    settle().await;
    assert_eq!(shown(), ["Large"; 2]);
    assert_eq!(page.checked(), [false, false, true]);

    page.find("#ours").pick("Medium");
    assert_eq!(
        (size.get(), page.checked()),
        (Medium, vec![false, true, false])
    );
    page.find("#own").pick("Large");
    assert_eq!(size.get(), Large);
    page.find("[type=radio]").click();
    assert_eq!(shown(), ["Small"; 2]);
}

#[wasm_bindgen_test]
async fn choices_that_read_alike_are_told_apart_and_their_labels_stay_text() {
    let (id, bound) = state(None);
    let label = |id: &Option<u8>| id.map_or("Nobody", |_| "<b>Kim</b>").to_owned();
    let page = mount(
        move || view! { <select {..bound.bind_select_with([None, Some(1), Some(2)], label)}/> },
    )
    .await;
    assert_eq!(page.texts("option"), ["Nobody", "<b>Kim</b>", "<b>Kim</b>"]);

    page.find("select")
        .run("el.selectedIndex = 2; el.dispatchEvent(new Event('change'))");
    assert_eq!(id.get(), Some(2));
}

#[wasm_bindgen_test]
async fn a_multiple_select_and_a_checkbox_group_work_in_both_directions() {
    let (sizes, bound) = state(vec![Large, Medium]);
    let page = mount(move || view! {
        <select multiple {..bound.bind_multi_select([Small, Medium])}/>
        {Size::iter().map(|size| view! { <input type="checkbox" {..bound.bind_checkbox_in(size)}/> }).collect_view()}
    })
    .await;
    assert_eq!(page.texts("option:checked"), ["Medium"]);

    page.find("select").pick("Small");
    assert_eq!(
        (sizes.get(), page.checked()),
        (vec![Large, Small], vec![true, false, true])
    );
    page.all("input")[1].click();
    page.all("input")[2].click();
    assert_eq!(sizes.get(), [Small, Medium]);
    assert_eq!(page.texts("option:checked"), ["Small", "Medium"]);
    sizes.set(Vec::new());
    assert_eq!(
        (page.all("option:checked").len(), page.checked()),
        (0, vec![false; 3])
    );
}
