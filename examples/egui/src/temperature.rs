use egui::Ui;
use example_view_models::temperature::Converter;
use mutekt_egui::prelude::*;

pub fn show(ui: &mut Ui, converter: &Converter) {
    ui.horizontal(|ui| {
        ui.spacing_mut().text_edit_width = 80.0;
        ui.add(converter.celsius.text_edit())
            .labelled_by(ui.label("Celsius").id);
        ui.label("=");
        ui.add(converter.fahrenheit.text_edit())
            .labelled_by(ui.label("Fahrenheit").id);
    });
}
