use demo_view_models::notes::{MutableNote, NotesViewModel};
use egui::{Frame, Id, ScrollArea, TextStyle, Ui};
use mutekt_core::prelude::*;
use mutekt_egui::prelude::*;

use crate::theme::{self, icon_button};

pub fn title_box() -> Id {
    Id::unique("title")
}

pub fn show(ui: &mut Ui, vm: &NotesViewModel, note: &MutableNote) {
    let id = note.id.get();
    ui.horizontal(|ui| {
        if theme::is_narrow(ui) && icon_button(ui, "⏴", "All notes").clicked() {
            vm.select(None);
        }
        if ui
            .button(if *ui.watch(&note.pinned) {
                "Unpin"
            } else {
                "Pin"
            })
            .clicked()
        {
            vm.toggle_pin(id);
        }
        if icon_button(ui, "⏶", "Move up").clicked() {
            vm.move_up(id);
        }
        if icon_button(ui, "⏷", "Move down").clicked() {
            vm.move_down(id);
        }
        if ui.button("Delete").clicked() {
            vm.delete(id);
        }
    });
    let title = note.title.text_edit().id(title_box()).hint_text("Title");
    ui.add(title.configure(|edit| edit.font(TextStyle::Heading).frame(Frame::NONE)))
        .accessible_name("Title");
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
