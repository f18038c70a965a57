//! Controls whose value is text: every kind of box, a slider, a `<select>` with its own options.

use std::any::Any;

use mutekt_core::adapter::{is_secret, same};
use mutekt_core::text::Codec;
use mutekt_core::{Binding, Readable, StateValue};
use web_sys::Element;

use super::behavior::{Behavior, Caret, Entry};
use super::html::Tag;
use super::text_box;

pub(super) struct Text<T: StateValue> {
    pub(super) place: Binding<T>,
    pub(super) codec: Codec<T>,
}

impl<T: StateValue> Text<T> {
    fn display(&self) -> String {
        self.place.with(|value| self.codec.display(value))
    }
}

impl<T: StateValue> Behavior for Text<T> {
    fn write_html(&self, tag: Tag<'_>) {
        // A page may be cached or saved.
        if !is_secret(&self.place) {
            text_box::write_html(tag, &self.display());
        }
    }

    fn was_edited(&self, element: &Element) -> bool {
        text_box::was_edited(element)
    }

    fn read(&self, element: &Element) -> Entry {
        text_box::read(element)
    }

    fn commit(&self, element: &Element, entry: &Entry) -> Result<(), String> {
        let Entry::Text(text) = entry else {
            return Err(text_box::why_unreadable(element));
        };
        let value = self.codec.parse(text).map_err(|error| error.to_string())?;
        self.place.set(value);
        Ok(())
    }

    fn agrees(&self, entry: &Entry) -> bool {
        let Entry::Text(text) = entry else {
            return false;
        };
        let typed = self.codec.parse(text);
        typed.is_ok_and(|typed| self.place.with(|value| same(&self.place, value, &typed)))
    }

    fn show(&self, element: &Element, caret: Caret) {
        text_box::write(element, &self.display(), caret);
    }

    fn follow(&self, element: &Element, show: Box<dyn Fn()>) -> Option<Box<dyn Any>> {
        text_box::follow(element, show)
    }
}
