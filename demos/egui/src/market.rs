//! A live table of 100,000 rows.

use demo_view_models::market::{Column, MarketViewModel, MutableHolding, NOTICE};
use egui::{Button, CentralPanel, Sense, Stroke, Ui, vec2};
use mutekt_core::prelude::*;
use mutekt_egui::{KeyedTable, TableColumn, prelude::*};
use strum::VariantArray;

use crate::theme;

pub fn show(ui: &mut Ui, vm: &MarketViewModel) {
    ui.undo_shortcuts(&vm.history);
    let panel = CentralPanel::no_frame().frame(theme::bar(ui));
    panel.show(ui, |ui| {
        toolbar(ui, vm);
        ui.horizontal_wrapped(|ui| {
            ui.strong(&*ui.watch(&vm.summary));
            ui.weak(format!("{} updates. {NOTICE}", ui.watch(&vm.updates)));
        });
        plot(ui, &ui.watch(&vm.plot));
        table(ui, vm);
    });
}

fn toolbar(ui: &mut Ui, vm: &MarketViewModel) {
    ui.horizontal_wrapped(|ui| {
        ui.add(
            vm.query
                .text_edit()
                .hint_text("Filter")
                .desired_width(180.0),
        )
        .accessible_name("Filter");
        ui.add(vm.is_live.checkbox("Live"));
        let can_undo = *ui.watch(&vm.history.can_undo());
        if ui.add_enabled(can_undo, Button::new("Undo")).clicked() {
            vm.history.undo();
        }
        let can_redo = *ui.watch(&vm.history.can_redo());
        if ui.add_enabled(can_redo, Button::new("Redo")).clicked() {
            vm.history.redo();
        }
    });
}

fn plot(ui: &mut Ui, points: &[[f32; 2]]) {
    let (area, painter) = ui.allocate_painter(vec2(ui.available_width(), 64.0), Sense::hover());
    painter.rect_filled(area.rect, 6, ui.visuals().panel_fill);
    let inside = area.rect.shrink(6.0);
    let points = points.iter().map(|point| inside.lerp_inside(*point));
    painter.line(
        points.collect(),
        Stroke::new(1.5, ui.visuals().hyperlink_color),
    );
}

fn table(ui: &mut Ui, vm: &MarketViewModel) {
    ui.spacing_mut().interact_size.y = 24.0;
    ui.spacing_mut().button_padding = vec2(2.0, 2.0);
    let number_width = (ui.available_width() / 6.0).max(64.0);
    let mut table = KeyedTable::new(&vm.shown, 28.0).configure(|table| table.striped(true));
    for &column in Column::VARIANTS {
        let width = match column {
            Column::Name => TableColumn::remainder(),
            _ => TableColumn::exact(number_width),
        };
        let cell = move |ui: &mut Ui, holding: &MutableHolding| cell(ui, holding, column);
        table = table.sorting_column(
            column.to_string(),
            width.clip(true),
            &vm.order,
            column,
            cell,
        );
    }
    table.show(ui);
}

fn cell(ui: &mut Ui, holding: &MutableHolding, column: Column) {
    let name = || format!("{column} {}", holding.id.get());
    let number = |ui: &mut Ui, number: f64| _ = ui.monospace(format!("{number:>9.2}"));
    match column {
        Column::Name => _ = ui.add(holding.name.text_edit()).accessible_name(name()),
        Column::Shares => _ = ui.add(holding.shares.text_edit()).accessible_name(name()),
        Column::Price => number(ui, *ui.watch(&holding.price)),
        Column::Value => number(ui, ui.watch(holding).value()),
    }
}
