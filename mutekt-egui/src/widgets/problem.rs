//! Text that does not parse: reported to forms, marked on the screen and read out.

use egui::accesskit::Invalid;
use egui::class::ClassName;
use egui::{Id, Rect, Response, Stroke, StrokeKind, Tooltip, Ui};
use mutekt_core::adapter::ParseProblem;
use mutekt_core::prelude::*;
use mutekt_core::text::ParseError;

use crate::repaint;

/// Marks a `Ui` that shows its control's error itself.
pub(crate) const SHOWS_ERROR: ClassName = ClassName::from_static("mutekt::shows_error");

/// Every form over the place is invalid for as long as this lives.
pub(super) struct Problem {
    message: String,
    report: ParseProblem,
    discards_before: u64,
}

impl Problem {
    /// Reuses the report in `slot`, so that a form does not turn valid between two bad texts.
    pub(super) fn update(
        slot: &mut Option<Self>,
        handle: &impl Writable,
        error: Option<&ParseError>,
    ) {
        *slot = error.map(|error| {
            let report = slot
                .take()
                .map_or_else(|| ParseProblem::new(handle), |problem| problem.report);
            let (message, discards_before) = (error.to_string(), report.discards().get());
            report.set(Some(message.clone()));
            Self {
                message,
                report,
                discards_before,
            }
        });
    }

    /// Whether a form was reset, which throws the bad text away.
    pub(super) fn was_dismissed(&self) -> bool {
        self.report.discards().get() != self.discards_before
    }

    pub(super) fn show(&self, ui: &Ui, response: &Response) {
        repaint::show(ui, &self.report.discards());
        mark_invalid(ui, response.id, response.rect, &self.message);
        let is_explained = ui
            .stack()
            .iter()
            .any(|parent| parent.has_class(SHOWS_ERROR.as_str()));
        if !is_explained && (response.has_focus() || response.hovered()) {
            // Not `show_tooltip_ui`, which takes the clicks meant for the widgets below.
            Tooltip::for_widget(response).show(|ui| {
                // Or it keeps the width of an earlier, shorter message.
                ui.set_max_width(ui.spacing().tooltip_width);
                ui.colored_label(ui.visuals().error_fg_color, &self.message);
            });
        }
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
