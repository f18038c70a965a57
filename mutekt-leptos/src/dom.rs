//! Small helpers over the DOM.

use wasm_bindgen::prelude::{Closure, JsCast, JsValue};
use web_sys::js_sys::{Array, Reflect};
use web_sys::{
    Element, Event, EventTarget, HtmlElement, MutationObserver, MutationObserverInit, Node,
};

/// The elements that a binding can be for, but for custom ones.
pub(crate) const CONTROLS: &str = "input:not([type=hidden]), select, textarea";

/// Hears some events until it is dropped.
///
/// It captures, so it runs before the user's handlers on the same element, and they see the model
/// already written.
pub(crate) struct Listener {
    target: EventTarget,
    events: &'static [&'static str],
    callback: Closure<dyn Fn(Event)>,
}

impl Listener {
    pub(crate) fn new(
        target: &EventTarget,
        events: &'static [&'static str],
        callback: Box<dyn Fn(Event)>,
    ) -> Self {
        let callback = Closure::wrap(callback);
        for event in events {
            let function = callback.as_ref().unchecked_ref();
            _ = target.add_event_listener_with_callback_and_bool(event, function, true);
        }
        Self {
            target: target.clone(),
            events,
            callback,
        }
    }
}

impl Drop for Listener {
    fn drop(&mut self) {
        for event in self.events {
            let function = self.callback.as_ref().unchecked_ref();
            _ = (self.target).remove_event_listener_with_callback_and_bool(event, function, true);
        }
    }
}

/// Hears changes to an element's markup until it is dropped.
pub(crate) struct MarkupWatch {
    observer: MutationObserver,
    _callback: Closure<dyn Fn()>,
}

impl MarkupWatch {
    /// Watches what decides the values that a control can show: its limits and its options.
    pub(crate) fn new(element: &Element, changed: Box<dyn Fn()>) -> Option<Self> {
        let callback = Closure::wrap(changed);
        let observer = MutationObserver::new(callback.as_ref().unchecked_ref()).ok()?;
        let options = MutationObserverInit::new();
        let limits = ["min", "max", "step", "value"].map(JsValue::from);
        options.set_attribute_filter(&Array::from_iter(limits));
        options.set_character_data(true);
        options.set_child_list(true);
        options.set_subtree(true);
        observer.observe_with_options(element, &options).ok()?;
        Some(Self {
            observer,
            _callback: callback,
        })
    }
}

impl Drop for MarkupWatch {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

/// The elements inside `parent` that match a selector, in the order of the page.
pub(crate) fn find_all(parent: &Element, selector: &str) -> Vec<Element> {
    let Ok(nodes) = parent.query_selector_all(selector) else {
        return Vec::new();
    };
    let nodes = (0..nodes.length()).filter_map(|index| nodes.item(index));
    nodes.map(JsCast::unchecked_into).collect()
}

/// Sends an event that does not bubble.
pub(crate) fn dispatch(element: &Element, name: &str) {
    if let Ok(event) = Event::new(name) {
        _ = element.dispatch_event(&event);
    }
}

/// `undefined` if there is none.
pub(crate) fn property(object: &JsValue, name: &str) -> JsValue {
    Reflect::get(object, &name.into()).unwrap_or_default()
}

/// A custom element, whose name has a hyphen, may be a control.
pub(crate) fn is_control_name(name: &str) -> bool {
    matches!(name, "input" | "select" | "textarea") || name.contains('-')
}

pub(crate) fn is_control(element: &Element) -> bool {
    is_control_name(&element.local_name())
}

/// The document, or the shadow root that holds the element.
pub(crate) fn root_of(element: &Element) -> Node {
    element.get_root_node()
}

/// The focused element among those that share `element`'s root.
pub(crate) fn focused_beside(element: &Element) -> Option<Element> {
    property(&root_of(element), "activeElement").dyn_into().ok()
}

pub(crate) fn has_focus(element: &Element) -> bool {
    focused_beside(element).as_ref() == Some(element)
}

pub(crate) fn focus(element: &Element) {
    _ = element.unchecked_ref::<HtmlElement>().focus();
}

pub(crate) fn blur(element: &Element) {
    _ = element.unchecked_ref::<HtmlElement>().blur();
}

/// Sets an attribute, or removes it if there is no value.
pub(crate) fn set_attribute(element: &Element, name: &str, value: Option<&str>) {
    _ = match value {
        Some(value) => element.set_attribute(name, value),
        None => element.remove_attribute(name),
    };
}

/// Adds a word to an attribute that holds a list of them, or takes it out. Says if any is left.
pub(crate) fn set_word(element: &Element, name: &str, word: &str, is_in: bool) -> bool {
    let old = element.get_attribute(name).unwrap_or_default();
    let others = old.split_ascii_whitespace().filter(|other| *other != word);
    let words: Vec<&str> = others.chain(is_in.then_some(word)).collect();
    let new = words.join(" ");
    if new != old {
        set_attribute(element, name, (!new.is_empty()).then_some(&new));
    }
    !new.is_empty()
}

/// Keeps `aria-invalid` on for as long as any cause remains: a binding and a form each have theirs.
pub(crate) fn mark_invalid(element: &Element, cause: &str, is_invalid: bool) {
    let has_cause = set_word(element, "data-invalid", cause, is_invalid);
    set_attribute(element, "aria-invalid", has_cause.then_some("true"));
}
