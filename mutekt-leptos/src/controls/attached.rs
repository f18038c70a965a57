//! A binding at work on an element: it hears the element, the place and the form, for its `Link`.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};
use std::sync::Arc;

use leptos::prelude::{queue_microtask, untrack};
use send_wrapper::SendWrapper;
use web_sys::{Element, Event};

use super::behavior::{Link, callback};
use super::state::Slot;
use super::{ControlBinding, identify, reassigned, reset, typed};
use crate::dom::Listener;

/// Asks a control to show the model again, after the browser changed it without an event.
pub(super) const REFRESH: &str = "mutekt-refresh";

const EVENTS: &[&str] = &[
    "input",
    "change",
    "blur",
    "click",
    "keydown",
    "keyup",
    "pointerup",
    "pointercancel",
    "compositionstart",
    "compositionend",
    REFRESH,
    typed::ENDED,
    identify::ASK,
    reset::BEFORE,
    reset::AFTER,
];

pub(super) struct Attached {
    pub(super) element: Element,
    pub(super) binding: ControlBinding,
    pub(super) link: Rc<dyn Link>,
    pub(super) slot: Weak<Slot>,
    /// Writes the value from the time of binding.
    restore: Rc<dyn Fn()>,
    changed_since_reset_began: Cell<bool>,
    /// Empty once it has stopped listening.
    guards: RefCell<Vec<Box<dyn Any>>>,
}

impl Attached {
    /// Takes the element from its `earlier` binding, and the edit too if that is for the same place.
    pub(super) fn new(
        binding: ControlBinding,
        element: &Element,
        from_server: bool,
        slot: &Rc<Slot>,
        earlier: Option<Rc<Self>>,
    ) -> Rc<Self> {
        let _site = binding.site.enter();
        let link = binding
            .behavior
            .clone()
            .attach(&binding, element, from_server);
        let same_place =
            (earlier.as_ref()).filter(|it| it.binding.place.id() == binding.place.id());
        let is_same_place = same_place.is_some();
        if let Some(earlier) = same_place {
            link.clone().continue_from(&*earlier.link);
        }
        let this = Rc::new(Self {
            element: element.clone(),
            restore: same_place.map_or_else(|| binding.place.checkpoint(), |it| it.restore.clone()),
            binding,
            link,
            slot: Rc::downgrade(slot),
            changed_since_reset_began: Cell::new(false),
            guards: RefCell::default(),
        });
        earlier.as_ref().inspect(|earlier| earlier.stop_listening());
        match earlier {
            Some(earlier) if is_same_place => earlier.link.detach(),
            Some(earlier) => reassigned::note(earlier, &this),
            None => identify::mark_as_bound(element),
        }

        let weak = Rc::downgrade(&this);
        let on_event = move |event: Event| {
            if let Some(this) = weak.upgrade() {
                untrack(|| this.on_event(&event));
            }
        };
        let changed = SendWrapper::new(callback(&this, Self::on_model_change));
        *this.guards.borrow_mut() =
            vec![Box::new(Listener::new(element, EVENTS, Box::new(on_event)))];
        let subscription = this.binding.place.watch(Arc::new(move || (*changed)()));
        this.guards.borrow_mut().push(Box::new(subscription));

        // The element's later attributes and its children do not exist yet. And an early edit must
        // wait, or the rest of the page would hydrate against a state that the server did not see.
        queue_microtask(callback(&this, |this| {
            if !this.guards.borrow().is_empty() {
                reset::announce_resets(&this.element);
                let _site = this.binding.site.enter();
                this.link.clone().settle();
            }
        }));
        this
    }

    fn on_event(self: &Rc<Self>, event: &Event) {
        let _site = self.binding.site.enter();
        let (link, name) = (self.link.clone(), event.type_());
        match name.as_str() {
            REFRESH => link.refresh(),
            identify::ASK => identify::answer(self.clone()),
            reset::BEFORE => self.changed_since_reset_began.set(false),
            reset::AFTER => {
                // A reset handler that wrote the model knows better than we do.
                if !self.changed_since_reset_began.get() {
                    (self.restore)();
                }
                link.reset();
            }
            _ => link.on_event(&name, event),
        }
    }

    fn on_model_change(self: Rc<Self>) {
        self.changed_since_reset_began.set(true);
        self.link.clone().refresh();
    }

    pub(super) fn stop_listening(&self) {
        drop(self.guards.take());
    }
}
