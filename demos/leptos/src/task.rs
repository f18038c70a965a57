//! A task that runs in the background, with its progress and its one-off messages.

use demo_view_models::gallery::GalleryViewModel;
use leptos::prelude::*;
use mutekt_leptos::prelude::*;

#[component]
pub fn BackgroundTask() -> impl IntoView {
    let vm = expect_view_model::<GalleryViewModel>();
    let progress = vm.get().progress().signals();
    let last_event = RwSignal::new(None);
    (vm.get().messages()).on_event(move |message| last_event.set(Some(message)));
    view! {
        <aside class="card stack">
            <h2>"Background task"</h2>
            <progress aria-label="Progress" value=progress.fraction/>
            <p class="muted">{progress.label}</p>
            <div class="row">
                <button class="primary" disabled=progress.is_running on:click=move |_| vm.get().start()>
                    "Start"
                </button>
                <button disabled=move || !progress.is_running.get() on:click=move |_| vm.get().cancel()>
                    "Cancel"
                </button>
            </div>
            <p role="status">{last_event}</p>
        </aside>
    }
}
