//! A control that is picked from and not typed in: a checkbox, a radio button, a `<select>` of ours.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::set_timeout;
use mutekt_core::adapter::WriteTiming;
use web_sys::{Element, Event};

use super::ControlBinding;
use super::behavior::{Link, callback};

/// The positions of the options that are selected. A ticked box has its one option selected.
pub(super) type Picks = Vec<usize>;

/// Translates between one place and one kind of control.
pub(super) trait Picker {
    /// Takes over the server's element, and says whether the user has changed it since it loaded.
    fn hydrate(&self, element: &Element) -> bool;

    fn read(&self, element: &Element) -> Picks;

    /// What stands for the model's value.
    fn picks(&self) -> Picks;

    fn commit(&self, picks: &[usize]);

    /// Puts the model's value into the control.
    fn show(&self, element: &Element);

    /// The browser has taken back the user's pick, or we have.
    fn refused(&self, _element: &Element) {}

    /// Completes the element, and calls `show` whenever something other than the model calls for
    /// it, until the result drops.
    fn follow(&self, element: &Element, show: Box<dyn Fn()>) -> Option<Box<dyn Any>>;
}

pub(super) struct Picked {
    element: Element,
    picker: Arc<dyn Picker>,
    commits_on_input: bool,
    /// What the control held when it was last committed or shown. One pick fires several events.
    synced: RefCell<Option<Picks>>,
    early_pick: Cell<Option<Picks>>,
    /// The DOM must be left alone: it holds a pick that the model has yet to answer.
    is_committing: Cell<bool>,
    following: Cell<Option<Box<dyn Any>>>,
}

impl Picked {
    pub(super) fn attach(
        picker: Arc<dyn Picker>,
        binding: &ControlBinding,
        element: &Element,
        from_server: bool,
    ) -> Rc<dyn Link> {
        let early_pick = (from_server && picker.hydrate(element)).then(|| picker.read(element));
        Rc::new(Self {
            element: element.clone(),
            picker,
            commits_on_input: binding.timing != WriteTiming::OnLeaving,
            synced: RefCell::default(),
            is_committing: Cell::new(early_pick.is_some()),
            early_pick: Cell::new(early_pick),
            following: Cell::default(),
        })
    }

    fn commit(self: Rc<Self>, picks: Picks) {
        self.is_committing.set(true);
        self.picker.commit(&picks);
        self.is_committing.set(false);
        if self.picker.picks() != picks {
            self.picker.refused(&self.element);
        }
        self.refresh();
    }
}

impl Link for Picked {
    fn settle(self: Rc<Self>) {
        if let Some(picks) = self.early_pick.take() {
            self.clone().commit(picks);
        }
        let refresh = callback(&self, Self::refresh);
        self.following
            .set(self.picker.follow(&self.element, refresh));
        self.refresh();
    }

    fn on_event(self: Rc<Self>, name: &str, event: &Event) {
        match name {
            // Some autofill sends only `change`.
            "change" | "input" if name == "change" || self.commits_on_input => {
                let picks = self.picker.read(&self.element);
                if self.synced.borrow().as_ref() != Some(&picks) {
                    self.commit(picks);
                }
            }
            // The browser takes a prevented click back after the handlers, whatever they wrote.
            "click" => {
                let (event, show) = (
                    event.clone(),
                    callback(&self, |this| {
                        this.picker.refused(&this.element);
                        this.refresh();
                    }),
                );
                set_timeout(
                    move || event.default_prevented().then(show).unwrap_or(()),
                    Duration::ZERO,
                );
            }
            _ => {}
        }
    }

    fn refresh(self: Rc<Self>) {
        if !self.is_committing.get() {
            self.reset();
        }
    }

    fn reset(self: Rc<Self>) {
        self.picker.show(&self.element);
        self.synced.replace(Some(self.picker.read(&self.element)));
    }

    fn detach(&self) {
        self.following.take();
    }
}
