use egui::{Button, Grid, ScrollArea, Ui};
use example_view_models::crud::Register;
use mutekt_egui::prelude::*;

pub fn show(ui: &mut Ui, register: &Register) {
    Grid::new("boxes").num_columns(2).show(ui, |ui| {
        for (label, text) in [
            ("Filter prefix", &register.prefix),
            ("Name", &register.draft.given),
            ("Surname", &register.draft.surname),
        ] {
            let label = ui.label(label);
            ui.add(text.text_edit()).labelled_by(label.id);
            ui.end_row();
        }
    });
    let selected = *ui.watch(&register.selected);
    ui.horizontal(|ui| {
        if ui.button("Create").clicked() {
            register.create();
        }
        if ui
            .add_enabled(selected.is_some(), Button::new("Update"))
            .clicked()
        {
            register.update();
        }
        if ui
            .add_enabled(selected.is_some(), Button::new("Delete"))
            .clicked()
        {
            register.delete();
        }
    });
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.rows(&register.shown, |ui, entry| {
            let shown = ui.watch(entry);
            if ui
                .selectable_label(selected == Some(shown.id), shown.label())
                .clicked()
            {
                register.select(entry);
            }
        });
    });
}
