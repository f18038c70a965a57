//! What the slider and the drag value share.
//!
//! egui's own go through `f64`, and write without being asked: they commit their rounded text when
//! it loses the focus, and a NaN in every frame. So they get a [`StandIn`] to write, and the edit
//! hears only what the user did. They also keep their text to themselves, and announce its changes.

use std::panic::Location;

use egui::emath::Numeric;
use egui::{Id, Response, Ui};
use mutekt_core::prelude::*;
use mutekt_core::text::{self, Builtin, Codec, Message, ParseError};

use super::editor::{BadText, Editor, is_reachable};
use super::stand_in::{Limits, StandIn};
use crate::added::Added;
use crate::focus::{self, Standing};
use crate::text_undo::{BoxHistory, TextChange};
use crate::{input, repaint};

/// What is in the widget's box while an edit is open.
struct Typed<T> {
    text: String,
    /// egui rewrites the text if it is shown any other number, such as a rounded one.
    number: f64,
    /// What egui made of the text, with its range, its step and perhaps a parser of the user's.
    /// `None` until it has said.
    meaning: Option<Result<T, ParseError>>,
    last_good: Option<T>,
    is_composing: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Slider,
    DragValue,
}

pub(super) fn show<W, T>(
    ui: &mut Ui,
    handle: &W,
    (kind, code): (Kind, &'static Location<'static>),
    limits: Limits<T>,
    add: impl FnOnce(&mut Ui, &StandIn<T>) -> Response,
) -> Response
where
    W: Writable<Value = T>,
    T: Numeric + Builtin + StateValue,
{
    let mut editor = Editor::begin(ui, handle, code, None);
    let (control, value) = (editor.control, handle.get());
    let is_chosen = control.attention.is_on(control.serial);
    let mut stand_in = StandIn::new(ui, value, limits);
    let kept = editor.state.kept.take();
    let mut typed = kept.and_then(|kept| kept.downcast::<Typed<T>>().ok());
    if let Some(shown) = &mut typed {
        shown.show_in(ui, &mut stand_in, editor.text(), is_chosen);
        typed.take_if(|_| editor.text().is_none());
    }

    // Read first, because egui's widgets remove the keys that they handle.
    let earlier_output = control.attention.has_input().then(|| {
        ui.input(|state| {
            stand_in.may_be_typed |= state.events.iter().any(input::edits_text);
            stand_in.is_stepped = state.events.iter().any(input::steps_number);
        });
        ui.output(|output| output.events.len())
    });
    let added = (control.attention.may_concern(control.serial)).then(|| Added::from_here(ui));
    let mut response = add(ui, &stand_in);
    if editor.is_idle(&response) {
        editor.keep(ui, &mut response);
        return response;
    }
    let pass = Pass {
        kind,
        value,
        stand_in: &stand_in,
        earlier_output,
        added,
    };
    take_input(ui, handle, editor, typed, &pass, response)
}

/// What was known as the widget was drawn.
struct Pass<'a, T> {
    kind: Kind,
    value: T,
    stand_in: &'a StandIn<T>,
    /// How many output events came before the widget, if the pass has input.
    earlier_output: Option<usize>,
    added: Option<Added>,
}

#[inline(never)]
fn take_input<W: Writable<Value = T>, T: Numeric + Builtin + StateValue>(
    ui: &Ui,
    handle: &W,
    mut editor: Editor<'_, W>,
    mut typed: Option<Box<Typed<T>>>,
    pass: &Pass<'_, T>,
    mut response: Response,
) -> Response {
    let Pass {
        kind,
        value,
        stand_in,
        earlier_output,
        added,
    } = *pass;
    let control = editor.control;
    let standing = focus::standing(ui, control, || parts(ui, added, &response));
    if standing == Standing::AsDrawn && is_reachable(&response) {
        let change = earlier_output.and_then(|skip| TextChange::announced(ui, skip));
        let is_moved = stand_in.is_stepped || response.interact_pointer_pos().is_some();
        if let Some(change) = change {
            let typed = typed.get_or_insert_with(|| Typed::new(stand_in));
            typed.take_change(ui, &mut editor, &response, stand_in, kind, change);
        } else if let Some(moved) = stand_in.moved_to().filter(|_| is_moved) {
            repaint::join_drag(ui, handle);
            typed = Typed::take_move(ui, &mut editor, moved);
        } else if let Some(typed) = &mut typed {
            typed.take_no_change(ui, &mut editor, &response, stand_in);
        }
    }
    editor.state.kept = typed.map(|typed| typed as _);
    editor.finish(ui, &mut response, standing, &value, BadText::IsGivenUp);
    response
}

/// A slider answers with the id of its rail, or of its box while that has the focus.
fn parts(ui: &Ui, added: Option<Added>, response: &Response) -> [Id; 2] {
    let first = |needs_click: bool| {
        let found = added?.find(ui, |widget| {
            widget.sense.senses_drag() && (widget.sense.senses_click() || !needs_click)
        });
        found.map(|widget| widget.id)
    };
    [false, true].map(|is_box| first(is_box).unwrap_or(response.id))
}

impl<T: Numeric + Builtin + StateValue> Typed<T> {
    fn new(stand_in: &StandIn<T>) -> Box<Self> {
        Box::new(Self {
            text: String::new(),
            number: stand_in.shown,
            meaning: None,
            last_good: None,
            is_composing: false,
        })
    }

    /// Makes the widget show `text`, or else the model's value.
    fn show_in(&mut self, ui: &Ui, stand_in: &mut StandIn<T>, text: Option<&str>, has_focus: bool) {
        if text != Some(&self.text) {
            // Only another number makes egui let go of the text in its box.
            if has_focus && stand_in.shown == self.number {
                stand_in.shown = stand_in.shown.next_up();
                ui.request_repaint();
            }
            self.number = stand_in.shown;
            text.unwrap_or_default().clone_into(&mut self.text);
            (self.meaning, self.is_composing) = (self.last_good.map(Ok), false);
        }
        if text.is_some() {
            stand_in.shown = self.number;
            stand_in.show_text(ui, &self.text);
        }
    }

    fn take_change<W: Writable<Value = T>>(
        &mut self,
        ui: &Ui,
        editor: &mut Editor<'_, W>,
        response: &Response,
        stand_in: &StandIn<T>,
        kind: Kind,
        change: TextChange,
    ) {
        self.text = change.after;
        self.read_meaning(stand_in);
        let history = BoxHistory {
            text_box: response.id,
            binding: response.id,
            showing: editor.control.showing,
        };
        if !history.admit(ui, &change.before) {
            return;
        }
        history.continue_from(ui, &self.text);
        // A drag value writes whatever its parser accepts, if it writes as the user types.
        if self.meaning.is_none() && self.last_good.is_some() && kind == Kind::DragValue {
            self.meaning = Some(Err(Message::NotANumber.into()));
        }
        self.hand_on(ui, editor, response, change.before);
    }

    fn take_no_change<W: Writable<Value = T>>(
        &mut self,
        ui: &Ui,
        editor: &mut Editor<'_, W>,
        response: &Response,
        stand_in: &StandIn<T>,
    ) {
        let is_left = !ui.memory(|memory| memory.has_focus(response.id));
        if self.meaning.is_none() && is_left {
            // `update_while_editing(false)` reads the text only now.
            self.read_meaning(stand_in);
            if self.meaning.is_none() {
                return editor.typing(ui, T::codec()).undo_unwritten_text();
            }
        } else if !self.is_composing {
            return;
        }
        self.hand_on(ui, editor, response, String::new());
    }

    /// A drag or a step is an edit of one change. Its text lasts only while an answer is awaited.
    fn take_move<W: Writable<Value = T>>(
        ui: &Ui,
        editor: &mut Editor<'_, W>,
        moved: T,
    ) -> Option<Box<Self>> {
        let typing = editor.typing(ui, Codec::new(move |_| Ok(moved), text::display));
        typing.input(&text::display(&moved));
        typing.leave();
        Some(Box::new(Self {
            text: typing.text()?.to_owned(),
            number: moved.to_f64(),
            meaning: Some(Ok(moved)),
            last_good: None,
            is_composing: false,
        }))
    }

    fn read_meaning(&mut self, stand_in: &StandIn<T>) {
        self.meaning = stand_in.meaning(self.last_good).map(|meaning| {
            let (value, number) = meaning?;
            (self.last_good, self.number) = (Some(value), number);
            Ok(value)
        });
    }

    /// `before` is the text that this replaces, which matters if the edit begins now.
    fn hand_on<W: Writable<Value = T>>(
        &mut self,
        ui: &Ui,
        editor: &mut Editor<'_, W>,
        response: &Response,
        before: String,
    ) {
        let has_focus = ui.memory(|memory| memory.has_focus(response.id));
        self.is_composing = has_focus && input::is_composing(ui, self.is_composing);
        let unknown = || Err(Message::NotANumber.into());
        let meaning = self.meaning.clone().unwrap_or_else(unknown);
        let typing = editor.typing(
            ui,
            Codec::new(move |_| meaning.clone(), move |_| before.clone()),
        );
        match self.is_composing || self.meaning.is_none() {
            true => typing.compose(&self.text),
            false => typing.input(&self.text),
        }
    }
}
