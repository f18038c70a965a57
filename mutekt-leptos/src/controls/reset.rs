//! Tells controls when their `<form>` is reset, which the browser does not.

use std::cell::OnceCell;
use std::time::Duration;

use leptos::prelude::{set_timeout, window};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlFormElement};

use crate::dom::{self, Listener};

/// Sent to each control before the user's `reset` handlers run.
pub(super) const BEFORE: &str = "mutekt-before-reset";
/// Sent to each control once the browser has reset it.
pub(super) const AFTER: &str = "mutekt-reset";

thread_local! {
    /// One for the page: a control is built before it has a form, and may move to another.
    static LISTENER: OnceCell<Listener> = const { OnceCell::new() };
}

pub(super) fn announce_resets() {
    LISTENER.with(|listener| {
        listener.get_or_init(|| Listener::new(&window(), &["reset"], Box::new(on_reset)));
    });
}

fn on_reset(event: Event) {
    let Some(Ok(form)) = event.target().map(JsCast::dyn_into::<HtmlFormElement>) else {
        return;
    };
    let list = form.elements();
    let controls: Vec<Element> = (0..list.length()).filter_map(|at| list.item(at)).collect();
    let send = move |name| {
        controls
            .iter()
            .for_each(|control| dom::dispatch(control, name))
    };
    send(BEFORE);
    // After a click, microtasks run before the browser resets anything.
    let after = move || {
        if !event.default_prevented() {
            send(AFTER);
        }
    };
    set_timeout(after, Duration::ZERO);
}
