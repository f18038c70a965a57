//! The keyboard shortcuts of undo and redo.

use egui::{Event, Key, Ui};
use mutekt_core::prelude::*;

use crate::focus::Focus;
use crate::repaint;

enum Step {
    Undo,
    Redo,
}

pub(crate) fn run<T: StateValue>(ui: &Ui, history: &History<T>) {
    let is_asked = ui.input(|input| input.events.iter().any(|event| step_of(event).is_some()));
    if !is_asked || edits_elsewhere(ui, &history.place_id()) {
        return;
    }
    for step in take_steps(ui) {
        match step {
            // What the user typed last is not in the history if the model never got it.
            Step::Undo => repaint::with_focus(ui, Focus::undo_unwritten_text) || history.undo(),
            Step::Redo => history.redo(),
        };
    }
}

/// Whether the focus is in a text box that has nothing to do with the `recorded` place.
fn edits_elsewhere(ui: &Ui, recorded: &PlaceId) -> bool {
    let focused = ui.memory(|memory| memory.focused());
    let edited =
        focused.and_then(|widget| repaint::with_focus(ui, |focus| focus.edited_by(widget)));
    // A `bind` of a whole model holds the recorded place.
    let is_recorded = |place: PlaceId| recorded.contains(&place) || place.contains(recorded);
    ui.text_edit_focused() && !edited.is_some_and(is_recorded)
}

/// Removes this pass's shortcuts from the input, so that no text box runs its own undo as well.
fn take_steps(ui: &Ui) -> Vec<Step> {
    let mut steps = Vec::new();
    ui.input_mut(|input| {
        input
            .events
            .retain(|event| step_of(event).map(|step| steps.push(step)).is_none())
    });
    steps
}

fn step_of(event: &Event) -> Option<Step> {
    let Event::Key {
        key,
        pressed: true,
        modifiers,
        ..
    } = event
    else {
        return None;
    };
    // Windows reports AltGr, which types a letter, as Ctrl+Alt.
    if !modifiers.command || modifiers.alt {
        return None;
    }
    match key {
        Key::Z if modifiers.shift => Some(Step::Redo),
        Key::Z => Some(Step::Undo),
        Key::Y => Some(Step::Redo),
        _ => None,
    }
}
