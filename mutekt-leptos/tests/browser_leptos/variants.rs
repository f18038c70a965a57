use std::net::IpAddr;

use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;
use wasm_bindgen_test::wasm_bindgen_test;

use crate::page::*;

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
enum Delivery {
    #[default]
    Collect,
    Post {
        city: String,
    },
    Locker {
        #[mutekt(range = 1..)]
        number: u8,
        #[mutekt(secret)]
        code: String,
    },
    Download(IpAddr),
}

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Order {
    delivery: Delivery,
}

fn post(city: &str) -> Delivery {
    Delivery::Post { city: city.into() }
}

async fn order_form() -> (Form<Order>, Page) {
    let form = Form::new(&MutableOrder::default());
    let shown = form.clone();
    (form, mount(move || view! { <AutoForm form=&shown/> }).await)
}

async fn choose(page: &Page, variant: &str) {
    page.find("select").pick(variant);
    settle().await;
}

#[wasm_bindgen_test]
async fn a_variants_view_is_built_again_only_when_the_variant_changes() {
    let delivery = post("").mutable();
    let shown = delivery.clone();
    let page = mount(move || {
        view! {
            <MatchVariant of=&shown let:variant>
                {match variant {
                    DeliveryVariant::Post { city } => view! { <input {..city.bind_text()}/> }.into_any(),
                    DeliveryVariant::Locker { number, .. } => view! { <input {..number.bind_text()}/> }.into_any(),
                    _ => view! { <p>"No address"</p> }.into_any(),
                }}
            </MatchVariant>
        }
    })
    .await;
    let city = page.find("input");
    city.type_text("Leeds");
    assert_eq!(delivery.get(), post("Leeds"));
    delivery.set(post("York"));
    settle().await;
    assert!(city.has_focus() && city.value() == "York");

    let (number, code) = (7, String::new());
    delivery.set(Delivery::Locker { number, code });
    settle().await;
    let number = page.find("input");
    assert!(number != city && number.value() == "7" && !number.has_focus());

    delivery.set(Delivery::Collect);
    settle().await;
    assert_eq!(page.texts("p, input"), ["No address"]);
}

#[wasm_bindgen_test]
async fn a_generated_enum_keeps_what_was_typed_and_drops_the_errors_of_a_variant_that_was_left() {
    let (form, page) = order_form().await;
    choose(&page, "Post").await;
    page.find("[name='delivery.city']").type_text("Leeds");

    choose(&page, "Locker").await;
    assert!(page.find("[name='delivery.code']").is("[type=password]"));
    page.find(".mutekt-submit").click();
    settle().await;
    let number = page.find("[name='delivery.number']");
    assert!(number.has_focus());
    assert_eq!(page.texts(".mutekt-error").concat(), "Enter 1 or more");
    number.retype("300");

    choose(&page, "Post").await;
    assert_eq!(page.find("input").value(), "Leeds");
    assert_eq!(form.submit().unwrap().delivery, post("Leeds"));
}

#[wasm_bindgen_test]
async fn a_variant_that_the_form_cannot_make_is_listed_once_the_program_sets_it() {
    let (form, page) = order_form().await;
    assert_eq!(page.texts("option"), ["Collect", "Post", "Locker"]);

    let download = Delivery::Download([10, 0, 0, 1].into());
    form.model().delivery.set(download.clone());
    settle().await;
    assert_eq!(page.find("select").value(), "Download");
    for variant in ["Collect", "Download"] {
        choose(&page, variant).await;
        assert_eq!(page.find("select").value(), variant);
    }
    assert_eq!(form.model().delivery.get(), download);
}
