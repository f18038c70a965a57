//! A generated list: its rows, each with a button to remove it, and a button to add one.

use egui::{Align, Button, Layout, Ui, UiBuilder};
use mutekt_core::adapter::path_hash;
use mutekt_core::form::{FormField, ListControl};

use super::controls::Controls;
use crate::repaint;

impl Controls<'_, '_> {
    pub(super) fn list(&mut self, ui: &mut Ui, field: &FormField, label: &str, list: &ListControl) {
        let is_editable = !field.is_read_only();
        let scope = ui.scope_id();
        let mut is_edited = false;
        for (index, row) in repaint::show(ui, list.rows()).iter().enumerate() {
            // Left to right, so that Tab reaches a row's fields before its button.
            let builder = UiBuilder::new()
                .scope_id(scope.with(path_hash(&row.place_id())))
                .layout(Layout::left_to_right(Align::Min));
            let name = list.row_label(index);
            let shown = ui.scope_builder(builder, |ui| self.row(ui, row, &name, is_editable));
            if shown.inner {
                list.remove(row);
                is_edited = true;
            }
        }
        if is_editable {
            let name = if label.is_empty() {
                field.label()
            } else {
                label
            };
            let text = self.labels.add;
            let add = ui.scope_builder(UiBuilder::new().scope_id(scope.with("add")), |ui| {
                ui.add_enabled(list.can_add(), Button::new(text))
                    .accessible_name(format!("{text}: {name}"))
            });
            is_edited |= add.inner.clicked() && list.add();
        }
        if is_edited {
            field.touch();
            self.is_changed = true;
        }
    }

    /// Returns whether the user asked to remove the row.
    fn row(&mut self, ui: &mut Ui, row: &FormField, name: &str, is_editable: bool) -> bool {
        let spacing = ui.spacing();
        let button = spacing.interact_size.y + 2.0 * spacing.item_spacing.x;
        let room = if is_editable { button } else { 0.0 };
        ui.vertical(|ui| {
            ui.set_width((ui.available_width() - room).max(0.0));
            self.field(ui, row, name);
        });
        is_editable && {
            let name = format!("{}: {name}", self.labels.remove);
            let remove = ui.small_button("×").on_hover_text(&name);
            remove.accessible_name(name).clicked()
        }
    }
}
