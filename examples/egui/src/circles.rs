use egui::{Area, Button, Color32, Frame, Id, Order, Pos2, Sense, Ui, vec2};
use example_view_models::circles::{Drawing, Popup};
use mutekt_core::prelude::*;
use mutekt_egui::prelude::*;

pub fn show(ui: &mut Ui, drawing: &Drawing) {
    ui.horizontal(|ui| {
        if ui
            .add_enabled(*ui.watch(&drawing.history.can_undo()), Button::new("Undo"))
            .clicked()
        {
            drawing.undo();
        }
        if ui
            .add_enabled(*ui.watch(&drawing.history.can_redo()), Button::new("Redo"))
            .clicked()
        {
            drawing.redo();
        }
    });

    let (canvas, painter) = ui.allocate_painter(ui.available_size(), Sense::click());
    let corner = canvas.rect.min;
    let pointer = canvas.hover_pos().map(|at| (at - corner).into());
    drawing.point_at(pointer);
    match pointer {
        Some(at) if canvas.clicked() => drawing.click(at),
        Some(at) if canvas.secondary_clicked() => drawing.open_menu(at),
        _ => {}
    }

    painter.rect_filled(canvas.rect, 0, ui.visuals().extreme_bg_color);
    let selected = *ui.watch(&drawing.selected);
    for circle in ui.watch(&drawing.circles).iter() {
        let fill = Color32::GRAY.gamma_multiply(if selected == Some(circle.id) {
            0.6
        } else {
            0.0
        });
        let centre = corner + vec2(circle.x, circle.y);
        painter.circle(
            centre,
            circle.diameter / 2.0,
            fill,
            (1.0, ui.visuals().text_color()),
        );
    }
    popup(ui, drawing, corner);
}

fn popup(ui: &Ui, drawing: &Drawing, corner: Pos2) {
    let Some((popup, circle)) = ui.watch(&drawing.popup).zip(drawing.selected_circle()) else {
        return;
    };
    let area = Area::new(Id::unique("popup")).order(Order::Foreground);
    area.fixed_pos(corner + vec2(circle.x.get(), circle.y.get()))
        .show(ui, |ui| {
            Frame::popup(ui.style()).show(ui, |ui| match popup {
                Popup::Menu => {
                    if ui.button("Adjust diameter…").clicked() {
                        drawing.adjust_diameter();
                    }
                }
                Popup::Diameter => {
                    ui.add(circle.diameter.slider(4.0..=200.0).text("Diameter"));
                    if ui.button("Close").clicked() {
                        drawing.close_popup();
                    }
                }
            });
        });
}
