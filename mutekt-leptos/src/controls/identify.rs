//! Asks an element which place it is bound to, so that no table of elements need be kept.

use std::cell::Cell;

use mutekt_core::PlaceId;
use web_sys::Element;

use crate::dom;

pub(super) const ASK: &str = "mutekt-identify";

thread_local! {
    static ANSWER: Cell<Option<PlaceId>> = const { Cell::new(None) };
}

pub(super) fn answer(place: PlaceId) {
    ANSWER.set(Some(place));
}

pub(crate) fn bound_place(element: &Element) -> Option<PlaceId> {
    dom::dispatch(element, ASK);
    ANSWER.take()
}
