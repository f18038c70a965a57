//! Finds the control that a binding is for, and holds the binding while that is in the view.
//!
//! When Leptos renders an attribute again, it may update the old state, or drop it and build
//! another, or keep it while it builds another and drops that. So a binding stays with its element.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use leptos::leptos_dom::logging::console_error;
use leptos::prelude::queue_microtask;
use web_sys::Element;

use super::attached::Attached;
use super::{ControlBinding, identify};
use crate::dom;

thread_local! {
    /// Until the next microtask, in case the element is bound again.
    static JUST_DROPPED: RefCell<Vec<Rc<Attached>>> = const { RefCell::new(Vec::new()) };
}

/// The latest binding of one element, shared by all the states that Leptos has for it.
#[derive(Default)]
pub(super) struct Slot(Cell<Option<Rc<Attached>>>);

impl Slot {
    fn bind(binding: ControlBinding, control: &Element, from_server: bool) -> Rc<Self> {
        let earlier = identify::attached_to(control).or_else(|| {
            // An element's attributes are dropped and built again one after the other.
            JUST_DROPPED.with_borrow_mut(|dropped| dropped.pop_if(|last| last.element == *control))
        });
        let slot = earlier
            .as_ref()
            .and_then(|it| it.slot.upgrade())
            .unwrap_or_default();
        let attached = Attached::new(binding, control, from_server, &slot, earlier);
        slot.0.set(Some(attached));
        slot
    }
}

impl Drop for Slot {
    fn drop(&mut self) {
        let Some(attached) = self.0.take() else {
            return;
        };
        attached.stop_listening();
        let is_first = JUST_DROPPED.with_borrow_mut(|dropped| {
            dropped.push(attached);
            dropped.len() == 1
        });
        if is_first {
            queue_microtask(|| JUST_DROPPED.take().iter().for_each(|it| it.link.detach()));
        }
    }
}

/// What Leptos keeps for as long as the element is in the view.
pub struct BindingState {
    element: Element,
    _slot: Rc<Cell<Option<Rc<Slot>>>>,
}

impl BindingState {
    pub(crate) fn new(binding: ControlBinding, element: &Element, from_server: bool) -> Self {
        let slot = Rc::new(Cell::new(None));
        let (filled, root) = (Rc::downgrade(&slot), element.clone());
        let bind = move || {
            let controls = match dom::is_control(&root) {
                true => vec![root.clone()],
                false => dom::find_all(&root, dom::CONTROLS),
            };
            let (Some(slot), [control]) = (filled.upgrade(), &controls[..]) else {
                return filled.strong_count() == 0;
            };
            slot.set(Some(Slot::bind(binding.clone(), control, from_server)));
            true
        };
        // A component passes the binding to its root, whose children may be yet to come.
        if !bind() {
            queue_microtask(move || {
                if !bind() {
                    console_error(
                        "mutekt: a binding was spread on an element that is not a control and does \
                         not hold exactly one. Spread it on an <input>, <textarea> or <select>.",
                    );
                }
            });
        }
        Self {
            element: element.clone(),
            _slot: slot,
        }
    }

    pub(crate) fn rebind(&mut self, binding: ControlBinding) {
        *self = Self::new(binding, &self.element, false);
    }
}
