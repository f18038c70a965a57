//! Tells controls when their `<form>` is reset, which the browser does not.

use std::time::Duration;

use leptos::prelude::{document, set_timeout, window};
use wasm_bindgen::prelude::{Closure, JsCast};
use web_sys::js_sys::{Function, Object, Reflect};
use web_sys::{Element, Event, EventTarget, HtmlCollection, HtmlFormElement};

use crate::dom;

/// Sent to each control before the user's `reset` handlers run.
pub(super) const BEFORE: &str = "mutekt-before-reset";
/// Sent to each control once the browser has reset it.
pub(super) const AFTER: &str = "mutekt-reset";

thread_local! {
    /// Not on the form, since a control may move to another. Adding it twice does nothing.
    static LISTENER: Closure<dyn Fn(Event)> = Closure::new(on_reset);
}

pub(super) fn announce_resets(control: &Element) {
    // The event does not leave a shadow root.
    let root = Some(dom::root_of(control)).filter(|root| *root != document().into());
    for target in root
        .map(EventTarget::from)
        .into_iter()
        .chain([window().into()])
    {
        LISTENER.with(|listener| {
            let function = listener.as_ref().unchecked_ref();
            _ = target.add_event_listener_with_callback_and_bool("reset", function, true);
        });
    }
}

/// A control named `elements` hides the form's own property, so this asks its prototype.
fn controls_of(form: &HtmlFormElement) -> Option<Vec<Element>> {
    let property =
        Object::get_own_property_descriptor(&Object::get_prototype_of(form), &"elements".into());
    let getter = Reflect::get(&property, &"get".into()).ok()?;
    let list = getter.unchecked_ref::<Function>().call0(form).ok()?;
    let list: HtmlCollection = list.unchecked_into();
    Some((0..list.length()).filter_map(|at| list.item(at)).collect())
}

fn on_reset(event: Event) {
    let Some(Ok(form)) = event.target().map(JsCast::dyn_into::<HtmlFormElement>) else {
        return;
    };
    let controls = controls_of(&form).unwrap_or_default();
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
