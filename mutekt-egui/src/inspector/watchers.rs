//! How many subscribers each place has.

use std::time::Duration;

use egui::Ui;
use mutekt_core::inspector::Inspector;

use super::lines::{self, LINE_HEIGHT};

/// Nothing tells of a subscriber that comes or goes.
const PERIOD: Duration = Duration::from_millis(500);

#[derive(Default)]
pub(super) struct Watchers {
    counts: Vec<(String, usize)>,
    /// By egui's clock.
    due: f64,
}

impl Watchers {
    pub(super) fn show(&mut self, ui: &mut Ui, inspector: &Inspector) {
        let now = ui.input(|input| input.time);
        if now >= self.due {
            (self.counts, self.due) = (inspector.watchers(), now + PERIOD.as_secs_f64());
        }
        ui.request_repaint_after(PERIOD);

        let total: usize = self.counts.iter().map(|(_, count)| count).sum();
        ui.weak(match self.counts.len() {
            1 => format!("{total} in all, at 1 place"),
            places => format!("{total} in all, at {places} places"),
        });
        let size = (ui.available_height(), LINE_HEIGHT);
        lines::scrolled(ui, "watchers", size, |ui, wanted, rect_of| {
            for (at, (path, count)) in wanted.map_while(|at| Some((at, self.counts.get(at)?))) {
                let (number, color) = (format!("{count:>4}  "), ui.visuals().text_color());
                lines::paint(
                    ui,
                    rect_of(at),
                    &[(&number, color), (path, lines::name_color(ui))],
                );
                lines::label(
                    ui,
                    rect_of(at),
                    ui.scope_id().with(at),
                    &format!("{path}: {count}"),
                );
            }
            self.counts.len()
        });
    }
}
