use egui::response::Flags;
use egui::{Button, InnerResponse, Response, RichText, Ui, UiBuilder};
use mutekt_core::adapter::{CallSite, path_hash};
use mutekt_core::form::{FormField, Overrides};
use mutekt_core::prelude::*;

use super::controls::{Controls, Labels, Renderer};
use crate::repaint;

/// A whole screen, generated from a form's model. [`UiExt::form`](crate::UiExt::form) is the short form.
///
/// Each field gets the control for its type, and its label, help and range from its attributes.
/// Enter in a single-line box submits. A submit waits for async checks that have yet to answer.
///
/// ```
/// use mutekt_core::prelude::*;
/// use mutekt_egui::prelude::*;
///
/// #[derive(Clone, PartialEq, Default, MutableModel)]
/// struct Brush { size: f32, color: [u8; 3] }
///
/// let brush = MutableBrush::default();
/// let form = Form::new(&brush);
/// # egui::__run_test_ui(|ui| {
/// FormView::new(&form)
///     .control_for(&brush.size, |ui, size| ui.add(size.drag_value().suffix(" px")))
///     .control_for_type::<[u8; 3]>(|ui, color| ui.add(color.color_edit()))
///     .submit_label("Apply")
///     .show(ui);
/// # });
/// ```
#[must_use = "call `show`"]
pub struct FormView<'a, T: StateValue> {
    form: &'a Form<T>,
    overrides: Overrides<Renderer<'a>>,
    has_buttons: bool,
    labels: Labels<'a>,
    on_submit: Option<Box<dyn FnOnce() + 'a>>,
    site: CallSite,
}

impl<'a, T: FormValue> FormView<'a, T> {
    /// The screen of `form`, with the built-in controls.
    #[cfg_attr(feature = "inspector", track_caller)]
    pub fn new(form: &'a Form<T>) -> Self {
        Self {
            form,
            overrides: Overrides::default(),
            has_buttons: true,
            labels: Labels::standard(),
            on_submit: None,
            site: CallSite::here(),
        }
    }

    /// Supplies the control of one field. It still gets its label, help and error.
    pub fn control_for<V: StateValue>(
        mut self,
        field: &Mutable<V>,
        control: impl Fn(&mut Ui, &Mutable<V>) -> Response + 'a,
    ) -> Self {
        self.overrides.for_field(field, renderer(control));
        self
    }

    /// Supplies the control of every field of type `V`.
    pub fn control_for_type<V: StateValue>(
        mut self,
        control: impl Fn(&mut Ui, &Mutable<V>) -> Response + 'a,
    ) -> Self {
        self.overrides.for_type::<V>(renderer(control));
        self
    }

    /// Renames the Submit button.
    pub fn submit_label(mut self, label: &'a str) -> Self {
        self.labels.submit = label.into();
        self
    }

    /// Renames the Reset button.
    pub fn reset_label(mut self, label: &'a str) -> Self {
        self.labels.reset = label.into();
        self
    }

    /// Renames the button that adds a row to a list.
    pub fn add_label(mut self, label: &'a str) -> Self {
        self.labels.add = label.into();
        self
    }

    /// Sets the tooltip and the spoken name of the button that removes a row.
    pub fn remove_label(mut self, label: &'a str) -> Self {
        self.labels.remove = label.into();
        self
    }

    /// Whether to show Submit and Reset.
    pub fn buttons(mut self, has_buttons: bool) -> Self {
        self.has_buttons = has_buttons;
        self
    }

    /// Calls `submit` in place of [`Form::submit`], for a view-model that submits the form itself.
    pub fn on_submit(mut self, submit: impl FnOnce() + 'a) -> Self {
        self.on_submit = Some(Box::new(submit));
        self
    }

    /// Shows the screen. The response is `changed()` when the user changed a field. `inner` is the
    /// value in the frame of a successful submit, unless [`on_submit`](Self::on_submit) handles that.
    pub fn show(self, ui: &mut Ui) -> InnerResponse<Option<Snapshot<T>>> {
        let Self {
            form,
            overrides,
            has_buttons,
            labels,
            on_submit,
            site,
        } = self;
        let root = form.root();
        let mut controls = Controls::new(&overrides, &labels, form.failed_submits());
        let (id, kept) = repaint::claim_draft(ui, ui.scope_id().with(path_hash(&root.place_id())));
        let mut submit: Box<PatientSubmit> = kept.unwrap_or_default();
        let scope = UiBuilder::new()
            .scope_id(id)
            .layout(egui::Layout::top_down(egui::Align::Min));
        let mut shown = ui.scope_builder(scope, |ui| {
            let entered = site.enter();
            controls.root(ui, &root);
            let is_clicked = has_buttons && show_buttons(ui, form, &labels, submit.is_waiting);
            drop(entered);
            let is_asked = is_clicked || controls.is_entered;
            let Some(on_submit) = on_submit else {
                return submit.poll(ui, form, is_asked);
            };
            if is_asked {
                on_submit();
            }
            None
        });
        repaint::keep_draft(ui, id, submit);
        shown
            .response
            .flags
            .set(Flags::CHANGED, controls.is_changed);
        shown
    }
}

/// A submit that only an async check stands in the way of is made again once that has answered.
#[derive(Default)]
struct PatientSubmit {
    is_waiting: bool,
}

impl PatientSubmit {
    fn poll<T: StateValue>(
        &mut self,
        ui: &Ui,
        form: &Form<T>,
        is_asked: bool,
    ) -> Option<Snapshot<T>> {
        let has_answered = self.is_waiting && !*repaint::show(ui, &form.is_checking());
        if !is_asked && !has_answered {
            return None;
        }
        let (was_submitting, failures) = (form.is_submitting().get(), form.failed_submits().get());
        let valid = form.submit();
        let has_failed = form.failed_submits().get() != failures;
        // Not `is_checking`, since the answer may have come just now.
        self.is_waiting =
            valid.is_none() && !has_failed && !was_submitting && form.model().is_present();
        // The buttons are already drawn.
        ui.request_repaint();
        valid
    }
}

/// Returns whether the user asked to submit.
fn show_buttons<T: StateValue>(
    ui: &mut Ui,
    form: &Form<T>,
    labels: &Labels<'_>,
    is_waiting: bool,
) -> bool {
    let is_idle = !*repaint::show(ui, &form.is_submitting()) && !is_waiting;
    ui.add_space(ui.spacing().item_spacing.y);
    let buttons = ui.horizontal(|ui| {
        let selection = ui.visuals().selection;
        let submit = Button::new(RichText::new(&*labels.submit).color(selection.stroke.color))
            .fill(selection.bg_fill);
        let is_clicked = ui.add_enabled(is_idle, submit).clicked();
        if ui
            .add_enabled(is_idle, Button::new(&*labels.reset))
            .clicked()
        {
            form.reset();
        }
        is_clicked
    });
    buttons.inner
}

fn renderer<'a, V: StateValue>(
    control: impl Fn(&mut Ui, &Mutable<V>) -> Response + 'a,
) -> Renderer<'a> {
    Box::new(
        move |ui: &mut Ui, field: &FormField| match field.handle::<V>() {
            Some(handle) => control(ui, &handle),
            None => super::controls::no_control(ui, field),
        },
    )
}
