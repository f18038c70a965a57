//! A binding at work on an element: when to write the model, and when to write the DOM.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

use leptos::prelude::{Set, queue_microtask, untrack};
use mutekt_core::Readable;
use mutekt_core::adapter::ParseProblem;
use send_wrapper::SendWrapper;
use web_sys::Element;

use super::behavior::{Caret, Entry};
use super::{ControlBinding, identify, reset, text_box};
use crate::dom::{self, Listener};

/// Asks a control to show the model again, after the browser changed it without an event.
pub(super) const REFRESH: &str = "mutekt-refresh";

const EVENTS: &[&str] = &[
    "input",
    "change",
    "blur",
    "compositionstart",
    "compositionend",
    REFRESH,
    identify::ASK,
    reset::BEFORE,
    reset::AFTER,
];

/// Everything is in cells that are never borrowed across a call, since writing the model can come
/// back here by any route.
pub(crate) struct Attached {
    pub(crate) element: Element,
    binding: ControlBinding,
    restore: Box<dyn Fn()>,
    /// What the control held when it was last committed or shown. One edit fires several events.
    synced: RefCell<Option<Entry>>,
    /// Present while the control's text is not a value.
    problem: RefCell<Option<Rc<Problem>>>,
    /// The DOM must be left alone: it holds an edit that the model has yet to answer.
    is_committing: Cell<bool>,
    is_composing: Cell<bool>,
    changed_since_reset_began: Cell<bool>,
    guards: RefCell<Vec<Box<dyn Any>>>,
}

struct Problem {
    report: ParseProblem,
    _on_form_reset: mutekt_core::Subscription,
}

impl Attached {
    pub(crate) fn new(binding: ControlBinding, element: &Element, from_server: bool) -> Rc<Self> {
        let behavior = &binding.behavior;
        let early_edit =
            (from_server && behavior.was_edited(element)).then(|| behavior.read(element));
        let this = Rc::new(Self {
            element: element.clone(),
            restore: binding.place.checkpoint(),
            binding,
            synced: RefCell::default(),
            problem: RefCell::default(),
            is_committing: Cell::new(early_edit.is_some()),
            is_composing: Cell::new(false),
            changed_since_reset_began: Cell::new(false),
            guards: RefCell::default(),
        });

        reset::announce_resets();
        let weak = Rc::downgrade(&this);
        let on_event = move |event: web_sys::Event| {
            if let Some(this) = weak.upgrade() {
                untrack(|| this.on_event(&event));
            }
        };
        this.keep(Listener::new(element, EVENTS, Box::new(on_event)));

        let changed = SendWrapper::new(this.callback(Self::on_model_change));
        this.keep(this.binding.place.watch(Box::new(move || (*changed)())));

        // The element's later attributes and its children do not exist yet. And an early edit must
        // wait, or the rest of the page would hydrate against a state that the server did not see.
        let weak = Rc::downgrade(&this);
        queue_microtask(move || {
            if let Some(this) = weak.upgrade() {
                this.settle(early_edit);
            }
        });
        this
    }

    fn keep(&self, guard: impl Any) {
        self.guards.borrow_mut().push(Box::new(guard));
    }

    fn callback(self: &Rc<Self>, method: fn(&Rc<Self>)) -> Box<dyn Fn()> {
        let weak = Rc::downgrade(self);
        Box::new(move || {
            if let Some(this) = weak.upgrade() {
                method(&this);
            }
        })
    }

    fn settle(self: &Rc<Self>, early_edit: Option<Entry>) {
        if let Some(entry) = early_edit {
            self.commit_entry(entry);
        }
        let refresh = self.callback(Self::refresh);
        self.keep(self.binding.behavior.follow(&self.element, refresh));
        if self.problem.borrow().is_none() {
            self.refresh();
        }
    }

    fn on_event(self: &Rc<Self>, event: &web_sys::Event) {
        match event.type_().as_str() {
            "input" if self.binding.commits_on_input => {
                // A composition that began before hydration sent us no `compositionstart`.
                self.is_composing.set(text_box::is_composing(event));
                self.commit();
            }
            // Some autofill sends only `change`.
            "change" => self.commit(),
            "blur" => self.on_blur(),
            "compositionstart" => self.is_composing.set(true),
            "compositionend" => {
                self.is_composing.set(false);
                if self.binding.commits_on_input {
                    self.commit();
                }
            }
            REFRESH => self.refresh(),
            identify::ASK => identify::answer(self.binding.place.id()),
            reset::BEFORE => self.changed_since_reset_began.set(false),
            reset::AFTER => {
                // A reset handler that wrote the model knows better than we do.
                if !self.changed_since_reset_began.get() {
                    (self.restore)();
                }
                self.show(Caret::InPlace);
            }
            _ => {}
        }
    }

    /// Spells the value the usual way, so that the user sees how their text was read.
    fn on_blur(self: &Rc<Self>) {
        // It is only the window that has lost the focus.
        if dom::has_focus(&self.element) {
            return;
        }
        self.is_composing.set(false);
        self.commit();
        if self.problem.borrow().is_none() {
            self.show(Caret::InPlace);
        }
    }

    fn on_model_change(self: &Rc<Self>) {
        self.changed_since_reset_began.set(true);
        self.refresh();
    }

    fn refresh(self: &Rc<Self>) {
        if self.is_committing.get() || self.is_composing.get() {
            return;
        }
        let entry = self.read();
        if self.binding.behavior.agrees(&entry) {
            self.synced.replace(Some(entry));
        } else {
            self.show(Caret::InPlace);
        }
    }

    fn read(&self) -> Entry {
        self.binding.behavior.read(&self.element)
    }

    fn commit(self: &Rc<Self>) {
        if self.is_composing.get() {
            return;
        }
        let entry = self.read();
        if self.synced.borrow().as_ref() != Some(&entry) {
            self.commit_entry(entry);
        } else if self.problem.borrow().is_none() {
            // The model may have moved on during a composition that came to nothing.
            self.refresh();
        }
    }

    fn commit_entry(self: &Rc<Self>, entry: Entry) {
        let behavior = &self.binding.behavior;
        self.is_committing.set(true);
        let result = behavior.commit(&self.element, &entry);
        self.is_committing.set(false);

        if result.is_ok() && !behavior.agrees(&entry) {
            self.show(Caret::AfterCorrection);
        } else {
            self.synced.replace(Some(entry));
            self.set_problem(result.err());
        }
    }

    fn show(self: &Rc<Self>, caret: Caret) {
        self.binding.behavior.show(&self.element, caret);
        self.synced.replace(Some(self.read()));
        self.set_problem(None);
    }

    fn set_problem(self: &Rc<Self>, message: Option<String>) {
        let old = self.problem.take();
        if old.is_none() && message.is_none() {
            return;
        }
        let problem = old.unwrap_or_else(|| Rc::new(self.new_problem()));
        if message.is_some() {
            self.problem.replace(Some(Rc::clone(&problem)));
        }
        self.mark(message.clone());
        problem.report.set(message);
    }

    fn new_problem(self: &Rc<Self>) -> Problem {
        let report = self.binding.place.parse_problem();
        let discard = SendWrapper::new(self.callback(|this| this.show(Caret::InPlace)));
        let discards = report.discards();
        let before = discards.get();
        Problem {
            report,
            _on_form_reset: discards.observe(move |now| {
                if *now != before {
                    (*discard)();
                }
            }),
        }
    }

    fn mark(&self, message: Option<String>) {
        dom::mark_invalid(&self.element, "text", message.is_some());
        text_box::set_custom_validity(&self.element, message.as_deref().unwrap_or_default());
        self.binding.problem.set(message);
    }

    /// Lets go of the element, which may live on with another binding.
    pub(crate) fn detach(&self) {
        drop(self.guards.take());
        if self.problem.take().is_some() {
            self.mark(None);
        }
    }
}
