//! The selected note.

use demo_view_models::notes::{Note, NotesViewModel};
use leptos::html::Input;
use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;

#[component]
pub fn Editor() -> impl IntoView {
    let vm = expect_view_model::<NotesViewModel>();
    let selected = vm.get().selected().signal();
    view! {
        <section class="card stack editor">
            {move || match selected.get().and_then(|id| vm.get().notes.row(&id)) {
                Some(note) => view! { <NoteEditor note/> }.into_any(),
                None => view! { <p class="muted placeholder">"Select a note, or write a new one"</p> }.into_any(),
            }}
        </section>
    }
}

#[component]
fn NoteEditor(note: Mutable<Note>) -> impl IntoView {
    let vm = expect_view_model::<NotesViewModel>();
    let (id, pinned) = (note.id.get(), note.pinned.signal());
    let title = NodeRef::<Input>::new();
    if note.title.with(String::is_empty) {
        title.on_load(|title| _ = title.focus());
    }
    view! {
        <input aria-label="Title" placeholder="Title" {..note.title.bind_text()} node_ref=title/>
        <textarea aria-label="Body" placeholder="Write something" {..note.body.bind_text()}/>
        <div class="row">
            <button on:click=move |_| vm.get().toggle_pin(id)>
                {move || if pinned.get() { "Unpin" } else { "Pin" }}
            </button>
            <button on:click=move |_| vm.get().move_up(id)>"Move up"</button>
            <button on:click=move |_| vm.get().move_down(id)>"Move down"</button>
            <button class="danger" on:click=move |_| vm.get().delete(id)>"Delete"</button>
        </div>
    }
}
