//! The keyboard shortcuts of undo and redo.

use leptos::ev::{KeyboardEvent, keydown};
use leptos::prelude::{Effect, on_cleanup, window_event_listener};
use mutekt_core::{History, PlaceId, StateValue};
use wasm_bindgen::JsCast;
use web_sys::Element;

use crate::controls::{bound_place, undo_unwritten_text};

/// What has an undo of its own in the browser.
const EDITORS: &str = "textarea, :read-write";

enum Step {
    Undo,
    Redo,
}

/// Undoes on Ctrl+Z, and redoes on Ctrl+Shift+Z or Ctrl+Y, for as long as the current reactive
/// owner lives. Cmd counts as Ctrl.
///
/// The shortcuts work anywhere on the page, and in the boxes that
/// [`bind_text`](crate::BindExt::bind_text) binds to the history's state. Any other box, such as a
/// search, keeps the browser's own undo.
///
/// ```
/// use leptos::prelude::*;
/// use mutekt_core::prelude::*;
/// use mutekt_leptos::prelude::*;
///
/// #[component]
/// fn Editor(text: Mutable<String>) -> impl IntoView {
///     undo_shortcuts(&History::new(&text, 100));
///     view! { <textarea {..text.bind_text()}/> }
/// }
/// ```
pub fn undo_shortcuts<T: StateValue>(history: &History<T>) {
    let history = history.clone();
    // An effect, since those do not run on the server.
    Effect::new(move || {
        let history = history.clone();
        let listener = window_event_listener(keydown, move |event| {
            let Some(step) = step_of(&event) else {
                return;
            };
            // Not `target`, which is the host if the box is in a shadow root.
            let target = event.composed_path().get(0).dyn_into::<Element>().ok();
            let is_elsewhere = |target| edits_elsewhere(target, &history.place_id());
            if !event.default_prevented() && !target.as_ref().is_some_and(is_elsewhere) {
                event.prevent_default();
                match step {
                    // What the user typed last is not in the history if the model never got it.
                    Step::Undo => {
                        target.as_ref().is_some_and(undo_unwritten_text) || history.undo()
                    }
                    Step::Redo => history.redo(),
                };
            }
        });
        on_cleanup(move || listener.remove());
    });
}

fn step_of(event: &KeyboardEvent) -> Option<Step> {
    // Windows reports AltGr, which types a letter, as Ctrl+Alt.
    if !(event.ctrl_key() || event.meta_key()) || event.alt_key() || event.is_composing() {
        return None;
    }
    // A layout without Latin letters has these shortcuts where a US keyboard has them.
    let key = event.key();
    let key = if key.is_ascii() { key } else { event.code() };
    match key.as_str() {
        "z" | "Z" | "KeyZ" if event.shift_key() => Some(Step::Redo),
        "z" | "Z" | "KeyZ" => Some(Step::Undo),
        "y" | "Y" | "KeyY" => Some(Step::Redo),
        _ => None,
    }
}

fn edits_elsewhere(target: &Element, recorded: &PlaceId) -> bool {
    target.matches(EDITORS).unwrap_or(false)
        && !bound_place(target).is_some_and(|place| recorded.contains(&place))
}
