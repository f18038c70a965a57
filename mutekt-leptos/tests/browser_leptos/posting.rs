//! What a browser sees of bound controls: their names, values and validity.

use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;
use wasm_bindgen_test::wasm_bindgen_test;

use crate::page::*;

#[derive(Clone, Copy, PartialEq)]
enum Size {
    Small,
    Large,
}

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Address {
    city: String,
}

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Order {
    billing: Address,
    shipping: Address,
    gift: bool,
    ports: Vec<u16>,
    #[mutekt(range = 0.1..=1.0)]
    share: f32,
    #[mutekt(read_only)]
    code: String,
    remove: bool,
    elements: String,
}

fn posted(page: &Page) -> String {
    let script = "return decodeURIComponent(new URLSearchParams(new FormData(el)))";
    page.find("form").run(script).as_string().unwrap()
}

async fn order_form(controls: fn(&MutableOrder) -> FormControls) -> (MutableOrder, Page) {
    let order = Order {
        gift: true,
        ports: vec![7, 7],
        share: 0.5,
        ..Order::default()
    };
    let order = order.mutable();
    let (form, controls) = (Form::new(&order), controls(&order));
    (
        order,
        mount(move || view! { <AutoForm form=&form controls/> }).await,
    )
}

#[wasm_bindgen_test]
async fn a_posted_form_says_which_button_was_chosen() {
    let (size, count) = (Mutable::from_value(Size::Large), Mutable::from_value(2));
    let tags = Mutable::from_value(vec!["b".to_owned()]);
    let page = mount(move || {
        view! {
            <form>
                <label><input type="radio" name="size" {..size.bind_radio(Size::Small)}/>"Small"</label>
                <label><input type="radio" name="size" {..size.bind_radio(Size::Large)}/>" Large"</label>
                <input type="radio" name="count" {..count.bind_radio(2)}/>
                <input type="radio" name="own" {..count.bind_radio(2)} value="two"/>
                <input type="checkbox" name="tag" {..tags.bind_checkbox_in("b".to_owned())}/>
            </form>
        }
    })
    .await;
    assert_eq!(posted(&page), "size=Large&count=2&own=two&tag=b");
}

#[wasm_bindgen_test]
async fn a_required_select_refuses_none_wherever_that_is_listed() {
    for choices in [[None, Some(1)], [Some(1), None]] {
        let (floor, bound) = state(None::<u8>);
        let label = |floor: &Option<u8>| floor.map_or("Any".into(), |floor| floor.to_string());
        let page =
            mount(move || view! { <select required {..bound.bind_select_with(choices, label)}/> })
                .await;
        assert!(page.find("select").is(":invalid"));
        page.find("select").pick("1");
        assert!(page.find("select").is(":valid") && floor.get() == Some(1));
    }
}

#[wasm_bindgen_test]
async fn a_placeholder_option_is_kept_and_shows_while_nothing_is_chosen() {
    let ((floor, bound), (choices, listed)) = (state(0_u8), state(vec![1, 2]));
    let page = mount(move || {
        view! { <select required {..bound.bind_select(listed)}><option value="" disabled>"Choose"</option></select> }
    })
    .await;
    choices.update(|choices| choices.push(3));
    assert_eq!(page.texts("option"), ["Choose", "1", "2", "3"]);
    assert_eq!(page.texts("select:invalid :checked"), ["Choose"]);
    page.find("select").pick("2");
    assert_eq!(floor.get(), 2);
}

#[wasm_bindgen_test]
async fn a_checkbox_shows_what_a_handler_wrote_though_it_prevented_the_click() {
    let (_, bound) = state(false);
    let page = mount(move || {
        let binding = bound.bind_checkbox();
        let tick = move |event: leptos::ev::MouseEvent| {
            event.prevent_default();
            bound.set(true);
        };
        view! { <input type="checkbox" {..binding} on:click=tick/> }
    })
    .await;
    page.find("input").click();
    settle().await;
    assert_eq!(page.checked(), [true]);
}

#[wasm_bindgen_test]
async fn an_option_switch_starts_from_its_initial_value() {
    let (limit, bound) = state(None::<u8>);
    let page =
        mount(move || view! { <input type="checkbox" {..bound.bind_option_switch_with(|| 9)}/> })
            .await;
    for expected in [Some(9), None] {
        page.find("input").click();
        assert_eq!(limit.get(), expected);
    }
    limit.set(Some(1));
    assert_eq!(page.checked(), [true]);
}

#[wasm_bindgen_test]
async fn generated_names_are_unique_and_those_that_hide_a_forms_methods_do_no_harm() {
    let (order, page) = order_form(|_| FormControls::new()).await;
    assert_eq!(
        posted(&page),
        "billing.city=&shipping.city=&gift=on&ports[0]=7&ports[1]=7&share=0.5&code=&elements="
    );
    page.find("[name=elements]").retype("x");
    page.find(".mutekt-reset").click();
    settle().await;
    assert_eq!(order.elements.get(), "");
    let form = page.find("form");
    drop(page);
    assert!(form.run("return el.parentNode.parentNode").is_null());
}

#[wasm_bindgen_test]
async fn bad_text_does_not_pass_to_the_row_that_takes_a_removed_ones_position() {
    let (order, page) = order_form(|_| FormControls::new()).await;
    page.find("[name='ports[0]']").retype("x");
    order.ports.update(|ports| _ = ports.remove(0));
    settle().await;
    let left = page.find("[name='ports[0]']");
    assert!(left.value() == "7" && !left.is("[aria-invalid]"));
}

#[wasm_bindgen_test]
async fn generated_numbers_have_a_round_step_and_a_numeric_keyboard() {
    let (order, page) = order_form(|_| FormControls::new()).await;
    page.find("[type=range]").pick("0.186991869918699");
    assert_eq!(order.share.get(), 0.187);
    page.find("[type=range]").pick("1");
    assert_eq!(order.share.get(), 1.0);
    let keyboards = ["ports[0]", "share"].map(|name| {
        page.find(&format!("[name='{name}']"))
            .attribute("inputmode")
    });
    assert_eq!(keyboards, [Some("numeric".into()), Some("decimal".into())]);
}

#[wasm_bindgen_test]
async fn a_control_of_the_users_cannot_edit_a_read_only_field() {
    let (order, page) = order_form(|order| {
        FormControls::new().control_for(&order.code, |code| {
            let binding = code.bind_text();
            view! { <input id="own" {..binding}/> <b on:click=move |_| code.set("b".into())>"Set"</b> }
        })
    })
    .await;
    page.find("#own").type_text("a");
    page.find("b").click();
    assert!(page.find("#own").is(":disabled"));
    assert_eq!(order.code.get(), "");
}
