use egui::{Button, Ui};
use example_view_models::flight::{Booker, Kind};
use mutekt_egui::prelude::*;
use strum::IntoEnumIterator;

pub fn show(ui: &mut Ui, booker: &Booker) {
    let trip = booker.form.model();
    ui.add(trip.kind.combo_box(Kind::iter()).text("Flight"));
    ui.add(trip.start.text_edit()).accessible_name("Start");
    let is_return = *ui.watch(&booker.is_return);
    ui.add_enabled(is_return, trip.back.text_edit())
        .accessible_name("Return");
    if ui
        .add_enabled(*ui.watch(&booker.can_book), Button::new("Book"))
        .clicked()
    {
        booker.book();
    }
    ui.label(&*ui.watch(&booker.booked()));
}
