//! egui's date picker, beside the box of a date.
//!
//! It works on the date's text, which is the same for jiff and for chrono, and leaves the time alone.

use std::ops::RangeInclusive;

use egui::{Rect, Response, Stroke, StrokeKind, Ui, Vec2};
use egui_extras::DatePickerButton;
use jiff::civil::Date;
use mutekt_core::form::{FormField, ParsedControl};
use mutekt_core::prelude::*;
use mutekt_core::text::{Locale, Message};

/// The picker panics in the last month that jiff has, which programs use to mean "never".
const YEARS: RangeInclusive<i16> = 0..=9000;

/// Returns whether the user chose another date.
pub(super) fn button(ui: &mut Ui, field: &FormField, control: &ParsedControl) -> bool {
    let (codec, before) = (control.codec(), control.value().get());
    let text = codec.display(&before);
    let (day, time) = text.split_at(text.find(' ').unwrap_or(text.len()));
    let known = day
        .parse::<Date>()
        .ok()
        .filter(|date| YEARS.contains(&date.year()));

    let mut date = known.unwrap_or_default();
    // The picker remembers its month by id, so another date needs another id.
    let picker = DatePickerButton::new(&mut date).id_salt(day);
    // The spaces make room for our icon. The picker's own is a letter that the default fonts lack.
    let picker = picker.show_icon(false).format("    ");
    let locale = Locale::current();
    let (action, target) = (
        &*locale.word(Message::ChooseDate),
        &*locale.word(Message::Label(field.label())),
    );
    let response = ui.add_enabled(known.is_some(), picker);
    paint_icon(ui, &response);
    let response = response.accessible_name(locale.word(Message::ButtonFor { action, target }));

    if response.changed()
        && let Ok(chosen) = codec.parse(&format!("{date}{time}"))
    {
        control.value().discard_typing();
        control.value().set(chosen);
        return control.value().get() != before;
    }
    false
}

fn paint_icon(ui: &Ui, button: &Response) {
    let color = ui.style().interact(button).text_color();
    let page = Rect::from_center_size(button.rect.center(), Vec2::splat(12.0));
    let painter = ui.painter();
    painter.rect_stroke(page, 2, Stroke::new(1.0, color), StrokeKind::Inside);
    painter.rect_filled(page.with_max_y(page.top() + 4.0), 2, color);
}
