//! A generated list: its rows, each with a button to remove it, and a button to add one.

use egui::{Align, Button, Layout, Ui, UiBuilder};
use mutekt_core::Readable;
use mutekt_core::adapter::path_hash;
use mutekt_core::form::{FormField, ListControl, ParsedControl};
use mutekt_core::text::Message;

use super::controls::Controls;
use crate::{WritableExt, repaint};

impl Controls<'_, '_> {
    pub(super) fn list(&mut self, ui: &mut Ui, field: &FormField, label: &str, list: &ListControl) {
        let is_editable = !field.is_read_only() && !list.has_fixed_length();
        let scope = ui.scope_id();
        let (rows, mut is_edited) = (repaint::show(ui, list.rows()), false);
        for (index, row) in rows.iter().enumerate() {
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
            let (action, target) = (&*self.labels.add, &*self.spoken_name(field, label));
            let name = self.locale.word(Message::ButtonFor { action, target });
            let add = ui.scope_builder(UiBuilder::new().scope_id(scope.with("add")), |ui| {
                if let Some(new_item) = list.new_item() {
                    new_item_box(ui, field, new_item, action, &name);
                    return list.rows().with(Vec::len) != rows.len();
                }
                list.can_add()
                    && ui.add(Button::new(action)).accessible_name(name).clicked()
                    && list.add()
            });
            is_edited |= add.inner;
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
            let (action, target) = (&*self.labels.remove, name);
            let name = self.locale.word(Message::ButtonFor { action, target });
            let remove = ui.small_button("×").on_hover_text(&*name);
            remove.accessible_name(name).clicked()
        }
    }
}

fn new_item_box(ui: &mut Ui, list: &FormField, item: &ParsedControl, hint: &str, name: &str) {
    let edit = (item.value().text_edit_with(item.codec()))
        .commit_on_change()
        .password(list.is_secret())
        .hint_text(hint.to_owned())
        .desired_width(f32::INFINITY);
    ui.add(edit).accessible_name(name);
}
