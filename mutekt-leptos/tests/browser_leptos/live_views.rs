//! Rows of a filtered, sorted view, and as the body of a table.

use leptos::prelude::*;
use mutekt_core::{ListView, prelude::*};
use mutekt_leptos::{prelude::*, row_position};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::page::*;
use crate::rows::next_frame;

#[derive(Clone, Debug, PartialEq, MutableModel)]
struct Part {
    #[mutekt(key)]
    id: u32,
    stock: f64,
    is_sold: bool,
}

/// Each has as many as its id.
fn in_stock(count: u32) -> (Mutable<List<Part>>, ListView<Part>) {
    let part = |id: u32| Part {
        id,
        stock: id.into(),
        is_sold: false,
    };
    let parts = Mutable::from_value(List::try_from_iter((0..count).map(part)).unwrap());
    let view = (parts.live_view())
        .filter(|part| part.stock >= 0.0 && !part.is_sold)
        .sort_by(|a, b| a.stock.total_cmp(&b.stock));
    (parts, view)
}

fn row(part: MutablePart) -> impl IntoView {
    let id = part.id.get();
    view! {
        <tr id=format!("part{id}")>
            <th>{id} "@" {row_position()}</th>
            <td><input class="stock" {..part.stock.bind_text()}/></td>
            <td><input type="checkbox" {..part.is_sold.bind_checkbox()}/></td>
        </tr>
    }
}

fn nothing() -> impl IntoView {
    view! { <tr><th>"None"</th></tr> }
}

async fn table(view: ListView<Part>, is_virtual: bool) -> Page {
    mount(move || {
        let body = match is_virtual {
            true => view! {
                <VirtualRows of=view row_height=40 table_body=true fallback=nothing children=row/>
            }
            .into_any(),
            false => view! { <tbody><Rows of=&view fallback=nothing children=row/></tbody> }.into_any(),
        };
        view! {
            <div class="box" style="height: 230px; overflow: auto">
                <p style="height: 50px; margin: 0"></p>
                <table style="border-spacing: 0">
                    <thead style="position: sticky; top: 0"><tr style="height: 30px"><td>"Part"</td></tr></thead>
                    {body}
                </table>
            </div>
        }
    })
    .await
}

#[wasm_bindgen_test]
async fn rows_follow_a_view_know_their_positions_and_give_way_to_the_fallback() {
    for is_virtual in [false, true] {
        let (parts, view) = in_stock(3);
        let page = table(view, is_virtual).await;
        parts.row(&0).unwrap().stock.set(5.0);
        settle().await;
        assert_eq!(page.texts("th"), ["1@0", "2@1", "0@2"]);

        page.find("#part1 [type=checkbox]").click();
        settle().await;
        assert_eq!(page.texts("th"), ["2@0", "0@1"]);
        parts.update(List::clear);
        settle().await;
        assert_eq!(page.texts("th"), ["None"]);
    }
}

#[wasm_bindgen_test]
async fn a_row_that_is_edited_out_of_the_filter_stays_until_the_focus_leaves_it_or_it_is_removed() {
    for is_virtual in [false, true] {
        let (parts, view) = in_stock(3);
        let page = table(view, is_virtual).await;
        let input = page.find("#part1 .stock");
        input.retype("-1.");
        settle().await;
        input.type_text("50");
        settle().await;
        assert_eq!(page.texts("th"), ["0@0", "1@1", "2@2"]);
        assert!(input.has_focus() && input.value() == "-1.50");

        page.find("#part1 [type=checkbox]").click();
        settle().await;
        assert_eq!(page.all("th").len(), 3);
        page.find("#part2 .stock").retype("-2");
        settle().await;
        assert_eq!(page.texts("th"), ["0@0", "2@1"]);
        parts.remove(&2);
        settle().await;
        assert_eq!(page.texts("th"), ["0@0"]);
    }
}

const FIRST_UNDER_HEADER: &str =
    "const top = el.querySelector('thead').getBoundingClientRect().bottom;
    return [...el.querySelectorAll('tr[id]')]
        .find(row => Math.abs(row.getBoundingClientRect().top - top) < 1).id";

#[wasm_bindgen_test]
async fn a_table_body_holds_only_the_rows_in_sight_under_a_sticky_header() {
    let page = table(in_stock(5_000).1, true).await;
    let scroller = page.find(".box");
    for row in [2_500, 4_995, 0, 3_000] {
        scroller.run(&format!("el.scrollTop = 50 + {row} * 40"));
        next_frame().await;
        assert_eq!(scroller.run(FIRST_UNDER_HEADER), format!("part{row}"));
        assert_eq!(scroller.run("return el.scrollHeight"), 80 + 5_000 * 40);
        assert!(page.all("table > tbody > tr").len() < 100);
    }
}

#[wasm_bindgen_test]
async fn an_edited_row_keeps_its_focus_and_text_when_it_sorts_or_is_scrolled_far_away() {
    let (parts, view) = in_stock(5_000);
    let page = table(view, true).await;
    let (scroller, input) = (page.find(".box"), page.find("#part2 .stock"));
    input.click();
    settle().await;
    input.retype("3000.");
    next_frame().await;
    next_frame().await;
    assert_eq!(scroller.run(FIRST_UNDER_HEADER), "part2996");

    for row in [100, 4_000] {
        scroller.run(&format!("el.scrollTop = 50 + {row} * 40"));
        next_frame().await;
        assert_eq!(page.texts("#part2 th"), ["2@2999"]);
        assert_eq!(scroller.run("return el.scrollHeight"), 80 + 5_000 * 40);
        assert!(input.has_focus());
    }
    input.type_text("50");
    assert_eq!(input.value(), "3000.50");
    assert_eq!(parts.row(&2).unwrap().stock.get(), 3_000.5);
}

#[wasm_bindgen_test]
async fn a_row_that_left_the_filter_stays_through_the_click_that_ends_its_edit() {
    for is_virtual in [false, true] {
        let page = table(in_stock(3).1, is_virtual).await;
        page.find("#part0 .stock").retype("-1");
        let other = page.find("#part2 .stock");
        let point = |name| other.run(&format!("el.dispatchEvent(new PointerEvent('{name}'))"));
        point("pointerdown");
        other.run("el.focus()");
        settle().await;
        assert_eq!(page.all("th").len(), 3);

        point("pointerup");
        while page.all("th").len() == 3 {
            next_frame().await;
        }
        assert_eq!(page.texts("th"), ["1@0", "2@1"]);
    }
}
