//! The search box and the notes that match it.

use demo_view_models::notes::{Note, NotesViewModel};
use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;

#[component]
pub fn NoteList() -> impl IntoView {
    let vm = expect_view_model::<NotesViewModel>();
    let notes = vm.get();
    view! {
        <section class="card stack list">
            <div class="row search">
                <input type="search" aria-label="Search" placeholder="Search" {..notes.query.bind_text()}/>
                <button class="primary" on:click=move |_| vm.get().create()>"New note"</button>
            </div>
            <IfSome of=&notes.empty_message() let:message>
                <p class="muted placeholder">{message.signal()}</p>
            </IfSome>
            <VirtualRows of=&notes.visible() reveal=notes.selected() row_height=crate::row_height(56) let:note>
                <NoteRow note/>
            </VirtualRows>
        </section>
    }
}

#[component]
fn NoteRow(note: Mutable<Note>) -> impl IntoView {
    let vm = expect_view_model::<NotesViewModel>();
    let id = note.id.get();
    let is_selected = vm.get().is_selected(id).signal();
    view! {
        <button
            class="note"
            class:pinned=note.pinned.signal()
            aria-current=move || is_selected.get().then_some("true")
            on:click=move |_| vm.get().select(Some(id))
        >
            <strong>{note.map(|note| note.heading().to_owned()).signal()}</strong>
            <span class="muted">{note.map(|note| note.preview().to_owned()).signal()}</span>
        </button>
    }
}
