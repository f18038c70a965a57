//! Checkboxes and radio buttons.

use std::any::Any;
use std::rc::Rc;
use std::sync::Arc;

use mutekt_core::{Binding, Readable, StateValue};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlInputElement};

use super::ControlBinding;
use super::attached::REFRESH;
use super::behavior::{Behavior, Link};
use super::html::Tag;
use super::picked::{Picked, Picker, Picks};
use crate::dom;

/// A control that is on or off, depending on the place's value and on its own `item`.
pub(super) struct Toggle<T: StateValue, I> {
    pub(super) place: Binding<T>,
    pub(super) item: I,
    pub(super) is_on: fn(&T, &I) -> bool,
    /// The value once the control is switched on or off, if that changes it.
    pub(super) switched: fn(&T, &I, bool) -> Option<T>,
    /// It is one of several, so a posted form must say which.
    pub(super) is_in_group: bool,
}

impl<T: StateValue, I> Toggle<T, I> {
    fn is_on(&self) -> bool {
        self.place.with(|value| (self.is_on)(value, &self.item))
    }
}

impl<T: StateValue, I: Send + Sync + 'static> Behavior for Toggle<T, I> {
    fn write_html(&self, mut tag: Tag<'_>) {
        if self.is_on() {
            tag.flag("checked");
        }
    }

    fn attach(
        self: Arc<Self>,
        binding: &ControlBinding,
        element: &Element,
        from_server: bool,
    ) -> Rc<dyn Link> {
        Picked::attach(self, binding, element, from_server)
    }
}

impl<T: StateValue, I: 'static> Picker for Toggle<T, I> {
    fn hydrate(&self, element: &Element) -> bool {
        as_input(element).checked() != as_input(element).default_checked()
    }

    fn read(&self, element: &Element) -> Picks {
        Vec::from_iter(as_input(element).checked().then_some(0))
    }

    fn picks(&self) -> Picks {
        Vec::from_iter(self.is_on().then_some(0))
    }

    fn commit(&self, picks: &[usize]) {
        let switched = |value: &T| (self.switched)(value, &self.item, !picks.is_empty());
        if let Some(value) = self.place.with(switched) {
            self.place.set(value);
        }
    }

    fn show(&self, element: &Element) {
        as_input(element).set_checked(self.is_on());
    }

    /// The browser has changed another button of the group too, and told it nothing.
    fn refused(&self, element: &Element) {
        if as_input(element).type_() == "radio" {
            (group_of(element).iter()).for_each(|radio| dom::dispatch(radio, REFRESH));
        }
    }

    fn follow(&self, element: &Element, _: Box<dyn Fn()>) -> Option<Box<dyn Any>> {
        if self.is_in_group {
            give_value(element, text_of(&self.item));
        }
        None
    }
}

fn as_input(element: &Element) -> &HtmlInputElement {
    element.unchecked_ref()
}

fn group_of(element: &Element) -> Vec<Element> {
    let mut inputs = dom::find_all(dom::root_of(element).unchecked_ref(), "input");
    inputs.retain(|input| as_input(input).name() == as_input(element).name());
    inputs
}

/// A choice need not be `Display`, so only these types have a text of their own.
fn text_of(choice: &dyn Any) -> Option<String> {
    macro_rules! first_that_it_is {
        ($($known:ty),*) => { None$(.or_else(|| Some(choice.downcast_ref::<$known>()?.to_string())))* };
    }
    first_that_it_is!(
        String, &str, char, bool, i8, i16, i32, i64, isize, u8, u16, u32, u64, usize
    )
}

/// Without a `value`, every control of a group is posted as `on`. The user's own is left alone.
fn give_value(element: &Element, text: Option<String>) {
    const OURS: &str = "data-posts";
    if element.get_attribute("value") != element.get_attribute(OURS) {
        return;
    }
    let label = || {
        let label = as_input(element).labels()?.item(0)?.text_content();
        Some(label?.trim().to_owned()).filter(|label| !label.is_empty())
    };
    let position = || group_of(element).iter().position(|other| other == element);
    let value = (text
        .or_else(label)
        .or_else(|| element.get_attribute("aria-label")))
    .unwrap_or_else(|| position().unwrap_or_default().to_string());
    for name in ["value", OURS] {
        dom::set_attribute(element, name, Some(&value));
    }
}
