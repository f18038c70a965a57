use example_view_models::cells::{Address, COLUMNS, MutableRow, Sheet};
use leptos::prelude::*;
use leptos::{
    ev::{KeyboardEvent, MouseEvent},
    html::Input,
};
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;

#[component]
pub fn Screen() -> impl IntoView {
    let vm = ViewModel::new(Sheet::default());
    let row = move |row: MutableRow| {
        let number = row.number.get();
        view! { <tr><th>{number}</th> {COLUMNS.map(|column| cell(vm, (column, number))).collect_view()}</tr> }
    };
    view! {
        <p>"Double-click a cell, and type a number, a text, or a formula such as =A0 * sum(B0:B9)."</p>
        <div class="sheet">
            <table>
                <thead><tr><th>"Row"</th> {COLUMNS.map(|column| view! { <th>{column}</th> }).collect_view()}</tr></thead>
                <VirtualRows of=&vm.get().rows row_height=28 table_body=true children=row/>
            </table>
        </div>
    }
}

fn cell(vm: ViewModel<Sheet>, address: Address) -> impl IntoView {
    let (sheet, name) = (vm.get(), move || format!("{}{}", address.0, address.1));
    let is_editing = sheet.editing.is_set_to(Some(address)).signal();
    let value = sheet.value(address).signal();
    let editor = move || {
        let input = NodeRef::<Input>::new();
        input.on_load(|input| _ = input.focus());
        let leave = move |event: KeyboardEvent| {
            if matches!(&*event.key(), "Enter" | "Escape") && !event.is_composing() {
                vm.get().stop_editing(address);
            }
        };
        view! {
            <input
                {..vm.get().text(address).bind_text().commit_on_change()}
                node_ref=input
                aria-label=name()
                on:keydown=leave
                on:blur=vm.calling(move |sheet| sheet.stop_editing(address))
            />
        }
    };
    // A double click counts 2, and Enter counts 0.
    let edit = move |event: MouseEvent| {
        if event.detail() != 1 {
            vm.get().editing.set(Some(address));
        }
    };
    let button = move || view! { <button title=name() on:click=edit>{value}</button> };
    view! { <td><Show when=move || is_editing.get() fallback=button>{editor()}</Show></td> }
}
