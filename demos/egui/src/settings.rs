use demo_view_models::settings::SettingsViewModel;
use egui::Ui;
use mutekt_egui::prelude::*;

use crate::theme;

/// Every control here is generated from the `Settings` struct.
pub fn show(ui: &mut Ui, vm: &SettingsViewModel) {
    theme::page(ui, 560.0, |ui| {
        theme::card(ui, "Settings", |ui| {
            FormView::new(&vm.form)
                .submit_label("Save")
                .on_submit(|| vm.save())
                .show(ui);
            if let Some(message) = &*ui.watch(&vm.message()) {
                ui.label(message);
            }
        });
    });
}
