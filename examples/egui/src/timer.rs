use egui::{ProgressBar, Ui};
use example_view_models::timer::Timer;
use mutekt_egui::prelude::*;

pub fn show(ui: &mut Ui, timer: &Timer) {
    let gauge = ProgressBar::new(*ui.watch(&timer.fraction)).desired_width(240.0);
    ui.add(gauge).accessible_name("Elapsed time");
    ui.label(&*ui.watch(&timer.elapsed));
    ui.add(timer.duration.slider(0.0..=30.0).text("Duration"));
    if ui.button("Reset").clicked() {
        timer.reset();
    }
}
