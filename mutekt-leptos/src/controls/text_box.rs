//! The DOM side of a control whose value is text.
//!
//! `<input>`, `<textarea>` and `<select>` share these properties by name, and web-sys looks them up
//! by name, so one cast serves all three.

use std::any::Any;

use mutekt_core::text::Message;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlInputElement, InputEvent, KeyboardEvent};

use super::html::{Tag, push_escaped};
use super::select;
use crate::dom::{self, MarkupWatch};

/// What a control holds.
#[derive(PartialEq)]
pub(super) enum Entry {
    Text(String),
    /// A number or date box whose text the browser keeps from us, because it cannot read it.
    Unreadable,
}

impl Entry {
    pub(super) fn text(&self) -> &str {
        match self {
            Self::Text(text) => text,
            Self::Unreadable => "",
        }
    }
}

/// Where the caret belongs when a focused box gets other text.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Caret {
    /// What was just typed is being corrected, so the text after the caret is what lasts.
    AfterCorrection,
    /// The text changed from elsewhere.
    InPlace,
}

fn as_box(element: &Element) -> &HtmlInputElement {
    element.unchecked_ref()
}

/// Empty for a custom element, which need have nothing but a `value`.
pub(super) fn type_of(element: &Element) -> String {
    dom::property(element, "type")
        .as_string()
        .unwrap_or_default()
}

pub(super) fn is_select(element: &Element) -> bool {
    type_of(element) == "select-one"
}

pub(super) fn is_multiline(element: &Element) -> bool {
    type_of(element) == "textarea"
}

/// Whether it is dragged or picked from, and not typed in.
pub(super) fn is_moved(element: &Element) -> bool {
    matches!(type_of(element).as_str(), "range" | "color" | "select-one")
}

pub(super) fn hides_its_text(element: &Element) -> bool {
    let type_ = type_of(element);
    matches!(
        type_.as_str(),
        "number" | "date" | "datetime-local" | "time" | "month" | "week"
    )
}

/// Whether its value is in a format that HTML fixes, and not the text that the user sees.
pub(super) fn is_machine_read(element: &Element) -> bool {
    is_machine_type(&type_of(element))
}

pub(super) fn is_machine_type(type_: &str) -> bool {
    matches!(
        type_,
        "number" | "range" | "date" | "datetime-local" | "time" | "hidden" | "select-one"
    )
}

pub(super) fn write_html(mut tag: Tag<'_>, text: &str) {
    match tag.name() {
        "textarea" => {
            // The HTML parser drops one line break at the start.
            if text.starts_with(['\n', '\r']) {
                tag.content.push('\n');
            }
            push_escaped(tag.content, text);
        }
        "select" => {}
        _ => tag.attribute("value", text),
    }
}

pub(super) fn was_edited(element: &Element) -> bool {
    if is_select(element) {
        return select::was_edited(element);
    }
    let Entry::Text(text) = read(element) else {
        return true;
    };
    let served = as_box(element).default_value();
    // The browser tidies what it was served: a slider clamps, and a one-line box drops line breaks.
    text != served
        && element.clone_node().is_ok_and(|untouched| {
            let untouched: HtmlInputElement = untouched.unchecked_into();
            untouched.set_value(&served);
            untouched.value() != text
        })
}

pub(super) fn read(element: &Element) -> Entry {
    let text = as_box(element).value();
    if text.is_empty() && hides_its_text(element) && as_box(element).validity().bad_input() {
        Entry::Unreadable
    } else {
        Entry::Text(text)
    }
}

pub(super) fn why_unreadable(element: &Element) -> Message<'static> {
    match type_of(element).as_str() {
        "number" => Message::NotANumber,
        "time" => Message::IncompleteTime,
        _ => Message::IncompleteDate,
    }
}

pub(super) fn write(element: &Element, text: &str, caret: Caret) {
    let old = match read(element) {
        Entry::Text(old) if old == text => return,
        Entry::Text(old) => old,
        _ => String::new(),
    };
    let selection = dom::has_focus(element)
        .then(|| selection(element))
        .flatten();
    as_box(element).set_value(text);
    let moved = |at| move_caret(at, &old, text, caret);
    select(
        element,
        selection.map(|(start, end)| (moved(start), moved(end))),
    );
}

/// A number or date box has none.
pub(super) fn selection(element: &Element) -> Option<(u32, u32)> {
    let input = as_box(element);
    Some((input.selection_start().ok()??, input.selection_end().ok()??))
}

pub(super) fn select(element: &Element, selection: Option<(u32, u32)>) {
    if let Some((start, end)) = selection {
        _ = as_box(element).set_selection_range(start, end);
    }
}

/// Positions count UTF-16 units, as the DOM's do.
fn move_caret(at: u32, old: &str, new: &str, caret: Caret) -> u32 {
    let (old, new) = (old.encode_utf16(), new.encode_utf16());
    let common = old
        .clone()
        .zip(new.clone())
        .take_while(|(a, b)| a == b)
        .count() as u32;
    let from_end = (old.count() as u32).saturating_sub(at);
    if caret == Caret::InPlace && at <= common && from_end > 0 {
        at
    } else {
        (new.count() as u32).saturating_sub(from_end)
    }
}

/// A slider's limits and a `<select>`'s options decide what it can show, and may change.
pub(super) fn follow(element: &Element, show: Box<dyn Fn()>) -> Option<Box<dyn Any>> {
    let depends_on_markup = is_select(element) || type_of(element) == "range";
    depends_on_markup.then(|| Box::new(MarkupWatch::new(element, show)) as _)
}

pub(super) fn is_composing(event: &Event) -> bool {
    event.dyn_ref().is_some_and(InputEvent::is_composing)
}

/// The Enter or Escape that ends a composition is the input method's.
pub(super) fn key_outside_composition(event: &Event) -> Option<String> {
    // Safari ends the composition first, and only this code tells.
    const PROCESSED: u32 = 229;
    let event: &KeyboardEvent = event.dyn_ref()?;
    (!event.is_composing() && event.key_code() != PROCESSED).then(|| event.key())
}

/// Stops the browser from submitting the control's `<form>`, unless the message is empty.
pub(super) fn set_custom_validity(element: &Element, message: &str) {
    if dom::property(element, "setCustomValidity").is_function() {
        as_box(element).set_custom_validity(message);
    }
}
