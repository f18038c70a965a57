use demo_view_models::notes::{MutableNote, NotesViewModel};
use egui::{Button, Label, RichText, ScrollArea, Sides, Ui, UiBuilder, vec2};
use mutekt_egui::prelude::*;

use crate::theme;

const ROW_HEIGHT: f32 = 54.0;

pub fn show(ui: &mut Ui, vm: &NotesViewModel) {
    Sides::new().shrink_left().show(
        ui,
        |ui| {
            ui.add(vm.query.text_edit().hint_text("Search"))
                .accessible_name("Search")
        },
        |ui| {
            if ui.add(theme::primary_button("New note")).clicked() {
                vm.create();
            }
        },
    );
    if let Some(message) = *ui.watch(&vm.empty_message()) {
        ui.weak(message);
    }
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        let visible = vm.visible();
        let rows = KeyedRows::new(&visible)
            .reveal(&vm.selected())
            .virtualized(ROW_HEIGHT);
        rows.show(ui, |ui, note| row(ui, vm, note));
    });
}

fn row(ui: &mut Ui, vm: &NotesViewModel, note: &MutableNote) {
    let (note, rect) = (ui.watch(note), ui.max_rect());
    let is_selected = *ui.watch(&vm.selected()) == Some(note.id);
    if ui
        .add(Button::selectable(is_selected, ()).min_size(rect.size()))
        .accessible_name(note.heading())
        .clicked()
    {
        vm.select(Some(note.id));
    }
    let mut text = ui.new_child(UiBuilder::new().max_rect(rect.shrink2(vec2(10.0, 8.0))));
    let pin = if note.pinned { "Pinned · " } else { "" };
    let preview = RichText::new(format!("{pin}{}", note.preview()));
    for line in [note.heading().into(), preview.small().weak()] {
        text.add(Label::new(line).truncate().show_tooltip_when_elided(false));
    }
}
