//! One pass of a text box: which text it shows, and what becomes of an edit.

use std::any::Any;
use std::borrow::Cow;

use egui::{Id, Key, Response, TextBuffer, Ui};
use mutekt_core::prelude::*;
use mutekt_core::text::{Codec, TextKind};

use crate::input;
use crate::repaint::{self, Showing};
use crate::text_undo::{self, BoxHistory, TextChange};
use crate::widgets::commit::{commit, is_unchanged};
use crate::widgets::problem::Problem;

pub(in crate::widgets) enum Format<T> {
    /// Not yet made, because making a codec allocates.
    Standard(fn() -> Codec<T>),
    Custom(Codec<T>),
}

/// Text that a box keeps between passes. A `String` that is shown as it is needs none.
struct Draft<T> {
    showing: Showing,
    /// The model's value when the text was last touched. Once it has another, the text is stale.
    value: T,
    text: String,
    origin: Origin,
    problem: Option<Problem>,
}

#[derive(Clone, Copy, PartialEq)]
enum Origin {
    /// Our own display of the value.
    Model,
    /// What the user typed, kept while the box has the focus or the text does not parse.
    Typed,
    /// An input method is still at work. A setter that saw its text could break the composition.
    Composing,
}

pub(super) fn show<W: Writable>(
    ui: &mut Ui,
    handle: &W,
    id: Id,
    format: &Format<W::Value>,
    is_secret: bool,
    add: impl FnOnce(&mut Ui, &mut dyn TextBuffer) -> Response,
) -> Response {
    let (value, showing, draft) = repaint::show_editor::<_, Draft<W::Value>>(ui, handle, id);
    // Each `Deref` of a snapshot walks down from the model's root.
    let value = &*value;
    let draft = draft.filter(|draft| draft.is_current(handle, value, showing, format));
    let (mut response, mut draft) = match (draft, format.borrow_text(value)) {
        (None, Some(text)) => {
            let mut text = Cow::Borrowed(text);
            let response = add(ui, &mut text);
            let draft = response
                .changed()
                .then(|| Draft::new(showing, value, text.into_owned()));
            (response, draft)
        }
        (draft, _) => {
            let mut draft =
                draft.unwrap_or_else(|| Draft::new(showing, value, format.codec().display(value)));
            (add(ui, &mut draft.text), Some(draft))
        }
    };

    let (has_focus, had_focus) = ui.memory(|memory| {
        (
            memory.has_focus(response.id),
            memory.had_focus_last_frame(response.id),
        )
    });
    // `configure` can make it a password box too.
    let is_secret =
        is_secret || ((has_focus || had_focus) && text_undo::is_password_box(ui, response.id));
    if has_focus {
        repaint::note_focus(ui, response.id, handle);
    }
    let history = BoxHistory {
        text_box: response.id,
        binding: response.id,
        showing,
    };
    if is_secret {
        text_undo::forget(ui, response.id);
    } else if response.changed()
        && TextChange::announced(ui, 0).is_some_and(|change| !history.admit(ui, &change))
    {
        draft = None;
    }
    let Some(mut draft) = draft else {
        commit(&mut response, handle, value, None);
        return response;
    };

    let was_touched = response.changed();
    if was_touched || draft.origin != Origin::Model {
        draft.take_input(ui, &mut response, handle, format, has_focus);
        if was_touched && !is_secret {
            history.continue_from(ui, &draft.text);
        }
        let is_cancelled =
            response.lost_focus() && ui.input(|input| input.key_pressed(Key::Escape));
        if is_cancelled || (!has_focus && draft.problem.is_none()) {
            // The next pass shows the model's value in place of the typed text.
            ui.request_repaint();
            return response;
        }
        if let Some(problem) = &draft.problem {
            problem.show(ui, &response);
        }
    }
    if draft.origin != Origin::Model || format.borrow_text(value).is_none() {
        draft.showing = showing;
        repaint::keep_draft(ui, id, draft);
    }
    response
}

impl<T: StateValue> Draft<T> {
    fn new(showing: Showing, value: &T, text: String) -> Box<Self> {
        Box::new(Self {
            showing,
            value: value.clone(),
            text,
            origin: Origin::Model,
            problem: None,
        })
    }

    fn is_current(
        &self,
        handle: &impl Writable<Value = T>,
        value: &T,
        showing: Showing,
        format: &Format<T>,
    ) -> bool {
        // A custom format may be another in each pass.
        (self.origin != Origin::Model || matches!(format, Format::Standard(_)))
            && !showing.switched_from(self.showing)
            && is_unchanged(handle, &self.value, value)
            && !self.problem.as_ref().is_some_and(Problem::was_dismissed)
    }

    /// Commits the text if it is new, finished and valid.
    fn take_input(
        &mut self,
        ui: &Ui,
        response: &mut Response,
        handle: &impl Writable<Value = T>,
        format: &Format<T>,
        has_focus: bool,
    ) {
        let was_composing = self.origin == Origin::Composing;
        if !response.changed() && !was_composing {
            return;
        }
        if has_focus && input::is_composing(ui, was_composing) {
            self.origin = Origin::Composing;
            return commit(response, handle, &self.value, None);
        }

        let codec = format.codec();
        let parsed = codec.parse(&self.text);
        Problem::update(&mut self.problem, handle, parsed.as_ref().err());
        commit(response, handle, &self.value, parsed.ok());
        self.value = handle.get();
        self.origin = Origin::Typed;
        if codec.kind() == TextKind::Text && self.problem.is_none() {
            // Plain text has one spelling, so a setter's correction shows at once.
            self.text = codec.display(&self.value);
            self.origin = Origin::Model;
        }
    }
}

impl<T: 'static> Format<T> {
    fn codec(&self) -> Cow<'_, Codec<T>> {
        match self {
            Self::Standard(make) => Cow::Owned(make()),
            Self::Custom(codec) => Cow::Borrowed(codec),
        }
    }

    /// The text of a `String`, which need not be copied to be shown.
    fn borrow_text<'v>(&self, value: &'v T) -> Option<&'v str> {
        let text = (value as &dyn Any).downcast_ref::<String>();
        text.filter(|_| matches!(self, Self::Standard(_)))
            .map(String::as_str)
    }
}
