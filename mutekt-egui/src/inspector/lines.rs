//! Long lists of short lines, of which only those in sight are drawn.

use std::ops::Range;

use egui::text::{LayoutJob, TextWrapping};
use egui::{
    Color32, FontId, Id, Rect, Response, Role, ScrollArea, Sense, TextFormat, Ui, pos2, vec2,
};
use mutekt_core::inspector::ChangedPlace;

pub(super) const LINE_HEIGHT: f32 = 18.0;
const FONT_SIZE: f32 = 12.0;
const PADDING: f32 = 4.0;

/// `show` is given the rows in sight and the place of each row, and says how many there are in all.
pub(super) fn scrolled(
    ui: &mut Ui,
    name: &str,
    (height, row_height): (f32, f32),
    show: impl FnOnce(&mut Ui, Range<usize>, &dyn Fn(usize) -> Rect) -> usize,
) {
    let area = ScrollArea::vertical().id_salt(name).auto_shrink(false);
    let area = area.min_scrolled_height(0.0).max_height(height);
    area.show_viewport(ui, |ui, viewport| {
        let (origin, size) = (ui.max_rect().min, vec2(ui.available_width(), row_height));
        let rect_of = |row| Rect::from_min_size(origin + vec2(0.0, row as f32 * row_height), size);
        // One more at each end, for Tab to move to.
        let first = ((viewport.min.y / row_height) as usize).saturating_sub(1);
        let end = ((viewport.max.y / row_height) as usize).saturating_add(2);
        let count = show(ui, first..end, &rect_of);
        ui.allocate_space(vec2(size.x, count as f32 * row_height));
    });
}

/// Makes `rect` a button, with the fill of one that is hovered or selected.
pub(super) fn button(ui: &Ui, rect: Rect, id: Id, name: &str, is_selected: bool) -> Response {
    let response = ui.interact(rect, id, Sense::click());
    ui.accesskit_node_builder(id, |node| {
        node.set_role(Role::Button);
        node.set_label(name);
        node.set_selected(is_selected);
    });
    let fill = match response.hovered() || response.has_focus() {
        _ if is_selected => ui.visuals().selection.bg_fill.gamma_multiply(0.45),
        true => ui.visuals().text_color().gamma_multiply(0.1),
        false => Color32::TRANSPARENT,
    };
    ui.painter().rect_filled(rect, 3.0, fill);
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
    response
}

/// Lets a screen reader find a line that is no button.
pub(super) fn label(ui: &Ui, rect: Rect, id: Id, text: &str) -> Response {
    let response = ui.interact(rect, id, Sense::hover());
    ui.accesskit_node_builder(id, |node| {
        node.set_role(Role::Label);
        node.set_value(text);
        let [x0, y0, x1, y1] = [rect.min.x, rect.min.y, rect.max.x, rect.max.y].map(f64::from);
        node.set_bounds(egui::accesskit::Rect { x0, y0, x1, y1 });
    });
    response
}

/// Paints one line at the top of `rect`, cut short at its edge.
pub(super) fn paint(ui: &Ui, rect: Rect, pieces: &[(&str, Color32)]) {
    let mut job = LayoutJob {
        wrap: TextWrapping::truncate_at_width((rect.width() - 2.0 * PADDING).max(0.0)),
        ..LayoutJob::default()
    };
    for (text, color) in pieces {
        job.append(
            text,
            0.0,
            TextFormat::simple(FontId::monospace(FONT_SIZE), *color),
        );
    }
    let galley = ui.painter().layout_job(job);
    let top = rect.top() + (LINE_HEIGHT - galley.size().y) / 2.0;
    (ui.painter()).galley(
        pos2(rect.left() + PADDING, top),
        galley,
        Color32::PLACEHOLDER,
    );
}

pub(super) fn paint_change(ui: &Ui, rect: Rect, change: &ChangedPlace) {
    let text = change.to_string();
    let values = text.strip_prefix(change.path()).unwrap_or_default();
    let pieces = [
        (change.path(), name_color(ui)),
        (values, ui.visuals().text_color()),
    ];
    paint(ui, rect, &pieces);
}

pub(super) fn name_color(ui: &Ui) -> Color32 {
    match ui.visuals().dark_mode {
        true => Color32::from_rgb(0x8f, 0xb2, 0xff),
        false => Color32::from_rgb(0x24, 0x57, 0xc5),
    }
}
