//! Keeps passwords, and the text of other records, out of a text box's own undo history.
//!
//! egui keeps that history by widget, whatever the widget shows. We let it stand only while each
//! edit starts from the place and the text at which the last one ended.

use egui::text_edit::TextEditState;
use egui::util::undoer::Undoer;
use egui::{IMEPurpose, Id, Role, Ui};

use crate::digest::digest;
use crate::input;
use crate::repaint::Showing;

/// Where the last edit in a box ended.
#[derive(Clone, Copy)]
struct LastEdit {
    showing: Showing,
    text: u64,
}

/// What the user did to the text of a box in this pass.
pub(crate) struct TextChange {
    pub(crate) before: String,
    pub(crate) after: String,
}

impl TextChange {
    /// The latest change that a text box announced, leaving out the first `skip` output events.
    pub(crate) fn announced(ui: &Ui, skip: usize) -> Option<Self> {
        ui.output(|output| {
            let infos = output
                .events
                .iter()
                .skip(skip)
                .map(|event| event.widget_info());
            infos
                .rev()
                .filter(|info| info.role == Role::TextInput)
                .find_map(|info| {
                    Some(Self {
                        before: info.prev_text_value.clone()?,
                        after: info.current_text_value.clone()?,
                    })
                })
        })
    }
}

/// The undo history of one box.
pub(crate) struct BoxHistory {
    pub(crate) text_box: Id,
    /// Tells apart the bindings of one box, as `bind` calls can nest.
    pub(crate) binding: Id,
    pub(crate) showing: Showing,
}

impl BoxHistory {
    /// Restarts a history that belongs to other text. Returns whether the change from `before` may
    /// stand, which it may not if it was an undo into that text.
    pub(crate) fn admit(&self, ui: &Ui, before: &str) -> bool {
        let last: Option<LastEdit> = ui.data(|data| data.get_temp(self.binding));
        if last.is_some_and(|last| {
            !self.showing.switched_from(last.showing) && last.text == digest(before)
        }) {
            return true;
        }
        restart(ui, self.text_box, Some(before));
        let is_undo = input::asks_for_undo(ui);
        if is_undo {
            ui.request_discard("undo brought back the text of another record");
        }
        !is_undo
    }

    /// Notes the text that the box shows after an edit.
    pub(crate) fn continue_from(&self, ui: &Ui, text: &str) {
        let last = LastEdit {
            showing: self.showing,
            text: digest(text),
        };
        ui.data_mut(|data| data.insert_temp(self.binding, last));
    }
}

/// A box says that it takes a password only while it has the focus, so we remember its last word.
pub(crate) fn is_password_box(ui: &Ui, id: Id) -> bool {
    #[derive(Clone)]
    struct TakesPassword;

    let purpose = ui.output(|output| output.ime.as_ref().map(|ime| ime.purpose));
    match purpose.filter(|_| ui.memory(|memory| memory.has_focus(id))) {
        Some(IMEPurpose::Password) => {
            ui.data_mut(|data| _ = data.get_temp_mut_or_insert_with(id, || TakesPassword))
        }
        Some(_) => ui.data_mut(|data| data.remove::<TakesPassword>(id)),
        None => {}
    }
    ui.data(|data| data.get_temp::<TakesPassword>(id).is_some())
}

/// Empties the undo history of `text_box`, if it is one.
pub(crate) fn forget(ui: &Ui, text_box: Id) {
    restart(ui, text_box, None);
}

fn restart(ui: &Ui, text_box: Id, first: Option<&str>) {
    let Some(mut state) = TextEditState::load(ui, text_box) else {
        return;
    };
    let mut undoer = Undoer::default();
    if let Some(text) = first {
        undoer.add_undo(&(
            state.cursor.char_range().unwrap_or_default(),
            text.to_owned(),
        ));
    }
    // Clones of the state share one undoer, so there is nothing to store.
    state.set_undoer(undoer);
}
