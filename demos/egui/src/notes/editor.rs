use demo_view_models::notes::{MutableNote, NotesViewModel};
use egui::{Frame, ScrollArea, TextStyle, Ui};
use mutekt_core::prelude::*;
use mutekt_egui::prelude::*;

use crate::theme::{self, icon_button};

pub fn show(ui: &mut Ui, vm: &NotesViewModel, note: &MutableNote) {
    let id = note.id.get();
    ui.horizontal(|ui| {
        if theme::is_narrow(ui) && icon_button(ui, "←", "All notes").clicked() {
            vm.select(None);
        }
        let is_pinned = *ui.watch(&note.pinned);
        if ui.button(if is_pinned { "Unpin" } else { "Pin" }).clicked() {
            vm.toggle_pin(id);
        }
        if icon_button(ui, "↑", "Move up").clicked() {
            vm.move_up(id);
        }
        if icon_button(ui, "↓", "Move down").clicked() {
            vm.move_down(id);
        }
        if ui.button("Delete").clicked() {
            vm.delete(id);
        }
    });
    let title = note.title.text_edit().hint_text("Title");
    let title = title.configure(|edit| edit.font(TextStyle::Heading).frame(Frame::NONE));
    let title = ui.add(title).accessible_name("Title");
    // A note that opens with no title is ready to be typed in.
    let last_id = ui.data_mut(|data| Option::replace(data.get_temp_mut_or_default(title.id), id));
    if last_id != Some(id) && note.title.with(String::is_empty) {
        title.request_focus();
    }
    ui.separator();
    ScrollArea::vertical().id_salt(id).show(ui, |ui| {
        let size = ui.available_size();
        let body = note
            .body
            .text_edit()
            .multiline()
            .hint_text("Write something");
        ui.add(body.configure(|edit| edit.frame(Frame::NONE).min_size(size)))
            .accessible_name("Body");
    });
}
