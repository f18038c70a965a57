//! The controls that are made of other fields: an enum's variant, a map's entry and a box.

use egui::Ui;
use mutekt_core::adapter::path_hash;
use mutekt_core::form::{EntryControl, FormField, VariantControl};

use super::controls::{Controls, combo_box};
use crate::repaint;

impl Controls<'_, '_> {
    pub(super) fn variant(
        &mut self,
        ui: &mut Ui,
        field: &FormField,
        label: &str,
        variant: &VariantControl,
    ) {
        let offered = repaint::show(ui, variant.offered());
        self.framed(ui, field, label, |ui| {
            combo_box(ui, variant.choice(), offered.iter().copied())
        });
        let fields = repaint::show(ui, variant.fields());
        if fields.is_empty() {
            return ui.skip_ahead_auto_ids(1);
        }
        ui.indent(path_hash(&field.place_id()), |ui| self.fields(ui, &fields));
    }

    pub(super) fn entry(
        &mut self,
        ui: &mut Ui,
        row: &FormField,
        label: &str,
        entry: &EntryControl,
    ) {
        self.group(ui, row, label, |this, ui| {
            this.field(ui, entry.key(), entry.key().label());
            // Read after the key, whose change moves the value.
            if let Some(value) = &*repaint::show(ui, entry.value()) {
                this.field(ui, value, value.label());
            }
        });
    }

    pub(super) fn boxed(
        &mut self,
        ui: &mut Ui,
        field: &FormField,
        label: &str,
        inside: &FormField,
    ) {
        self.group(ui, field, "", |this, ui| this.field(ui, inside, label));
    }
}
