//! The notes app: a list, an editor and a status bar.

mod editor;
mod list;

use demo_view_models::notes::{NotesViewModel, Phase};
use egui::{Align2, Area, Button, CentralPanel, Event, Frame, Id, Label, Order, Panel, Ui};
use mutekt_egui::prelude::*;

use crate::theme;

/// Fills `ui` with the notes app.
pub fn show(ui: &mut Ui, vm: &NotesViewModel) {
    match &*ui.watch(&vm.phase()) {
        Phase::Loading => _ = ui.centered_and_justified(|ui| ui.weak("Loading your notes…")),
        Phase::Failed(reason) => theme::page(ui, 480.0, |ui| {
            theme::card(ui, "Your notes could not be opened", |ui| {
                theme::error(ui, reason);
                if ui.add(theme::primary_button("Retry")).clicked() {
                    vm.retry();
                }
                let afresh = Button::new("Set them aside and start afresh");
                if *ui.watch(&vm.is_damaged()) && ui.add(afresh).clicked() {
                    vm.start_afresh();
                }
            });
        }),
        Phase::Ready => ready(ui, vm),
    }
}

fn ready(ui: &mut Ui, vm: &NotesViewModel) {
    ui.undo_shortcuts(vm.history());
    if ui.input(|input| input.events.contains(&Event::WindowFocused(true))) {
        vm.catch_up();
    }
    let note = ui.watch(&vm.selected()).and_then(|id| vm.notes.row(&id));
    let is_narrow = theme::is_narrow(ui);

    Panel::bottom("status")
        .frame(theme::bar(ui))
        .show(ui, |ui| status(ui, vm));
    if !is_narrow {
        let side = Panel::left("list").exact_size(300.0).resizable(false);
        side.frame(theme::backdrop(ui).inner_margin(12))
            .show(ui, |ui| list::show(ui, vm));
    }
    CentralPanel::no_frame()
        .frame(theme::bar(ui))
        .show(ui, |ui| match &note {
            Some(note) => editor::show(ui, vm, note),
            None if is_narrow => list::show(ui, vm),
            None => {
                _ = ui.centered_and_justified(|ui| ui.weak("Choose a note, or write a new one"))
            }
        });
    toast(ui, vm);
}

fn status(ui: &mut Ui, vm: &NotesViewModel) {
    if let Some(notice) = &*ui.watch(&vm.notice()) {
        ui.horizontal_wrapped(|ui| {
            ui.label(notice);
            if ui.button("OK").clicked() {
                vm.dismiss_notice();
            }
        });
    }
    ui.horizontal_wrapped(|ui| {
        if ui
            .add_enabled(*ui.watch(&vm.can_undo()), Button::new("Undo"))
            .on_hover_ui(|ui| _ = ui.label(&*ui.watch(&vm.undo_hint())))
            .clicked()
        {
            vm.undo();
        }
        if ui
            .add_enabled(*ui.watch(&vm.can_redo()), Button::new("Redo"))
            .on_hover_ui(|ui| _ = ui.label(&*ui.watch(&vm.redo_hint())))
            .clicked()
        {
            vm.redo();
        }
        if ui.button("Add 10,000 notes").clicked() {
            vm.add_samples(10_000);
        }
        let status = ui.watch(&vm.save_status());
        if *ui.watch(&vm.save_failed()) {
            theme::error(ui, &status);
        } else {
            ui.weak(&*status);
        }
        if *ui.watch(&vm.has_conflict()) {
            if ui.button("Load theirs").clicked() {
                vm.load_theirs();
            }
            if ui.button("Keep mine").clicked() {
                vm.keep_mine();
            }
        }
    });
}

fn toast(ui: &Ui, vm: &NotesViewModel) {
    let Some(message) = &*ui.watch(&vm.toast()) else {
        return;
    };
    let area = Area::new(Id::unique("toast")).order(Order::Foreground);
    area.anchor(Align2::CENTER_BOTTOM, [0.0, -72.0])
        .show(ui, |ui| {
            Frame::popup(ui.style()).inner_margin(10).show(ui, |ui| {
                ui.horizontal(|ui| {
                    ui.scope(|ui| {
                        ui.set_max_width((ui.content_rect().width() - 170.0).min(400.0));
                        ui.add(Label::new(message).truncate());
                    });
                    if ui
                        .add(theme::primary_button("Undo"))
                        .accessible_name("Undo delete")
                        .clicked()
                    {
                        vm.undo_delete();
                    }
                    if theme::icon_button(ui, "×", "Dismiss").clicked() {
                        vm.dismiss_toast();
                    }
                });
            });
        });
}
