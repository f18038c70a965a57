//! A live table of 100,000 rows.

use std::sync::LazyLock;

use demo_view_models::market::{Column, MarketViewModel, MutableHolding, NOTICE};
use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;
use strum::VariantArray;

#[component]
pub fn Market() -> impl IntoView {
    let vm = expect_view_model::<LazyLock<MarketViewModel>>();
    let market = vm.get();
    undo_shortcuts(&market.history);
    let (can_undo, can_redo) = (
        market.history.can_undo().signal(),
        market.history.can_redo().signal(),
    );
    let points = market.plot.signal();
    let points = move || String::from_iter(points.get().iter().map(|[x, y]| format!("{x},{y} ")));
    let nothing =
        || view! { <tr><td colspan="4" class="muted">"No name matches the filter"</td></tr> };
    let headers = Column::VARIANTS
        .iter()
        .map(|column| header(&market, *column));
    let headers = headers.collect_view();
    view! {
        <section class="card stack market">
            <div class="row">
                <h1>"Market"</h1>
                <input type="search" aria-label="Filter" placeholder="Filter" {..market.query.bind_text()}/>
                <label class="row"><input type="checkbox" {..market.is_live.bind_checkbox()}/>"Live"</label>
                <button disabled=move || !can_undo.get() on:click=move |_| _ = vm.get().history.undo()>"Undo"</button>
                <button disabled=move || !can_redo.get() on:click=move |_| _ = vm.get().history.redo()>"Redo"</button>
            </div>
            <p class="row">
                <strong>{market.summary.signal()}</strong>
                <span class="muted">{market.updates.signal()} " updates. " {NOTICE}</span>
            </p>
            <svg viewBox="0 0 1 1" preserveAspectRatio="none" role="img" aria-label="The total of all rows">
                <polyline points=points/>
            </svg>
            <div class="scroller">
                <table>
                    <thead><tr>{headers}</tr></thead>
                    <VirtualRows of=&market.shown row_height=crate::row_height(36) table_body=true fallback=nothing children=row/>
                </table>
            </div>
        </section>
    }
}

fn header(market: &MarketViewModel, column: Column) -> impl IntoView + use<> {
    let order = market.order.clone();
    let direction = order.map(move |order| {
        let direction = if order.is_descending {
            "descending"
        } else {
            "ascending"
        };
        (order.column == column).then_some(direction)
    });
    view! {
        <th aria-sort=direction.signal()>
            <button class="link" on:click=move |_| order.update(|order| order.choose(column))>
                {column.to_string()}
            </button>
        </th>
    }
}

fn row(holding: MutableHolding) -> impl IntoView {
    let id = holding.id.get();
    view! {
        <tr>
            <td><input aria-label=format!("Name {id}") {..holding.name.bind_text()}/></td>
            <td><input aria-label=format!("Shares {id}") inputmode="numeric" {..holding.shares.bind_text()}/></td>
            <td>{holding.price.map(|price| format!("{price:.2}")).signal()}</td>
            <td>{holding.map(|holding| format!("{:.2}", holding.value())).signal()}</td>
        </tr>
    }
}
