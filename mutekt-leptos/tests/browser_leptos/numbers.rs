use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;
use wasm_bindgen_test::wasm_bindgen_test;

use crate::page::*;

#[wasm_bindgen_test]
async fn what_is_typed_stays_as_typed_until_the_box_is_left() {
    let (number, bound) = state(9.0_f64);
    let page = mount(move || view! { <input {..bound.bind_text()}/> }).await;
    let input = page.find("input");

    let cases = [
        ("-0.5", -0.5, "-0.5"),
        ("1.", 1.0, "1"),
        ("1.50", 1.5, "1.5"),
        (" 2,5", 2.5, "2.5"),
    ];
    for (typed, value, tidied) in cases {
        input.retype(typed);
        assert_eq!((input.value().as_str(), number.get()), (typed, value));
        input.blur();
        assert_eq!((input.value().as_str(), number.get()), (tidied, value));
    }
}

#[wasm_bindgen_test]
async fn invalid_text_stays_is_marked_and_explained_and_the_model_keeps_its_value() {
    let (number, bound) = state(7_u8);
    let page = mount(move || {
        let binding = bound.bind_text();
        let problem = binding.problem();
        view! { <input {..binding}/> <p>{problem}</p> }
    })
    .await;
    let input = page.find("input");

    input.retype("300");
    input.blur();
    settle().await;
    assert_eq!((input.value(), number.get()), ("300".into(), 30));
    assert!(input.is("[aria-invalid=true]:invalid"));
    assert_eq!(page.find("p").text(), "Enter a number from 0 to 255");

    number.set(5);
    settle().await;
    assert_eq!(
        (input.value(), page.find("p").text()),
        ("5".into(), String::new())
    );
    assert!(input.is(":valid:not([aria-invalid])"));
}

#[wasm_bindgen_test]
async fn a_number_box_that_the_browser_cannot_read_is_not_taken_for_empty() {
    let (number, bound) = state(Some(4_i32));
    let page = mount(move || view! { <input type="number" {..bound.bind_text()}/> }).await;
    let input = page.find("input");

    input.run("el.focus(); el.select()");
    input.type_text("-");
    assert_eq!(number.get(), Some(4));
    assert!(input.is("[aria-invalid]"));
    input.type_text("2");
    assert_eq!(number.get(), Some(-2));
    input.clear();
    assert_eq!(number.get(), None);
    assert!(!input.is("[aria-invalid]"));
}

#[wasm_bindgen_test]
async fn a_slider_shows_a_value_beyond_the_default_limits_and_follows_new_ones() {
    let ((number, bound), (max, limit)) = (state(500_u32), state(1000_u32));
    let page =
        mount(move || view! { <input {..bound.bind_text()} type="range" max=limit.signal()/> })
            .await;
    let slider = page.find("input");
    assert_eq!(slider.value(), "500");

    for (new_max, shown) in [(200, "200"), (900, "500")] {
        max.set(new_max);
        settle().await;
        slider.click();
        slider.blur();
        assert_eq!((slider.value().as_str(), number.get()), (shown, 500));
    }
    slider.pick("20");
    assert_eq!(number.get(), 20);
}

#[wasm_bindgen_test]
async fn half_typed_text_does_not_follow_the_box_to_another_record() {
    let records = [1, 2].map(Mutable::from_value);
    let ((chosen, which), bound) = (state(0_usize), records.clone());
    let page = mount(move || {
        let which = which.signal();
        move || view! { <input {..bound[which.get()].bind_text().commit_on_change()}/> }
    })
    .await;

    page.find("input").retype("77");
    chosen.set(1);
    settle().await;
    page.find("input").blur();
    assert_eq!(
        (page.find("input").value(), records[1].get()),
        ("2".into(), 2)
    );
    assert_eq!(records[0].subscriber_count(), 0);
}

#[wasm_bindgen_test]
async fn a_box_that_showed_a_derived_value_hears_that_it_was_taken_back() {
    let (age, written) = state(1_u32);
    let doubled = (age.map(|age| age * 2)).with_setter(move |doubled| written.set(doubled / 2));
    let page = mount(move || view! { <input {..doubled.bind_text()}/> }).await;
    let input = page.find("input");
    input.retype("2");

    // The box is left between two writes that are announced together.
    Mutable::from_value(()).update(|()| {
        age.set(2);
        input.blur();
        assert_eq!(input.value(), "4");
        age.set(1);
    });
    assert_eq!(input.value(), "2");
}
