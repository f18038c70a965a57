//! The inspector's panel: the state above, and the timeline or the watchers below.

mod lines;
mod session;
mod state;
mod timeline;
mod watchers;

use leptos::either::Either;
use leptos::prelude::*;
use mutekt_core::inspector::Inspector;

use session::Session;

/// The stylesheet of [`InspectorPanel`], to serve as a file where a policy forbids inline styles.
pub const INSPECTOR_CSS: &str = include_str!("inspector.css");

/// Shows an [`Inspector`]: the state, the timeline, the past and the watchers.
///
/// ```
/// use leptos::prelude::*;
/// use mutekt_core::{inspector::Inspector, prelude::*};
/// use mutekt_leptos::InspectorPanel;
///
/// #[component]
/// fn Debugging(volume: Mutable<u8>) -> impl IntoView {
///     let inspector = Inspector::new();
///     inspector.add("volume", &volume);
///     view! { <InspectorPanel inspector/> }
/// }
/// ```
///
/// It brings its own look, and takes the page's `color-scheme`. It is 36rem high, unless your rule
/// for its class, `mutekt-inspector`, says otherwise. A server renders it empty.
#[component]
pub fn InspectorPanel(
    /// The inspector to show.
    inspector: Inspector,
) -> impl IntoView {
    // Effects do not run on a server, so no state reaches its HTML.
    let is_in_browser = RwSignal::new(false);
    Effect::new(move || is_in_browser.set(true));
    let content = move || is_in_browser.get().then(|| untrack(|| content(&inspector)));
    view! {
        <section class="mutekt-inspector" aria-label="Inspector">
            <style inner_html=INSPECTOR_CSS/>
            {content}
        </section>
    }
}

fn content(inspector: &Inspector) -> AnyView {
    let (session, shows_watchers) = (Session::start(inspector), RwSignal::new(false));
    let filter = RwSignal::new(String::new());
    let tab = move |name: &'static str, is_watchers: bool| {
        let is_pressed = move || (shows_watchers.get() == is_watchers).to_string();
        view! { <button type="button" aria-pressed=is_pressed on:click=move |_| shows_watchers.set(is_watchers)>{name}</button> }
    };
    let lower = move || match shows_watchers.get() {
        true => Either::Left(untrack(|| watchers::view(session.inspector()))),
        false => Either::Right(untrack(|| timeline::view(session, filter))),
    };
    view! {
        <div class="mutekt-upper">{state::view(session)}</div>
        <div class="mutekt-lower">
            <div class="mutekt-bar">{tab("Timeline", false)} {tab("Watchers", true)}</div>
            {lower}
        </div>
    }
    .into_any()
}
