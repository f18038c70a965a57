//! Joins a field's control to its messages for screen readers, and focuses the first error.
//!
//! This works on the DOM, so the control may be any markup, and ids need not match the server's.

use std::cell::{Cell, RefCell};

use leptos::ev::FocusEvent;
use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, Node};

use crate::dom;

const CONTROLS: &str = "input:not([type=hidden]), select, textarea, [tabindex], [contenteditable]";

thread_local! {
    static LAST_ID: Cell<u64> = const { Cell::new(0) };
    /// The topmost field with an error, among those that have answered a failed submit so far.
    static FIRST_ERROR: RefCell<Option<Element>> = const { RefCell::new(None) };
}

#[derive(Clone, Copy)]
pub(super) struct Wiring {
    pub(super) root: NodeRef<Div>,
    pub(super) is_group: bool,
    pub(super) error: Signal<Option<String>>,
    pub(super) hidden_label: StoredValue<Option<TextProp>>,
}

impl Wiring {
    pub(super) fn start(self, failed_submits: Signal<u64>) {
        Effect::new(move || self.describe(self.root.get(), self.error.get().is_some()));

        let mut seen = failed_submits.get_untracked();
        Effect::new(move || {
            let before = std::mem::replace(&mut seen, failed_submits.get());
            if seen != before
                && self.error.get_untracked().is_some()
                && let Some(root) = self.root.get_untracked()
            {
                offer_focus(root.into());
            }
        });
    }

    /// For a control that appeared after its field did.
    pub(super) fn describe_controls(self) {
        if let Some(error) = self.error.try_get_untracked() {
            untrack(|| self.describe(self.root.get(), error.is_some()));
        }
    }

    fn describe(self, root: Option<web_sys::HtmlDivElement>, has_error: bool) {
        let Some(root) = root else { return };
        let (targets, notes) = if self.is_group {
            (
                ":scope > fieldset",
                ":scope > fieldset > :is(.mutekt-help, .mutekt-error)",
            )
        } else {
            (CONTROLS, ":scope > :is(.mutekt-help, .mutekt-error)")
        };
        let notes = dom::find_all(&root, notes);
        let label = self.hidden_label.get_value().map(|label| label.get());
        for target in dom::find_all(&root, targets) {
            for note in &notes {
                dom::set_word(&target, "aria-describedby", &id_of(note), true);
            }
            dom::mark_invalid(&target, "form", has_error);
            if let Some(label) = &label {
                dom::set_attribute(&target, "aria-label", Some(label));
            }
        }
    }

    /// False while the focus only moves within the field, or the whole window loses it.
    pub(super) fn is_left_by(self, event: &FocusEvent) -> bool {
        let Some(root) = self.root.try_get_untracked().flatten() else {
            return false;
        };
        let next = event
            .related_target()
            .and_then(|next| next.dyn_into::<Node>().ok());
        let next = next.or_else(|| dom::focused_beside(&root).map(Into::into));
        !root.contains(next.as_ref())
    }
}

fn id_of(element: &Element) -> String {
    if element.id().is_empty() {
        LAST_ID.set(LAST_ID.get() + 1);
        element.set_id(&format!("mutekt-{}", LAST_ID.get()));
    }
    element.id()
}

fn offer_focus(field: Element) {
    if !field.is_connected() {
        return;
    }
    let comes_before = |other: &Element| {
        field.compare_document_position(other) & Node::DOCUMENT_POSITION_FOLLOWING != 0
    };
    let first = FIRST_ERROR.take().filter(|other| !comes_before(other));
    FIRST_ERROR.set(Some(first.unwrap_or(field)));
    queue_microtask(|| {
        if let Some(field) = FIRST_ERROR.take() {
            focus_inside(&field);
        }
    });
}

/// Focuses the first control that takes the focus. In a radio group, that is the chosen button.
pub(super) fn focus_inside(parent: &Element) {
    let skipped = "[type=radio]:not(:checked), [readonly]";
    let mut controls = dom::find_all(parent, &format!("{CONTROLS}, button"));
    controls.sort_by_key(|control| control.matches(skipped).unwrap_or(false));
    let takes_focus = |control: &Element| {
        dom::focus(control);
        dom::has_focus(control)
    };
    if !controls.iter().any(takes_focus) {
        parent.scroll_into_view();
    }
}
