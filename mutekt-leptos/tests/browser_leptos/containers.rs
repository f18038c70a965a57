use std::collections::{BTreeMap, BTreeSet, VecDeque};

use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;
use wasm_bindgen_test::wasm_bindgen_test;

use crate::page::*;

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Address {
    city: String,
}

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Plan {
    queue: VecDeque<u8>,
    corners: [f32; 2],
    owner: (String, bool),
    home: Box<Address>,
    floors: BTreeSet<u8>,
}

fn filled_plan() -> Plan {
    Plan {
        queue: [5].into(),
        corners: [0.0, 2.5],
        owner: ("Ada".into(), false),
        home: Box::new(Address {
            city: "Leeds".into(),
        }),
        floors: [12].into(),
    }
}

#[derive(Clone, PartialEq, MutableModel)]
struct Shop {
    stock: BTreeMap<String, u8>,
}

fn stock<const N: usize>(entries: [(&str, u8); N]) -> BTreeMap<String, u8> {
    entries.map(|(key, count)| (key.to_owned(), count)).into()
}

async fn generated<T: FormValue>(model: &Mutable<T>) -> (Form<T>, Page) {
    let form = Form::new(model);
    let shown = form.clone();
    (form, mount(move || view! { <AutoForm form=&shown/> }).await)
}

fn named(page: &Page, name: &str) -> Node {
    page.find(&format!("[name='{name}']"))
}

#[wasm_bindgen_test]
async fn a_deque_an_array_a_tuple_a_box_and_a_set_are_rows_or_groups() {
    let (form, page) = generated(&MutablePlan::default()).await;
    let buttons = page.all(".mutekt-add, .mutekt-remove");
    assert_eq!(buttons.len(), 2);
    buttons.iter().for_each(Node::click);
    settle().await;
    for (name, text) in [
        ("queue[0]", "5"),
        ("corners[1]", "2.5"),
        ("owner.0", "Ada"),
        ("home.city", "Leeds"),
        ("floors[0]", "12"),
    ] {
        named(&page, name).retype(text);
    }
    assert_eq!(*form.submit().unwrap(), filled_plan());
}

#[wasm_bindgen_test]
async fn a_repeated_key_is_an_error_on_its_row_and_overwrites_nothing() {
    let before = stock([("figs", 1), ("pears", 2)]);
    let shop = Mutable::new(Shop {
        stock: before.clone(),
    });
    let (form, page) = generated(&shop).await;
    let key = named(&page, "stock[0].key");
    key.retype("pears");
    settle().await;
    assert_eq!(
        page.texts(".mutekt-item:first-child .mutekt-error")
            .concat(),
        "Another row already has this"
    );
    assert!(key.is("[aria-invalid=true]") && form.submit().is_none());
    assert_eq!(shop.stock.get(), before);

    key.type_text("!");
    settle().await;
    assert!(key.has_focus());
    named(&page, "stock[0].value").retype("7");
    assert_eq!(
        form.submit().unwrap().stock,
        stock([("pears", 2), ("pears!", 7)])
    );
}

#[wasm_bindgen_test]
async fn the_items_of_a_vec_with_no_keys_are_rows() {
    let (tags, shown_tags) = state(vec![String::from("red"), String::from("blue")]);
    let (stops, shown_stops) = state(vec![Address::default()]);
    let page = mount(move || {
        view! {
            <Rows of=&shown_tags let:tag><input {..tag.bind_text()}/></Rows>
            <Rows of=shown_stops.rows_by_position() let:stop><textarea {..stop.city.bind_text()}/></Rows>
        }
    })
    .await;
    page.all("input")[1].retype("green");
    page.find("textarea").type_text("York");
    assert_eq!((&*tags.get()[1], &*stops.get()[0].city), ("green", "York"));

    tags.update(|tags| _ = tags.remove(0));
    settle().await;
    assert_eq!(
        Vec::from_iter(page.all("input").iter().map(Node::value)),
        ["green"]
    );
}
