//! Tells the user's edits from the writes that egui's widgets make by themselves.

use egui::accesskit::{Action, ActionData};
use egui::{Event, ImeEvent, InputState, Key, Ui};

/// Whether `event` changes the text of a focused box.
pub(crate) fn edits_text(event: &Event) -> bool {
    match event {
        Event::Text(_) | Event::Paste(_) | Event::Cut | Event::MiddleClickPaste { .. } => true,
        Event::Ime(ImeEvent::Commit(text) | ImeEvent::Preedit { text, .. }) => !text.is_empty(),
        Event::Ime(ImeEvent::DeleteSurrounding { .. }) => true,
        Event::Key {
            key,
            pressed: true,
            modifiers,
            ..
        } => match key {
            Key::Backspace | Key::Delete => true,
            Key::Z | Key::Y => modifiers.command,
            Key::H | Key::K | Key::U | Key::W => modifiers.ctrl,
            _ => false,
        },
        Event::AccessKitActionRequest(request) => {
            matches!(request.data, Some(ActionData::Value(_)))
        }
        _ => false,
    }
}

/// Whether `event` can wait a pass for the focused box. egui acts on Tab, Escape and the arrows as
/// a pass begins, and an undo is of a history that the box no longer has.
pub(crate) fn is_for_box(event: &Event) -> bool {
    match event {
        Event::Key {
            key: Key::Z | Key::Y,
            ..
        } => false,
        Event::Key {
            key,
            pressed,
            modifiers,
            ..
        } => {
            let is_select_all = *key == Key::A && modifiers.command;
            (*pressed && (is_select_all || matches!(key, Key::Enter | Key::Home | Key::End)))
                || edits_text(event)
        }
        Event::Text(_) | Event::Paste(_) | Event::Cut | Event::Ime(_) => true,
        _ => false,
    }
}

/// Whether `key` was pressed, even if a widget has since removed its event.
pub(crate) fn pressed(input: &InputState, wanted: Key) -> bool {
    let is_it =
        |event: &Event| matches!(event, Event::Key { key, pressed: true, .. } if *key == wanted);
    input.raw.events.iter().any(is_it)
}

/// Whether `event` can move a number without any typing: an arrow key, or a screen reader's request.
pub(crate) fn steps_number(event: &Event) -> bool {
    match event {
        Event::Key {
            key, pressed: true, ..
        } => matches!(
            key,
            Key::ArrowUp | Key::ArrowDown | Key::ArrowLeft | Key::ArrowRight
        ),
        Event::AccessKitActionRequest(request) => {
            matches!(request.action, Action::Increment | Action::Decrement)
                || matches!(request.data, Some(ActionData::NumericValue(_)))
        }
        _ => false,
    }
}

/// Whether this pass holds the shortcut of a text box's own undo or redo.
pub(crate) fn asks_for_undo(ui: &Ui) -> bool {
    let is_undo = |event: &Event| matches!(event, Event::Key { key: Key::Z | Key::Y, pressed: true, modifiers, .. } if modifiers.command);
    ui.input(|input| input.events.iter().any(is_undo))
}

/// Whether an input method is composing after this pass's events, given whether it was before them.
pub(crate) fn is_composing(ui: &Ui, was_composing: bool) -> bool {
    let state_after = |event: &Event| match event {
        Event::Ime(ImeEvent::Preedit { text, .. }) => Some(!text.is_empty()),
        Event::Ime(ImeEvent::Commit(_)) | Event::Text(_) | Event::Paste(_) => Some(false),
        Event::PointerButton { pressed: true, .. } => Some(false),
        _ => None,
    };
    ui.input(|input| input.events.iter().rev().find_map(state_after))
        .unwrap_or(was_composing)
}
