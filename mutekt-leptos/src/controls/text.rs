//! Controls whose value is text: every kind of box, a slider, a `<select>` with its own options.

use std::rc::Rc;
use std::sync::Arc;

use mutekt_core::adapter::{Gesture, Typing, is_secret};
use mutekt_core::text::Codec;
use mutekt_core::{Binding, Readable, StateValue};
use web_sys::Element;

use super::behavior::{Behavior, Link};
use super::html::Tag;
use super::typed::{TextPlace, Typed};
use super::{ControlBinding, text_box};

pub(super) struct Text<T: StateValue> {
    pub(super) place: Binding<T>,
    pub(super) codec: Codec<T>,
}

impl<T: StateValue> TextPlace for Text<T> {
    fn display(&self) -> String {
        self.place.with(|value| self.codec.display(value))
    }

    fn typing(&self) -> Typing {
        Typing::new(&self.place, self.codec.clone())
    }

    fn begin_gesture(&self) -> Gesture {
        Gesture::begin(&self.place)
    }
}

impl<T: StateValue> Behavior for Text<T> {
    fn write_html(&self, tag: Tag<'_>) {
        // A page may be cached or saved.
        if !is_secret(&self.place) {
            text_box::write_html(tag, &self.display());
        }
    }

    fn attach(
        self: Arc<Self>,
        binding: &ControlBinding,
        element: &Element,
        from_server: bool,
    ) -> Rc<dyn Link> {
        Typed::attach(self, binding, element, from_server)
    }
}
