//! Controls whose value is text: every kind of box, a slider, a `<select>` with its own options.

use std::rc::Rc;
use std::sync::Arc;

use mutekt_core::adapter::{Gesture, Typing, is_secret};
use mutekt_core::text::{Codec, Locale, Message, ParseError, TextKind};
use mutekt_core::{Binding, Readable, StateValue};
use web_sys::Element;

use super::behavior::{Behavior, Link};
use super::html::Tag;
use super::typed::{TextPlace, Typed};
use super::{ControlBinding, text_box};

pub(super) struct Text<T: StateValue> {
    pub(super) place: Binding<T>,
    pub(super) codec: Codec<T>,
    /// That of the component, which an event's handler no longer runs in.
    pub(super) locale: Locale,
}

impl<T: StateValue> Text<T> {
    fn codec(&self, is_machine_read: bool) -> Codec<T> {
        let codec = self.codec.clone();
        if is_machine_read {
            codec.machine_readable()
        } else {
            codec
        }
    }
}

impl<T: StateValue> TextPlace for Text<T> {
    fn display(&self, is_machine_read: bool) -> String {
        self.codec(is_machine_read).display(&self.place.snapshot())
    }

    fn typing(&self, is_machine_read: bool) -> Typing {
        Typing::new(&self.place, self.codec(is_machine_read))
    }

    fn refusal(&self, message: Message<'_>) -> ParseError {
        ParseError::new(self.locale.word(message).into_owned())
    }

    fn begin_gesture(&self) -> Gesture {
        Gesture::begin(&self.place)
    }
}

impl<T: StateValue> Behavior for Text<T> {
    fn write_html(&self, tag: Tag<'_>) {
        // A page may be cached or saved.
        if is_secret(&self.place) {
            return;
        }
        let codec = match tag.type_() {
            Some(type_) => self.codec(text_box::is_machine_type(type_)),
            // The type may be yet to come, and a number input would take `1.000` for 1.
            None => self
                .codec(matches!(
                    self.codec.kind(),
                    TextKind::Time | TextKind::DateTime
                ))
                .ungrouped(),
        };
        text_box::write_html(tag, &codec.display(&self.place.snapshot()));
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
