//! What the slider and the drag value share.
//!
//! egui's own go through `f64`, and write without being asked: they commit their rounded text when
//! it loses the focus, and a NaN in every frame. So they get a [`StandIn`] to write, and we commit
//! only what the user did.

use std::ops::RangeInclusive;

use egui::emath::Numeric;
use egui::{Response, Ui};
use mutekt_core::prelude::*;
use mutekt_core::text::Builtin;

use super::commit::{commit, is_unchanged};
use super::problem::Problem;
use super::stand_in::StandIn;
use crate::repaint::{self, Showing};
use crate::{input, text_undo};

/// An edit in progress, kept while the widget has the focus or is dragged.
struct Editing<T> {
    showing: Showing,
    /// The model's value at the end of the last pass.
    value: T,
    has_typed: bool,
    /// The number in the text box. egui rewrites the text if it is shown any other, such as a rounded one.
    typed: Option<f64>,
    problem: Option<Problem>,
}

pub(super) fn show<W, T>(
    ui: &mut Ui,
    handle: &W,
    range: RangeInclusive<T>,
    add: impl FnOnce(&mut Ui, &StandIn<T>) -> Response,
) -> Response
where
    W: Writable<Value = T>,
    T: Numeric + Builtin + StateValue,
{
    let id = ui.next_auto_id();
    let (value, showing, editing) = repaint::show_editor::<_, Editing<T>>(ui, handle, id);
    let value = *value;
    let switched = editing
        .as_ref()
        .is_some_and(|editing| showing.switched_from(editing.showing));
    let editing =
        editing.filter(|editing| !switched && is_unchanged(handle, &editing.value, &value));

    // Read first, because egui's widgets remove the keys that they handle.
    let (types, steps) = ui.input(|input| {
        (
            input.events.iter().any(input::edits_text),
            input.events.iter().any(input::steps_number),
        )
    });
    let mut stand_in = StandIn::new(value, range);
    stand_in.is_stepped = steps;
    stand_in.may_be_typed = types || editing.as_ref().is_some_and(|editing| editing.has_typed);
    if let Some(typed) = editing.as_ref().and_then(|editing| editing.typed) {
        stand_in.shown = typed;
    }
    let mut response = add(ui, &stand_in);

    let is_active = response.dragged() || ui.memory(|memory| memory.has_focus(response.id));
    if editing.is_none() && !is_active && !stand_in.was_written() {
        commit(&mut response, handle, &value, None);
        return response;
    }
    if editing.is_none() {
        text_undo::forget(ui, response.id);
        if switched || (is_active && input::asks_for_undo(ui)) {
            abandon(ui, &response);
            commit(&mut response, handle, &value, None);
            return response;
        }
    }

    let is_typing = types && (is_active || editing.is_some());
    let mut editing = editing.unwrap_or_else(|| Box::new(Editing::new(showing, value)));
    editing.has_typed |= is_typing;
    let edited = editing.follow(&response, handle, &stand_in);
    commit(&mut response, handle, &value, edited);
    if is_active {
        repaint::note_focus(ui, response.id, handle);
        editing.showing = showing;
        if edited.is_some() {
            editing.value = handle.get();
        }
        if let Some(problem) = &editing.problem {
            problem.show(ui, &response);
        }
        repaint::keep_draft(ui, id, editing);
    } else if editing.typed.is_some() {
        ui.request_repaint();
    }
    response
}

/// egui keeps the text and the drag by widget, so they would carry over to another record.
fn abandon(ui: &Ui, response: &Response) {
    response.surrender_focus();
    if response.dragged() {
        ui.stop_dragging();
    }
    ui.request_repaint();
}

impl<T: Numeric + Builtin + StateValue> Editing<T> {
    fn new(showing: Showing, value: T) -> Self {
        Self {
            showing,
            value,
            has_typed: false,
            typed: None,
            problem: None,
        }
    }

    /// Takes in this pass's input. Returns the value to commit, if the user asked for one.
    fn follow(
        &mut self,
        response: &Response,
        handle: &impl Writable<Value = T>,
        stand_in: &StandIn<T>,
    ) -> Option<T> {
        let is_moved = (stand_in.is_stepped || response.interact_pointer_pos().is_some())
            && stand_in.was_written();
        let parsed = stand_in.take_parsed().filter(|_| self.has_typed);
        if let Some(parsed) = &parsed {
            Problem::update(&mut self.problem, handle, parsed.as_ref().err());
        }
        let typed = parsed.and_then(Result::ok);
        if let Some(typed) = typed {
            self.typed = Some(stand_in.as_taken(typed));
        } else if is_moved {
            *self = Self::new(self.showing, self.value);
        }
        (self.has_typed || is_moved)
            .then(|| stand_in.edited(typed))
            .flatten()
    }
}
