//! The controls of egui's own types, which core cannot name.

use egui::{Color32, Pos2, Response, Ui, Vec2};
use mutekt_core::form::FormField;

use crate::WritableExt;

/// `None` for a field of any other type.
pub(super) fn control(ui: &mut Ui, field: &FormField, name: &str) -> Option<Response> {
    if let Some(color) = field.handle::<Color32>() {
        return Some(ui.add(color.color_edit()).accessible_name(name));
    }
    let axes = match (field.handle::<Vec2>(), field.handle::<Pos2>()) {
        (Some(vec), _) => [
            vec.project(|vec| &vec.x, |vec| &mut vec.x),
            vec.project(|vec| &vec.y, |vec| &mut vec.y),
        ],
        (_, Some(pos)) => [
            pos.project(|pos| &pos.x, |pos| &mut pos.x),
            pos.project(|pos| &pos.y, |pos| &mut pos.y),
        ],
        (None, None) => return None,
    };
    let shown = ui.horizontal(|ui| {
        let [mut x, y] = [(&axes[0], "x"), (&axes[1], "y")].map(|(number, axis)| {
            let drag = ui.add(number.drag_value().prefix(format!("{axis} ")));
            drag.accessible_name(format!("{name} {axis}"))
        });
        if y.changed() {
            x.mark_changed();
        }
        x
    });
    Some(shown.inner)
}
