use egui::Ui;
use example_view_models::counter::Counter;
use mutekt_egui::prelude::*;

pub fn show(ui: &mut Ui, counter: &Counter) {
    ui.horizontal(|ui| {
        ui.label(ui.watch(&counter.count()).to_string());
        if ui.button("Count").clicked() {
            counter.add();
        }
    });
}
