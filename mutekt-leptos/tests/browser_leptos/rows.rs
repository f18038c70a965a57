use futures::channel::oneshot;
use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;
use wasm_bindgen_test::wasm_bindgen_test;

use crate::page::*;

#[derive(Clone, Debug, PartialEq, MutableModel)]
struct Row {
    #[mutekt(key)]
    id: u32,
    amount: f64,
}

fn rows(ids: impl IntoIterator<Item = u32>) -> Vec<Row> {
    ids.into_iter()
        .map(|id| Row {
            id,
            amount: id.into(),
        })
        .collect()
}

fn list(ids: impl IntoIterator<Item = u32>) -> List<Row> {
    rows(ids).try_into().unwrap()
}

async fn editors(rows: Mutable<List<Row>>) -> Page {
    mount(move || view! {
        <Rows of=&rows let:row><input id=format!("row{}", row.id.get()) {..row.amount.bind_text()}/></Rows>
    })
    .await
}

#[wasm_bindgen_test]
async fn editing_a_row_renders_that_row_alone() {
    let ((model, bound), (renders, log)) = (state(list(1..=3)), state(Vec::new()));
    let page = mount(move || {
        let row_view = move |row: StateFlow<Row>| {
            let (row, log) = (row.signal(), log.clone());
            let text = move || {
                log.update(|log| log.push(row.get().id));
                row.get().amount
            };
            view! { <li>{text}</li> }
        };
        view! { <Rows of=&bound.as_state_flow() children=row_view/> }
    })
    .await;

    model.row(&2).unwrap().amount.set(20.0);
    settle().await;
    model.update(|rows| rows.reverse());
    settle().await;
    assert_eq!(page.texts("li"), ["3", "20", "1"]);
    assert_eq!(renders.get(), [1, 2, 3, 2]);
}

#[wasm_bindgen_test]
async fn focus_caret_and_half_typed_text_follow_a_row_through_every_reorder() {
    let (model, bound) = state(list(1..=3));
    let page = editors(bound).await;
    let input = page.find("#row1");
    input.retype("1.50");
    input.put_caret(2);
    input.run("el.onblur = () => el.dataset.blurred = true");

    for order in [
        [2, 3, 1],
        [1, 3, 2],
        [3, 1, 2],
        [2, 1, 3],
        [1, 2, 3],
        [3, 2, 1],
    ] {
        model.update(|rows| rows.sort_by_key(|row| order.iter().position(|id| *id == row.id)));
        settle().await;
        let ids: Vec<_> = page
            .all("input")
            .iter()
            .filter_map(|input| input.attribute("id"))
            .collect();
        assert_eq!(ids, order.map(|id| format!("row{id}")));
        assert!(input.has_focus() && !input.is("[data-blurred]"));
        assert_eq!((input.value().as_str(), input.caret()), ("1.50", 2));
    }
}

#[wasm_bindgen_test]
async fn the_page_has_the_models_order_after_any_mix_of_moves_additions_and_removals() {
    let (model, bound) = state(list([]));
    let page =
        mount(move || view! { <Rows of=&bound let:row><li tabindex=0>{row.id.get()}</li></Rows> })
            .await;
    let mut seed = 7_u32;
    let mut random = move || {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        seed >> 16
    };
    for _ in 0..300 {
        let mut ids: Vec<u32> = (0..8).filter(|_| random() % 4 != 0).collect();
        ids.sort_by_cached_key(|id| id + random() % 5);
        let focused = page.all("li").into_iter().nth(random() as usize % 8);
        focused.iter().for_each(Node::click);
        model.set(list(ids.clone()));
        settle().await;
        assert!(
            focused
                .is_none_or(|row| row.has_focus() || !ids.contains(&row.text().parse().unwrap()))
        );
        assert_eq!(
            page.texts("li"),
            Vec::from_iter(ids.iter().map(u32::to_string))
        );
    }
}

#[wasm_bindgen_test]
async fn a_late_edit_in_a_removed_row_is_dropped() {
    let (model, bound) = state(list(1..=2));
    let page = editors(bound).await;
    let input = page.find("#row1");
    input.click();

    model.remove(&1);
    input.type_text("9");
    settle().await;
    assert_eq!((model.get(), page.all("input").len()), (list([2]), 1));
}

#[wasm_bindgen_test]
async fn keys_of_the_users_own_may_repeat_and_may_come_before_their_rows() {
    let (model, bound) = state(rows([1, 2]));
    let keys = Mutable::from_value(vec![3, 1, 1]).as_state_flow();
    let page =
        mount(move || view! { <Rows of=&bound keys let:row><li>{row.id.get()}</li></Rows> }).await;
    assert_eq!(page.texts("li"), ["1"]);

    model.set(rows(1..=3));
    settle().await;
    assert_eq!(page.texts("li"), ["3", "1"]);
}

#[wasm_bindgen_test]
async fn an_options_child_is_built_once_and_reads_its_last_value_until_it_goes() {
    let ((option, bound), (last_read, log)) = (state(Some(1_u32)), state(0));
    let page = mount(move || {
        let child = move |number: Mutable<u32>| {
            let (signal, log) = (number.signal(), log.clone());
            on_cleanup(move || log.set(signal.get_untracked()));
            view! { <input {..number.bind_text()}/> }
        };
        view! { <p><IfSome of=&bound fallback=|| "none" children=child/></p> }
    })
    .await;

    page.find("input").retype("42");
    settle().await;
    assert_eq!((option.get(), last_read.get()), (Some(42), 0));
    option.set(None);
    settle().await;
    assert_eq!(
        (page.find("p").text(), last_read.get()),
        ("none".into(), 42)
    );
}

pub async fn next_frame() {
    let (done, wait) = oneshot::channel();
    request_animation_frame(move || done.send(()).unwrap());
    wait.await.unwrap();
    settle().await;
}

#[wasm_bindgen_test]
async fn a_long_list_holds_only_the_rows_in_sight_wherever_it_is_scrolled() {
    let (model, bound) = state(list(0..10_000));
    let page = mount(move || view! {
        <VirtualRows of=&bound row_height=40 style:height="200px" let:row>{row.id.signal()}</VirtualRows>
    })
    .await;
    let scroller = page.find(".mutekt-rows");
    let top_row = "const top = el.getBoundingClientRect().top;
        return [...el.querySelectorAll('.mutekt-row')]
            .find(row => Math.abs(row.getBoundingClientRect().top - top) < 1).textContent";

    for row in [5_000, 4_999, 9_995, 0, 7_000] {
        scroller.run(&format!("el.scrollTop = {row} * 40"));
        next_frame().await;
        assert_eq!(scroller.run(top_row), row.to_string());
        assert!(page.all(".mutekt-row").len() < 100 && model.subscriber_count() < 100);
    }
    model.set(list(0..3));
    next_frame().await;
    assert_eq!(page.texts(".mutekt-row"), ["0", "1", "2"]);
}

#[wasm_bindgen_test]
async fn a_long_list_scrolls_just_far_enough_to_reveal_a_row_that_is_chosen_or_moves() {
    let ((model, bound), (chosen, reveal)) = (state(list(0..1_000)), state(Some(500)));
    let reveal = reveal.as_state_flow();
    let page = mount(move || view! {
        <VirtualRows of=&bound reveal row_height=40 style:height="200px" let:row>{row.id.signal()}</VirtualRows>
    })
    .await;
    let top_row = async || {
        next_frame().await;
        page.find(".mutekt-rows").run("return el.scrollTop / 40")
    };

    assert_eq!(top_row().await, 496);
    chosen.set(Some(497));
    assert_eq!(top_row().await, 496);
    model.update(|rows| _ = rows.move_to(&497, 3));
    assert_eq!(top_row().await, 3);
    chosen.set(Some(1_000));
    model.push(rows([1_000]).remove(0)).unwrap();
    assert_eq!(top_row().await, 996);

    page.find(".mutekt-rows").run("el.scrollTop = 0");
    model.row(&1_000).unwrap().amount.set(1.0);
    assert_eq!(top_row().await, 0);
}
