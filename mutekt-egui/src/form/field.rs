use egui::{Response, Ui, Widget, WidgetText};
use mutekt_core::prelude::*;

use super::frame::FieldFrame;

/// One field of a [`Form`]: a label, any widget, and the field's error.
/// [`UiExt::field`](crate::UiExt::field) is the short form.
///
/// It marks the field touched when the focus leaves it, and names and describes the control for
/// screen readers. After a refused submit, the first field on the screen that has an error takes
/// the focus. The response is the control's.
///
/// ```
/// use mutekt_core::prelude::*;
/// use mutekt_egui::prelude::*;
///
/// #[derive(Clone, PartialEq, Default, MutableModel)]
/// struct Guest { name: String, age: u8 }
///
/// let guest = MutableGuest::default();
/// let form = Form::new(&guest);
/// form.check(&guest.name, |name| if name.is_empty() { Err("Enter a name".into()) } else { Ok(()) });
/// # egui::__run_test_ui(|ui| {
/// ui.field(&form, &guest.name, "Name", guest.name.text_edit());
/// ui.add(LabeledField::new(&form, &guest.age, "Age", guest.age.text_edit()).help("In whole years"));
/// # });
/// ```
#[must_use = "add it to a `Ui` with `ui.add(..)`"]
pub struct LabeledField<'a, T: StateValue, R, C> {
    form: &'a Form<T>,
    field: &'a R,
    label: WidgetText,
    help: Option<&'a str>,
    control: C,
}

impl<'a, T: StateValue, R: Readable, C: Widget> LabeledField<'a, T, R, C> {
    /// `control` may also be a closure that adds several widgets. Give an empty `label` to a control
    /// that has its own, such as a checkbox.
    pub fn new(form: &'a Form<T>, field: &'a R, label: impl Into<WidgetText>, control: C) -> Self {
        Self {
            form,
            field,
            label: label.into(),
            help: None,
            control,
        }
    }

    /// Shows a help text below the control.
    pub fn help(mut self, help: &'a str) -> Self {
        self.help = Some(help);
        self
    }
}

impl<T: StateValue, R: Readable, C: Widget> Widget for LabeledField<'_, T, R, C> {
    fn ui(self, ui: &mut Ui) -> Response {
        let Self {
            form,
            field,
            label,
            help,
            control,
        } = self;
        let frame = FieldFrame {
            place: field.place_id(),
            label,
            help,
            error: form.error(field),
            failed_submits: form.failed_submits(),
            touch: &|| form.touch(field),
        };
        frame.show(ui, |ui| control.ui(ui)).response
    }
}
