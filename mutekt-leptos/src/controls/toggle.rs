//! Checkboxes and radio buttons.

use leptos::prelude::document;
use mutekt_core::{Binding, Readable, StateValue};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlInputElement};

use super::attached::REFRESH;
use super::behavior::{Behavior, Caret, Entry};
use super::html::Tag;
use crate::dom;

/// A control that is on or off, depending on the place's value and on its own `item`.
pub(super) struct Toggle<T: StateValue, I> {
    pub(super) place: Binding<T>,
    pub(super) item: I,
    pub(super) is_on: fn(&T, &I) -> bool,
    /// The value once the control is switched on or off, if that changes it.
    pub(super) switched: fn(&T, &I, bool) -> Option<T>,
}

impl<T: StateValue, I> Toggle<T, I> {
    fn is_on(&self) -> bool {
        self.place.with(|value| (self.is_on)(value, &self.item))
    }
}

impl<T: StateValue, I: Send + Sync> Behavior for Toggle<T, I> {
    fn write_html(&self, mut tag: Tag<'_>) {
        if self.is_on() {
            tag.flag("checked");
        }
    }

    fn was_edited(&self, element: &Element) -> bool {
        as_input(element).checked() != as_input(element).default_checked()
    }

    fn read(&self, element: &Element) -> Entry {
        Entry::Checked(as_input(element).checked())
    }

    fn commit(&self, element: &Element, entry: &Entry) -> Result<(), String> {
        let is_on = *entry == Entry::Checked(true);
        if let Some(value) = (self.place).with(|value| (self.switched)(value, &self.item, is_on)) {
            self.place.set(value);
        }
        if is_on && !self.is_on() {
            refresh_radio_group(as_input(element));
        }
        Ok(())
    }

    fn agrees(&self, entry: &Entry) -> bool {
        *entry == Entry::Checked(self.is_on())
    }

    fn show(&self, element: &Element, _: Caret) {
        as_input(element).set_checked(self.is_on());
    }
}

fn as_input(element: &Element) -> &HtmlInputElement {
    element.unchecked_ref()
}

/// The browser has cleared the button that the model still holds, and told it nothing.
fn refresh_radio_group(refused: &HtmlInputElement) {
    let Some(page) = document().document_element() else {
        return;
    };
    if refused.type_() == "radio" {
        let radios = dom::find_all(&page, "input[type=radio]").into_iter();
        radios
            .filter(|radio| as_input(radio).name() == refused.name())
            .for_each(|radio| dom::dispatch(&radio, REFRESH));
    }
}
