//! Asks an element for its binding, so that no table of elements need be kept.

use std::cell::Cell;
use std::rc::Rc;

use mutekt_core::PlaceId;
use web_sys::Element;
use web_sys::js_sys::Reflect;

use super::attached::Attached;
use crate::dom;

pub(super) const ASK: &str = "mutekt-identify";

/// A property of the elements that are worth asking.
const WAS_BOUND: &str = "__mutekt";

thread_local! {
    static ANSWER: Cell<Option<Rc<Attached>>> = const { Cell::new(None) };
}

pub(super) fn mark_as_bound(element: &Element) {
    _ = Reflect::set(element, &WAS_BOUND.into(), &true.into());
}

pub(super) fn answer(attached: Rc<Attached>) {
    ANSWER.set(Some(attached));
}

pub(super) fn attached_to(element: &Element) -> Option<Rc<Attached>> {
    if dom::property(element, WAS_BOUND).is_truthy() {
        dom::dispatch(element, ASK);
    }
    ANSWER.take()
}

pub(crate) fn bound_place(element: &Element) -> Option<PlaceId> {
    Some(attached_to(element)?.binding.place.id())
}

/// Makes a bound box drop the text that its model was not given, and says whether it had any.
pub(crate) fn undo_unwritten_text(element: &Element) -> bool {
    attached_to(element).is_some_and(|attached| attached.link.clone().undo_unwritten_text())
}
