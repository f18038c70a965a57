//! The commits, newest first. A click on one shows the state after it.

use egui::{Align, Layout, Rect, TextEdit, Ui};
use mutekt_core::inspector::{Commit, Inspector, StateTree};

use super::lines::{self, LINE_HEIGHT};

const ROW_HEIGHT: f32 = 2.0 * LINE_HEIGHT + 2.0;

#[derive(Default)]
pub(super) struct Timeline {
    filter: String,
    commits: Vec<Commit>,
    /// The commit that the user last chose had been dropped by then.
    was_too_late: bool,
}

impl Timeline {
    pub(super) fn show(&mut self, ui: &mut Ui, tree: &mut StateTree) {
        let inspector = tree.inspector().clone();
        self.show_tools(ui, &inspector);
        // The list stands still during a click, or the row would be gone before the click ends.
        let is_clicking = ui.input(|it| it.pointer.primary_down() || it.pointer.primary_released());
        if !(is_clicking && ui.rect_contains_pointer(ui.available_rect_before_wrap())) {
            self.commits = inspector.commits(&self.filter);
        }
        let commits = &self.commits;
        let counts = format!("{} shown, {} dropped", commits.len(), inspector.dropped());
        ui.weak(match self.was_too_late {
            true => "That commit was dropped. Pause, and choose again.",
            false => &counts,
        });

        let (size, mut chosen) = ((ui.available_height(), ROW_HEIGHT), None);
        lines::scrolled(ui, "commits", size, |ui, wanted, rect_of| {
            let newest_first = commits.iter().rev().skip(wanted.start);
            for (position, commit) in wanted.zip(newest_first) {
                let is_shown = tree.shown_commit() == Some(commit);
                if self.show_commit(ui, rect_of(position), commit, is_shown) {
                    chosen = Some(commit);
                }
            }
            commits.len()
        });
        if let Some(commit) = chosen {
            self.was_too_late = !tree.travel_to(commit);
            ui.request_repaint();
        }
    }

    fn show_tools(&mut self, ui: &mut Ui, inspector: &Inspector) {
        ui.horizontal(|ui| {
            let is_paused = inspector.is_paused();
            if ui
                .button(if is_paused { "Resume" } else { "Pause" })
                .clicked()
            {
                inspector.set_paused(!is_paused);
                self.was_too_late = false;
            }
            if ui.button("Clear").clicked() {
                inspector.clear();
                self.was_too_late = false;
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                let filter = TextEdit::singleline(&mut self.filter).hint_text("Filter by path");
                ui.add(filter.desired_width(f32::INFINITY))
                    .accessible_name("Filter by path");
            });
        });
    }

    /// Says whether it was clicked.
    fn show_commit(&self, ui: &Ui, rect: Rect, commit: &Commit, is_shown: bool) -> bool {
        let changes = commit.changes();
        let Some(change) = changes.iter().find(|change| change.matches(&self.filter)) else {
            return false;
        };
        let heading = match changes.len() {
            1 => commit.to_string(),
            count => format!("{commit} · {count} places"),
        };
        let (id, name) = (
            ui.scope_id().with(commit.number()),
            format!("#{} {change}", commit.number()),
        );
        let response = lines::button(ui, rect, id, &name, is_shown);
        ui.accesskit_node_builder(id, |node| node.set_description(&*heading));
        lines::paint(ui, rect, &[(&heading, ui.visuals().text_color())]);
        lines::paint_change(ui, rect.with_min_y(rect.top() + LINE_HEIGHT - 1.0), change);

        let response = response.on_hover_ui(|ui| {
            commit.caller().map(|caller| ui.weak(caller.to_string()));
            ui.label(change.to_string());
        });
        response.clicked()
    }
}
