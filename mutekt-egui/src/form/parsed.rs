//! The box of a value that is parsed from text, such as an address or a date.

use egui::{Response, Ui};
use mutekt_core::form::{FormField, ParsedControl};
use mutekt_core::text::TextKind;

use crate::WritableExt;

const DATE_WIDTH: f32 = 96.0;
const DATE_TIME_WIDTH: f32 = 160.0;

/// Returns the response of the box, which is also `changed()` by a date's calendar.
pub(super) fn parsed_box(ui: &mut Ui, field: &FormField, control: &ParsedControl) -> Response {
    let codec = control.codec();
    let kind = codec.kind();
    let edit = (control.value().text_edit_with(codec))
        .password(field.is_secret())
        .desired_width(match kind {
            TextKind::Date | TextKind::Time => DATE_WIDTH,
            TextKind::DateTime => DATE_TIME_WIDTH,
            _ => f32::INFINITY,
        });
    #[cfg(any(feature = "jiff", feature = "chrono"))]
    if matches!(kind, TextKind::Date | TextKind::DateTime) && !field.is_secret() {
        let shown = ui.horizontal(|ui| {
            let mut response = ui.add(edit);
            if super::calendar::button(ui, field, control) {
                response.mark_changed();
            }
            response
        });
        return shown.inner;
    }
    ui.add(if field.is_multiline() {
        edit.multiline().desired_rows(3)
    } else {
        edit
    })
}
