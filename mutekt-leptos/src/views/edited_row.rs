//! Finds the row that the user is editing: from when one of its text boxes gets the focus, until
//! the focus leaves the row.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::{TimeoutHandle, document, set_timeout_with_handle};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event};

use super::keyed::{Key, Shown};
use crate::dom::{self, Listener};

/// Told the key of the edited row when that changes.
pub(crate) type OnEdit<K> = Arc<dyn Fn(Option<K>) + Send + Sync>;

/// Long enough for the second click of a double click.
const HOLD_AFTER_CLICK: Duration = Duration::from_millis(500);

const EVENTS: &[&str] = &[
    "focusin",
    "focusout",
    "pointerdown",
    "pointerup",
    "pointercancel",
    "keydown",
    "beforeinput",
];

struct Watch<K> {
    shown: Rc<RefCell<Shown<K>>>,
    on_edit: OnEdit<K>,
    edited: RefCell<Option<K>>,
    told: RefCell<Option<K>>,
    /// Letting the row go now would move the others from under a click.
    is_held: Cell<bool>,
    timer: Cell<Option<TimeoutHandle>>,
}

pub(super) fn watch_edits<K: Key>(shown: Rc<RefCell<Shown<K>>>, on_edit: OnEdit<K>) -> Listener {
    let watch = Rc::new(Watch {
        shown,
        on_edit,
        edited: RefCell::new(None),
        told: RefCell::new(None),
        is_held: Cell::new(false),
        timer: Cell::new(None),
    });
    // The user may have begun before the page was hydrated.
    watch.focus_goes_to(document().active_element());
    Listener::new(
        &document(),
        EVENTS,
        Box::new(move |event| watch.hear(&event)),
    )
}

impl<K: Key> Watch<K> {
    fn hear(self: &Rc<Self>, event: &Event) {
        match &*event.type_() {
            "focusin" | "focusout" => {
                let element = |name| dom::property(event, name).dyn_into::<Element>().ok();
                // The target keeps the focus when it is the window that loses it.
                let target = element("target").filter(dom::has_focus);
                self.focus_goes_to(target.or_else(|| element("relatedTarget")));
            }
            "pointerdown" => self.hold(self.told.borrow().is_some()),
            "keydown" | "beforeinput" => self.let_go(),
            _ if self.is_held.get() => {
                let watch = Rc::downgrade(self);
                let let_go = move || watch.upgrade().iter().for_each(|watch| watch.let_go());
                self.timer
                    .set(set_timeout_with_handle(let_go, HOLD_AFTER_CLICK).ok());
            }
            _ => {}
        }
    }

    fn focus_goes_to(&self, element: Option<Element>) {
        let key = element.and_then(|element| {
            let takes_text = element.matches(":read-write").unwrap_or(false);
            let may_matter = takes_text || self.edited.borrow().is_some();
            // The rows are borrowed while they change, and removing one can move the focus.
            let key = may_matter.then(|| self.shown.try_borrow().ok()?.key_around(&element))??;
            (takes_text || self.edited.borrow().as_ref() == Some(&key)).then_some(key)
        });
        self.edited.replace(key);
        self.tell();
    }

    fn hold(&self, is_held: bool) {
        self.timer.take().iter().for_each(TimeoutHandle::clear);
        self.is_held.set(is_held);
    }

    fn let_go(&self) {
        self.hold(false);
        self.tell();
    }

    fn tell(&self) {
        let key = self.edited.borrow().clone();
        if !self.is_held.get() && self.told.replace(key.clone()) != key {
            (self.on_edit)(key);
        }
    }
}
