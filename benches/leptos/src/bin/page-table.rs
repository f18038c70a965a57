//! A keyed table: ours at `#ours`, and one of bare signals at `#bare`.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;

fn main() {
    match location_hash().as_deref() {
        Some("ours") => mount_to_body(ours),
        Some("bare") => mount_to_body(bare),
        _ => {}
    }
}

#[derive(Clone, Copy)]
enum Action {
    Create(usize),
    Append,
    EditEveryTenth,
    Swap,
    Clear,
}

fn page(act: impl Fn(Action) + Clone + 'static, rows: impl IntoView) -> impl IntoView {
    let actions = [
        ("create", Action::Create(1_000)),
        ("create-many", Action::Create(10_000)),
        ("append", Action::Append),
        ("edit", Action::EditEveryTenth),
        ("swap", Action::Swap),
        ("clear", Action::Clear),
    ];
    let buttons = actions.map(|(id, action)| {
        let act = act.clone();
        view! { <button id=id on:click=move |_| act(action)>{id}</button> }
    });
    view! {
        {buttons}
        <table prop:memory=leptos::wasm_bindgen::memory()><tbody>{rows}</tbody></table>
    }
}

fn new_rows(count: usize) -> impl Iterator<Item = (u32, String)> {
    static NEXT: AtomicU32 = AtomicU32::new(0);
    let ids = (0..count).map(|_| NEXT.fetch_add(1, Relaxed));
    ids.map(|id| (id, format!("small green chair {id}")))
}

#[derive(Clone, PartialEq, MutableModel)]
struct Line {
    #[mutekt(key)]
    id: u32,
    label: String,
}

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Table {
    lines: List<Line>,
    chosen: Option<u32>,
}

fn ours() -> impl IntoView {
    let table = StoredValue::new(MutableTable::default());
    let new_lines = |count| new_rows(count).map(|(id, label)| Line { id, label });
    let edit = move |lines: &mut List<Line>, action| match action {
        Action::Create(count) => *lines = List::try_from_iter(new_lines(count)).ok().unwrap(),
        Action::Append => assert!(lines.extend(new_lines(1_000)).is_ok()),
        Action::EditEveryTenth => {
            for id in lines.clone().keys().step_by(10) {
                lines.edit(id, |line| line.label += " !!!").unwrap();
            }
        }
        Action::Swap => {
            let [a, b] = [1, 998].map(|at| lines.nth(at).unwrap().id);
            lines.swap(&a, &b);
        }
        Action::Clear => lines.clear(),
    };
    let act = move |action| table.read_value().lines.update(|it| edit(it, action));
    let row = move |line: MutableLine| {
        let id = line.id.get();
        view! {
            <tr class:chosen=table.read_value().chosen.is_set_to(Some(id)).signal()>
                <td>{id}</td>
                <td><a on:click=move |_| table.read_value().chosen.set(Some(id))>{line.label.signal()}</a></td>
                <td><a on:click=move |_| _ = table.read_value().lines.remove(&id)>"×"</a></td>
            </tr>
        }
    };
    let lines = table.read_value().lines.clone();
    page(act, view! { <Rows of=lines children=row/> })
}

fn bare() -> impl IntoView {
    type Line = (u32, ArcRwSignal<String>);

    let (lines, chosen) = (RwSignal::new(Vec::<Line>::new()), RwSignal::new(None));
    let selector = Selector::new(move || chosen.get());
    let new_lines = |count| new_rows(count).map(|(id, label)| (id, ArcRwSignal::new(label)));
    let act = move |action| match action {
        Action::Create(count) => lines.set(new_lines(count).collect()),
        Action::Append => lines.write().extend(new_lines(1_000)),
        Action::EditEveryTenth => {
            for (_, label) in lines.read_untracked().iter().step_by(10) {
                label.write().push_str(" !!!");
            }
        }
        Action::Swap => lines.write().swap(1, 998),
        Action::Clear => lines.write().clear(),
    };
    let row = move |(id, label): Line| {
        let (selector, to_clean) = (selector.clone(), selector.clone());
        on_cleanup(move || to_clean.remove(&Some(id)));
        view! {
            <tr class:chosen=move || selector.selected(&Some(id))>
                <td>{id}</td>
                <td><a on:click=move |_| chosen.set(Some(id))>{move || label.get()}</a></td>
                <td><a on:click=move |_| lines.write().retain(|line| line.0 != id)>"×"</a></td>
            </tr>
        }
    };
    let rows = view! { <For each=move || lines.get() key=|line| line.0 children=row/> };
    page(act, rows)
}
