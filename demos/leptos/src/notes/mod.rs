//! Notes with search, undo and saving.

mod editor;
mod list;

use demo_view_models::notes::{NotesViewModel, Phase};
use leptos::prelude::*;
use mutekt_leptos::prelude::*;

use editor::Editor;
use list::NoteList;

#[component]
pub fn Notes() -> impl IntoView {
    let vm = expect_view_model::<NotesViewModel>();
    let phase = vm.get().phase().signal();
    let is_damaged = vm.get().is_damaged().signal();
    move || {
        match phase.get() {
        Phase::Loading => view! { <p class="card muted" role="status">"Loading…"</p> }.into_any(),
        Phase::Failed(cause) => view! {
            <section class="card stack">
                <h1>"The notes could not be opened"</h1>
                <p class="error" role="alert">{cause}</p>
                <div class="row">
                    <button on:click=move |_| vm.get().retry()>"Retry"</button>
                    <Show when=move || is_damaged.get()>
                        <button on:click=move |_| vm.get().start_afresh()>"Set them aside and start afresh"</button>
                    </Show>
                </div>
            </section>
        }
        .into_any(),
        Phase::Ready => view! {
            <div class="stack">
                <Notice/>
                <Toolbar/>
                <div class="notes"><NoteList/> <Editor/></div>
            </div>
            <Toast/>
        }
        .into_any(),
    }
    }
}

#[component]
fn Notice() -> impl IntoView {
    let vm = expect_view_model::<NotesViewModel>();
    view! {
        <IfSome of=&vm.get().notice() let:notice>
            <div class="card row" role="alert">
                {notice.signal()}
                <button class="link" on:click=move |_| vm.get().dismiss_notice()>"OK"</button>
            </div>
        </IfSome>
    }
}

#[component]
fn Toolbar() -> impl IntoView {
    let vm = expect_view_model::<NotesViewModel>();
    let notes = vm.get();
    undo_shortcuts(notes.history());
    let (can_undo, can_redo) = (notes.can_undo().signal(), notes.can_redo().signal());
    let (undo_hint, redo_hint) = (notes.undo_hint().signal(), notes.redo_hint().signal());
    let has_conflict = notes.has_conflict().signal();
    view! {
        <div class="row toolbar">
            <h1>"Notes"</h1>
            <button title=undo_hint disabled=move || !can_undo.get() on:click=move |_| vm.get().undo()>"Undo"</button>
            <button title=redo_hint disabled=move || !can_redo.get() on:click=move |_| vm.get().redo()>"Redo"</button>
            <button on:click=move |_| vm.get().add_samples(10_000)>"Add 10,000 notes"</button>
            <p role="status" class="muted" class:error=notes.save_failed().signal()>
                {notes.save_status().signal()}
            </p>
            <Show when=move || has_conflict.get()>
                <button on:click=move |_| vm.get().load_theirs()>"Load theirs"</button>
                <button on:click=move |_| vm.get().keep_mine()>"Keep mine"</button>
            </Show>
        </div>
    }
}

#[component]
fn Toast() -> impl IntoView {
    let vm = expect_view_model::<NotesViewModel>();
    view! {
        <div role="status">
            <IfSome of=&vm.get().toast() let:message>
                <div class="card row toast">
                    {message.signal()}
                    <button class="link" on:click=move |_| vm.get().undo_delete()>"Undo"</button>
                    <button class="link" on:click=move |_| vm.get().dismiss_toast()>"Dismiss"</button>
                </div>
            </IfSome>
        </div>
    }
}
