//! Carries a control's events to core's [`Typing`], and its text back.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::{ArcRwSignal, Set, set_timeout};
use mutekt_core::adapter::{Gesture, Typing, WriteTiming};
use mutekt_core::text::{Message, ParseError};
use send_wrapper::SendWrapper;
use web_sys::{Element, Event};

use super::ControlBinding;
use super::behavior::{Link, callback};
use super::reach::{self, ReachWatch};
use super::text_box::{self, Caret, Entry};
use crate::dom;

/// How often a box that waits for a late answer looks for one that changed nothing.
const WAIT: Duration = Duration::from_millis(250);

/// A place and its format, whatever the value's type.
pub(super) trait TextPlace {
    fn display(&self, is_machine_read: bool) -> String;
    fn typing(&self, is_machine_read: bool) -> Typing;
    fn refusal(&self, message: Message<'_>) -> ParseError;
    fn begin_gesture(&self) -> Gesture;
}

pub(super) struct Typed {
    element: Element,
    place: Arc<dyn TextPlace>,
    timing: WriteTiming,
    /// Out of its cell while it writes the model, and once the element is let go.
    typing: Cell<Option<Typing>>,
    /// What the control held when it was last heard or shown. One edit fires several events.
    synced: RefCell<Option<Entry>>,
    early_edit: Cell<Option<Entry>>,
    is_machine_read: Cell<bool>,
    is_held_back: Cell<bool>,
    is_composing: Cell<bool>,
    is_key_down: Cell<bool>,
    has_timer: Cell<bool>,
    drag: Cell<Option<Gesture>>,
    problem: ArcRwSignal<Option<String>>,
    marked: RefCell<Option<String>>,
    /// Present while there is text that the model was not given.
    reach: Cell<Option<ReachWatch>>,
    markup: Cell<Option<Box<dyn Any>>>,
}

impl Typed {
    pub(super) fn attach(
        place: Arc<dyn TextPlace>,
        binding: &ControlBinding,
        element: &Element,
        from_server: bool,
    ) -> Rc<dyn Link> {
        let early_edit =
            (from_server && text_box::was_edited(element)).then(|| text_box::read(element));
        let this = Rc::new(Self {
            element: element.clone(),
            place,
            timing: binding.timing,
            typing: Cell::new(None),
            synced: RefCell::default(),
            is_machine_read: Cell::new(text_box::is_machine_read(element)),
            is_held_back: Cell::new(early_edit.is_some()),
            early_edit: Cell::new(early_edit),
            is_composing: Cell::new(false),
            is_key_down: Cell::new(false),
            has_timer: Cell::new(false),
            drag: Cell::default(),
            problem: binding.problem.clone(),
            marked: RefCell::default(),
            reach: Cell::default(),
            markup: Cell::default(),
        });
        this.typing.set(Some(this.new_typing()));
        this
    }

    fn new_typing(&self) -> Typing {
        let mut typing = self.place.typing(self.is_machine_read.get());
        typing.set_timing(self.timing);
        // Through the element, since the edit may outlive this binding.
        let element = SendWrapper::new(self.element.clone());
        typing.on_ended(move || dom::dispatch(&element, ENDED));
        typing
    }

    /// Tells the edit something, and shows what came of it. Does nothing while it is being told.
    fn tell(self: &Rc<Self>, caret: Caret, event: &mut dyn FnMut(&mut Typing)) {
        let Some(mut typing) = self.typing.take() else {
            return;
        };
        // The element's `type` may be set after its binding.
        let is_machine_read = text_box::is_machine_read(&self.element);
        if self.is_machine_read.replace(is_machine_read) != is_machine_read {
            let mut earlier = std::mem::replace(&mut typing, self.new_typing());
            typing.continue_from(&mut earlier);
        }
        event(&mut typing);
        typing.follow_model();
        if !self.is_composing.get() && !self.is_held_back.get() {
            self.show(typing.text(), caret);
        }
        let (problem, is_waiting) = (typing.problem(), typing.is_waiting());
        let needs_reach = typing.has_unwritten_text();
        self.typing.set(Some(typing));

        let watch = || ReachWatch::new(&self.element, callback(self, Self::check_reach));
        self.reach
            .set(needs_reach.then(|| self.reach.take().unwrap_or_else(watch)));
        if is_waiting && !self.has_timer.replace(true) {
            set_timeout(callback(self, Self::wait), WAIT);
        }
        self.mark(problem);
    }

    fn show(&self, typed: Option<&str>, caret: Caret) {
        let is_shown = |text| {
            self.synced
                .borrow()
                .as_ref()
                .is_some_and(|it| it.text() == text)
        };
        match typed {
            Some(text) if is_shown(text) => return,
            Some(text) => text_box::write(&self.element, text, caret),
            None => text_box::write(
                &self.element,
                &self.place.display(self.is_machine_read.get()),
                caret,
            ),
        }
        self.synced.replace(Some(text_box::read(&self.element)));
    }

    /// Hands on what the control holds if that is new, and then tells the edit `and_then`.
    fn hear(self: &Rc<Self>, and_then: fn(&mut Typing)) {
        self.hear_entry(text_box::read(&self.element), and_then);
    }

    fn hear_entry(self: &Rc<Self>, entry: Entry, and_then: fn(&mut Typing)) {
        let mut entry = Some(entry);
        self.tell(Caret::AfterCorrection, &mut |typing| {
            let is_finished = typing.is_composing() && !self.is_composing.get();
            let is_new =
                |entry: &Entry| is_finished || self.synced.borrow().as_ref() != Some(entry);
            if let Some(entry) = entry.take().filter(is_new) {
                match &entry {
                    Entry::Text(text) if self.is_composing.get() => typing.compose(text),
                    Entry::Text(text) => typing.input(text),
                    Entry::Unreadable => {
                        let why = text_box::why_unreadable(&self.element);
                        typing.input_unreadable(&self.place.refusal(why))
                    }
                }
                self.synced.replace(Some(entry));
            }
            and_then(typing);
        });
    }

    /// A slider or a list is moved and not typed in, so each change is a whole edit.
    fn on_move(self: &Rc<Self>) {
        let is_held = self.timing == WriteTiming::OnLeaving;
        let is_drag = !is_held && !self.is_key_down.get() && !text_box::is_select(&self.element);
        if is_drag {
            self.drag.set(Some(
                self.drag
                    .take()
                    .unwrap_or_else(|| self.place.begin_gesture()),
            ));
        }
        self.hear(if is_held { |_| {} } else { Typing::leave });
    }

    fn on_key(self: &Rc<Self>, event: &Event) {
        self.is_key_down.set(true);
        match text_box::key_outside_composition(event).as_deref() {
            Some("Escape") => self.hear(Typing::escape),
            Some("Enter") if !text_box::is_multiline(&self.element) => self.hear(Typing::leave),
            _ => {}
        }
    }

    fn on_blur(self: &Rc<Self>) {
        self.is_key_down.set(false);
        // Or else it is only the window that has lost the focus.
        if !dom::has_focus(&self.element) {
            self.is_composing.set(false);
            self.hear(Typing::leave);
        }
    }

    fn check_reach(self: Rc<Self>) {
        if !reach::is_within_reach(&self.element) {
            self.is_composing.set(false);
            self.tell(Caret::InPlace, &mut Typing::put_out_of_reach);
        }
    }

    fn wait(self: Rc<Self>) {
        self.has_timer.set(false);
        self.tell(Caret::InPlace, &mut |typing| typing.wait(WAIT));
    }

    fn mark(&self, message: Option<String>) {
        if self.marked.replace(message.clone()) != message {
            dom::mark_invalid(&self.element, "text", message.is_some());
            text_box::set_custom_validity(&self.element, message.as_deref().unwrap_or_default());
            self.problem.set(message);
        }
    }
}

/// Sent to a control whose edit was ended from elsewhere.
pub(super) const ENDED: &str = "mutekt-ended";

impl Link for Typed {
    fn continue_from(self: Rc<Self>, earlier: &dyn Any) {
        let Some(earlier) = earlier.downcast_ref::<Self>() else {
            return;
        };
        if let (Some(mut typing), Some(mut before)) = (self.typing.take(), earlier.typing.take()) {
            typing.continue_from(&mut before);
            self.typing.set(Some(typing));
        }
        self.synced.swap(&earlier.synced);
        self.early_edit.swap(&earlier.early_edit);
        self.is_held_back.swap(&earlier.is_held_back);
        self.is_composing.swap(&earlier.is_composing);
        self.is_key_down.swap(&earlier.is_key_down);
        self.drag.swap(&earlier.drag);
    }

    fn move_from(self: Rc<Self>, earlier: &dyn Any) {
        self.clone().continue_from(earlier);
        // A composition and a drag have ended with the focus.
        self.is_composing.set(false);
        self.synced.take();
        self.drag.take();
        self.refresh();
    }

    fn is_editing(&self) -> bool {
        let typing = self.typing.take();
        let is_editing = typing.as_ref().is_some_and(|it| it.text().is_some());
        self.typing.set(typing);
        is_editing
    }

    fn settle(self: Rc<Self>) {
        self.is_held_back.set(false);
        if let Some(entry) = self.early_edit.take() {
            let is_left = !dom::has_focus(&self.element);
            self.hear_entry(
                entry,
                if is_left {
                    Typing::leave
                } else {
                    Typing::write_now
                },
            );
        }
        let refresh = callback(&self, Self::refresh);
        self.markup.set(text_box::follow(&self.element, refresh));
        self.clone().refresh();
        if self.marked.borrow().is_some() {
            self.check_reach();
        }
    }

    fn on_event(self: Rc<Self>, name: &str, event: &Event) {
        match name {
            "input" if text_box::is_moved(&self.element) => self.on_move(),
            "input" => {
                // A composition that began before hydration sent us no `compositionstart`.
                self.is_composing.set(text_box::is_composing(event));
                self.hear(|_| {});
            }
            // A date box sends this in the middle of an edit, and some autofill sends nothing else.
            // While a key takes Chromium's date box from one part to the next, it has no focus.
            "change"
                if !text_box::is_moved(&self.element)
                    && (self.is_key_down.get() || dom::has_focus(&self.element)) =>
            {
                self.hear(Typing::write_now);
            }
            "change" => self.hear(Typing::leave),
            "keydown" => self.on_key(event),
            "keyup" => {
                self.is_key_down.set(false);
                // A date box sends no `input` while it goes from empty to half filled, or back.
                if text_box::hides_its_text(&self.element) {
                    self.hear(|_| {});
                }
            }
            "blur" => self.on_blur(),
            "compositionstart" => self.is_composing.set(true),
            "compositionend" => {
                self.is_composing.set(false);
                self.hear(|_| {});
            }
            ENDED => {
                self.is_composing.set(false);
                self.clone().refresh();
            }
            _ => {}
        }
        if matches!(name, "change" | "blur" | "pointerup" | "pointercancel") {
            self.drag.take();
        }
    }

    fn refresh(self: Rc<Self>) {
        self.tell(Caret::InPlace, &mut |_| {});
    }

    fn reset(self: Rc<Self>) {
        self.synced.take();
        self.is_composing.set(false);
        self.tell(Caret::InPlace, &mut Typing::escape);
    }

    fn undo_unwritten_text(self: Rc<Self>) -> bool {
        let mut had_any = false;
        self.tell(Caret::InPlace, &mut |typing| {
            had_any = typing.has_unwritten_text();
            typing.undo_unwritten_text();
        });
        had_any
    }

    fn detach(&self) {
        drop((
            self.reach.take(),
            self.markup.take(),
            self.typing.take(),
            self.drag.take(),
        ));
        self.mark(None);
    }
}
