//! What differs from one kind of control to the next.

use std::any::Any;

use web_sys::Element;

use super::html::Tag;

/// What a control holds, in the DOM's terms.
#[derive(Clone, PartialEq)]
pub(super) enum Entry {
    Text(String),
    /// A number or date box whose text the browser keeps from us, because it cannot read it.
    Unreadable,
    Checked(bool),
    /// The positions of the selected options.
    Picked(Vec<usize>),
}

/// Translates between one place and one kind of control.
pub(super) trait Behavior: Send + Sync {
    /// Writes the model's value into the server's HTML.
    fn write_html(&self, tag: Tag<'_>);

    /// Whether the user has changed the control since the server's HTML was loaded.
    fn was_edited(&self, element: &Element) -> bool;

    fn read(&self, element: &Element) -> Entry;

    /// Hands an entry to the model, or says why it is not a value.
    fn commit(&self, element: &Element, entry: &Entry) -> Result<(), String>;

    /// Whether an entry stands for the model's value, however it is spelled.
    fn agrees(&self, entry: &Entry) -> bool;

    /// Puts the model's value into the control.
    fn show(&self, element: &Element, caret: Caret);

    /// Calls `show` whenever something other than the model calls for it, until the result drops.
    /// By now the element has all its attributes and children.
    fn follow(&self, _element: &Element, _show: Box<dyn Fn()>) -> Option<Box<dyn Any>> {
        None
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
