//! Text that does not parse: marked on the screen and read out.

use egui::accesskit::Invalid;
use egui::class::ClassName;
use egui::{Id, Rect, Response, Stroke, StrokeKind, Tooltip, Ui};

/// Marks a `Ui` that shows its control's error itself.
pub(crate) const SHOWS_ERROR: ClassName = ClassName::from_static("mutekt::shows_error");

/// Marks a box, and explains its text unless a form's field around it does.
pub(super) fn show(ui: &Ui, response: &Response, message: &str) {
    mark_invalid(ui, response.id, response.rect, message);
    let is_explained = ui
        .stack()
        .iter()
        .any(|parent| parent.has_class(SHOWS_ERROR.as_str()));
    if !is_explained && (response.has_focus() || response.hovered()) {
        // Not `show_tooltip_ui`, which takes the clicks meant for the widgets below.
        Tooltip::for_widget(response).show(|ui| {
            // Or it keeps the width of an earlier, shorter message.
            ui.set_max_width(ui.spacing().tooltip_width);
            ui.colored_label(ui.visuals().error_fg_color, message);
        });
    }
}

/// Outlines a control in the error colour, and tells screen readers why.
pub(crate) fn mark_invalid(ui: &Ui, control: Id, rect: Rect, message: &str) {
    let visuals = ui.visuals();
    let stroke = Stroke::new(1.5, visuals.error_fg_color);
    ui.painter().rect_stroke(
        rect,
        visuals.widgets.inactive.corner_radius,
        stroke,
        StrokeKind::Inside,
    );
    ui.accesskit_node_builder(control, |node| {
        node.set_invalid(Invalid::True);
        node.set_description(message);
    });
}
