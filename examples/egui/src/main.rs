//! Opens the examples in a window, with a tab for each.

use egui::{CentralPanel, Panel};
use example_egui::EXAMPLES;

fn main() -> eframe::Result {
    let (mut chosen, mut screen) = (EXAMPLES[0].0, EXAMPLES[0].1());
    eframe::run_ui_native("Mutekt examples", Default::default(), move |ui, _| {
        Panel::top("tabs").show(ui, |ui| {
            ui.horizontal_wrapped(|ui| {
                for (name, open) in EXAMPLES {
                    if ui.selectable_value(&mut chosen, name, name).changed() {
                        screen = open();
                    }
                }
            });
        });
        CentralPanel::default().show(ui, |ui| ui.push_id(chosen, &mut screen));
    })
}
