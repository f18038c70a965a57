//! The box of a value that is parsed from text, such as an address or a date.

use leptos::prelude::*;
use mutekt_core::form::{FormField, ParsedControl};
use mutekt_core::text::TextKind;

use super::generate::text_box;
use super::names::Names;
use crate::BindExt;

pub(super) fn parsed_box(field: &FormField, names: &Names, control: &ParsedControl) -> AnyView {
    let codec = control.codec();
    let picker = picker_for(codec.kind()).filter(|_| !field.is_secret());
    let binding = control.value().bind_text_with(codec);
    let Some(picker) = picker else {
        return text_box(field, names, binding, None);
    };
    // With the default step, the browser calls a time with seconds invalid.
    view! { <input type=picker step="any" {..binding} name=names.attribute() readonly=field.is_read_only()/> }
        .into_any()
}

fn picker_for(kind: TextKind) -> Option<&'static str> {
    match kind {
        TextKind::Date => Some("date"),
        TextKind::Time => Some("time"),
        TextKind::DateTime => Some("datetime-local"),
        _ => None,
    }
}
