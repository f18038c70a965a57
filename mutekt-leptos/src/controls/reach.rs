//! Whether the user can get at a box. The browser sends no event when it is disabled or hidden.

use wasm_bindgen::prelude::{Closure, JsCast};
use web_sys::js_sys::{Function, Object, Reflect};
use web_sys::{Element, MutationObserver, MutationObserverInit, ResizeObserver};

use crate::dom;

pub(super) fn is_within_reach(element: &Element) -> bool {
    let is_locked = element.matches(":disabled, [readonly], [inert], [inert] *");
    !is_locked.unwrap_or(false) && is_visible(element)
}

/// Only `checkVisibility` knows of a closed `<details>`, and older browsers lack it.
fn is_visible(element: &Element) -> bool {
    let check = Reflect::get(element, &"checkVisibility".into()).ok();
    let options = Object::new();
    _ = Reflect::set(&options, &"visibilityProperty".into(), &true.into());
    let check = check.and_then(|check| check.dyn_into::<Function>().ok());
    let answer = check.and_then(|check| check.call1(element, &options).ok()?.as_bool());
    answer.unwrap_or_else(|| element.client_width() > 0)
}

/// Hears whatever may put an element out of reach, until it is dropped.
pub(super) struct ReachWatch {
    markup: Option<MutationObserver>,
    /// For a style that hides it with no change of markup, as a media query does.
    size: Option<ResizeObserver>,
    _callback: Closure<dyn Fn()>,
}

impl ReachWatch {
    pub(super) fn new(element: &Element, changed: Box<dyn Fn()>) -> Self {
        let callback = Closure::wrap(changed);
        let function = callback.as_ref().unchecked_ref();
        let options = MutationObserverInit::new();
        options.set_attributes(true);
        options.set_child_list(true);
        options.set_subtree(true);
        let markup = MutationObserver::new(function).ok().inspect(|observer| {
            for root in [leptos::prelude::document().into(), dom::root_of(element)] {
                _ = observer.observe_with_options(&root, &options);
            }
        });
        let size = ResizeObserver::new(function).ok();
        Self {
            markup,
            size: size.inspect(|observer| observer.observe(element)),
            _callback: callback,
        }
    }
}

impl Drop for ReachWatch {
    fn drop(&mut self) {
        self.markup.iter().for_each(MutationObserver::disconnect);
        self.size.iter().for_each(ResizeObserver::disconnect);
    }
}
