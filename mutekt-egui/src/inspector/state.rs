//! The tree of values, and below it the selected one's control or what can be done with the past.

use egui::collapsing_header::paint_default_icon;
use egui::{Align, Button, Color32, Layout, Rect, ScrollArea, Ui};
use mutekt_core::adapter::CallSite;
use mutekt_core::inspector::{Commit, StateTree, TreeRow};
use mutekt_core::prelude::*;

use super::lines::{self, LINE_HEIGHT};
use crate::form::lone_field;

const DETAIL_HEIGHT: f32 = 96.0;
const INDENT: f32 = 12.0;
const CHANGED: Color32 = Color32::from_rgba_premultiplied(56, 41, 0, 56);

pub(super) fn show(ui: &mut Ui, tree: &mut StateTree, no_submits: &StateFlow<u64>) {
    show_heading(ui, tree);
    let has_detail = tree.shown_commit().is_some() || tree.selected_path().is_some();
    let height = ui.available_height() - if has_detail { DETAIL_HEIGHT } else { 0.0 };
    lines::scrolled(ui, "tree", (height, LINE_HEIGHT), |ui, wanted, rect_of| {
        let rows = tree.rows(wanted.clone()).to_vec();
        for (position, row) in wanted.zip(&rows) {
            show_row(ui, rect_of(position), position, row, tree);
        }
        tree.row_count()
    });
    if !has_detail {
        return;
    }
    ui.separator();
    match (tree.shown_commit().cloned(), tree.selected_path()) {
        (Some(commit), _) => show_past(ui, tree, &commit),
        (None, Some(path)) => show_editor(ui, tree, &path, no_submits),
        (None, None) => {}
    }
}

fn show_heading(ui: &mut Ui, tree: &mut StateTree) {
    ui.horizontal(|ui| {
        let Some(commit) = tree.shown_commit() else {
            return drop(ui.strong("State"));
        };
        let heading = format!("State after #{}", commit.number());
        let color = match ui.visuals().dark_mode {
            true => Color32::from_rgb(0xff, 0xc4, 0x6b),
            false => Color32::from_rgb(0x8a, 0x53, 0x00),
        };
        ui.colored_label(color, heading);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if ui.button("Back to now").clicked() {
                tree.return_to_present();
                ui.request_repaint();
            }
        });
    });
}

fn show_row(ui: &mut Ui, rect: Rect, position: usize, row: &TreeRow, tree: &mut StateTree) {
    if row.is_changed {
        ui.painter().rect_filled(rect, 0.0, CHANGED);
    }
    let start = rect.left() + row.depth as f32 * INDENT;
    let (arrow, text) = rect
        .with_min_x(start)
        .split_left_right_at_x(start + LINE_HEIGHT);
    let id = ui.scope_id().with(position);

    if let Some(is_open) = row.is_open {
        let name = format!("{} {}", if is_open { "Close" } else { "Open" }, row.path);
        let response = lines::button(ui, arrow, id.with("arrow"), &name, false);
        if response.clicked() {
            tree.toggle(row);
            ui.request_repaint();
        }
        let icon = response.with_new_rect(arrow.shrink(4.0));
        paint_default_icon(ui, f32::from(is_open), &icon);
    }
    let name = format!("{} = {}", row.path, row.value);
    let response = lines::button(ui, text, id, &name, row.is_selected);
    if row.is_changed {
        ui.accesskit_node_builder(id, |node| node.set_description("Changed"));
    }
    let (name_color, color) = (lines::name_color(ui), ui.visuals().text_color());
    lines::paint(
        ui,
        text,
        &[(&row.name, name_color), (" ", color), (&row.value, color)],
    );
    if response.on_hover_ui(|ui| drop(ui.label(name))).clicked() {
        tree.select(Some(row).filter(|row| !row.is_selected));
        ui.request_repaint();
    }
}

fn show_editor(ui: &mut Ui, tree: &StateTree, path: &str, no_submits: &StateFlow<u64>) {
    let Some(field) = tree.editor() else {
        return drop(ui.weak(format!("{path} cannot be edited here.")));
    };
    let area = ScrollArea::vertical().id_salt("editor").auto_shrink(false);
    area.min_scrolled_height(0.0).show(ui, |ui| {
        let _site = CallSite::here().enter();
        lone_field(ui, field, path, no_submits.clone());
    });
}

fn show_past(ui: &mut Ui, tree: &mut StateTree, commit: &Commit) {
    let inspector = tree.inspector().clone();
    ui.horizontal(|ui| {
        if ui.button("Restore all").clicked() {
            tree.restore_all();
        }
        let one = Button::new("Restore selected");
        if ui.add_enabled(tree.can_restore_selected(), one).clicked() {
            tree.restore_selected();
        }
        let back = Button::new("Take back");
        if ui
            .add_enabled(inspector.can_take_back(commit), back)
            .clicked()
        {
            inspector.take_back(commit);
            tree.return_to_present();
        }
        if tree.shown_commit().is_none() {
            ui.request_repaint();
        }
    });
    let size = (ui.available_height(), LINE_HEIGHT);
    lines::scrolled(ui, "changes", size, |ui, wanted, rect_of| {
        for (at, change) in wanted.map_while(|at| Some((at, commit.changes().get(at)?))) {
            let (id, text) = (ui.scope_id().with(("change", at)), change.to_string());
            lines::paint_change(ui, rect_of(at), change);
            lines::label(ui, rect_of(at), id, &text).on_hover_text(text);
        }
        commit.changes().len()
    });
}
