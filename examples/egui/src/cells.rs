use egui::{Button, ScrollArea, Ui};
use example_view_models::cells::{Address, COLUMNS, Sheet};
use mutekt_core::prelude::*;
use mutekt_egui::prelude::*;
use mutekt_egui::{KeyedTable, TableColumn};

pub fn show(ui: &mut Ui, sheet: &Sheet) {
    ui.label(
        "Double-click a cell, and type a number, a text, or a formula such as =A0 * sum(B0:B9).",
    );
    ScrollArea::horizontal().show(ui, |ui| {
        let numbers = KeyedTable::new(&sheet.rows, 22.0).column(
            "Row",
            TableColumn::exact(32.0),
            |ui, row| {
                ui.strong(row.number.get().to_string());
            },
        );
        let table = COLUMNS.fold(numbers, |table, column| {
            table.column(
                column.to_string(),
                TableColumn::exact(80.0).clip(true),
                move |ui, row| {
                    cell(ui, sheet, (column, row.number.get()));
                },
            )
        });
        table.show(ui);
    });
}

fn cell(ui: &mut Ui, sheet: &Sheet, address: Address) {
    let name = format!("{}{}", address.0, address.1);
    if *ui.watch(&sheet.editing) == Some(address) {
        let editor = ui
            .add(sheet.text(address).text_edit().commit_on_change())
            .accessible_name(name);
        if editor.lost_focus() {
            sheet.stop_editing(address);
        } else if !editor.has_focus() {
            editor.request_focus();
        }
    } else {
        let value = ui.watch(sheet.value(address));
        let button = Button::new(&*value).min_size(ui.available_size());
        if ui
            .add(button)
            .accessible_name(format!("{name} {}", *value))
            .double_clicked()
        {
            sheet.editing.set(Some(address));
        }
    }
}
