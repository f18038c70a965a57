//! A button that runs a command.

use egui::{Atom, Button, IdSalt, Response, Spinner, TextStyle, Ui, Vec2};
use mutekt_core::{
    query::CommandSource,
    text::{Locale, Message},
};

use crate::UiExt;

pub(crate) fn button<C: CommandSource>(
    ui: &mut Ui,
    command: &C,
    mut button: Button<'_>,
    input: impl FnOnce() -> C::Input,
) -> Response {
    let can_run = *ui.watch(&command.can_run());
    let is_running = *ui.watch(&command.is_running());
    let spinner = IdSalt::new("spinner");
    if is_running {
        let size = Vec2::splat(ui.text_style_height(&TextStyle::Button));
        button = button.left_text(Atom::custom(spinner, size));
    }
    let response = ui.add_enabled(can_run, |ui: &mut Ui| {
        let shown = button.atom_ui(ui);
        if let Some(rect) = shown.rect(spinner) {
            Spinner::new().paint_at(ui, rect);
        }
        shown.response
    });
    if is_running {
        ui.accesskit_node_builder(response.id, |node| {
            node.set_busy();
            node.set_description(Locale::current().word(Message::Working));
        });
    }

    if response.clicked() {
        if command.try_start(input()) && response.has_focus() {
            ui.data_mut(|data| data.insert_temp(response.id, HadFocus));
        }
    } else if !is_running {
        give_focus_back(ui, &response);
    }
    response
}

/// egui takes the focus from a disabled button, which would send a keyboard user back to the top.
#[derive(Clone, Default)]
struct HadFocus;

fn give_focus_back(ui: &Ui, response: &Response) {
    let had_focus = ui.data_mut(|data| data.remove_temp::<HadFocus>(response.id));
    if had_focus.is_some() && ui.memory(|memory| memory.focused().is_none()) {
        response.request_focus();
    }
}
