//! What surrounds a form's control: label, help and error, and their wiring.

use egui::accesskit::Live;
use egui::class::HasClasses as _;
use egui::text_edit::TextEditState;
use egui::{
    Align, Id, Key, Label, Response, RichText, Role, Sense, Ui, UiBuilder, WidgetRect, WidgetText,
};
use mutekt_core::adapter::path_hash;
use mutekt_core::prelude::*;

use super::first_error;
use crate::added::Added;
use crate::repaint;
use crate::widgets::problem::{SHOWS_ERROR, mark_invalid};

/// The field's widget that had the focus in the last pass.
struct HadFocus(Option<Id>);

pub(super) struct ShownField {
    /// The control's.
    pub(super) response: Response,
    /// Enter was pressed in a single-line box of the control.
    pub(super) is_entered: bool,
}

pub(super) struct FieldFrame<'a> {
    pub(super) place: PlaceId,
    /// Empty for a control that has a label of its own.
    pub(super) label: WidgetText,
    pub(super) help: Option<&'a str>,
    pub(super) error: StateFlow<Option<String>>,
    pub(super) failed_submits: StateFlow<u64>,
    pub(super) touch: &'a dyn Fn(),
}

impl FieldFrame<'_> {
    pub(super) fn show(
        self,
        ui: &mut Ui,
        add_control: impl FnOnce(&mut Ui) -> Response,
    ) -> ShownField {
        let (id, had_focus) = repaint::claim_draft(ui, ui.scope_id().with(path_hash(&self.place)));
        let mut had_focus = had_focus.unwrap_or_else(|| Box::new(HadFocus(None)));
        let error = repaint::show(ui, &self.error);
        let error = error.as_deref();

        let mut scope = UiBuilder::new()
            .scope_id(id)
            .layout(egui::Layout::top_down(Align::Min));
        scope.classes.add_class_if(SHOWS_ERROR, error.is_some());
        let shown = ui.scope_builder(scope, |ui| {
            ui.spacing_mut().item_spacing.y = ui.spacing().item_spacing.y.min(4.0);
            let label = (!self.label.is_empty())
                .then(|| ui.add(Label::new(self.label).selectable(false).sense(Sense::CLICK)));
            let added = Added::from_here(ui);
            let response = match &label {
                Some(label) => ui.label_inputs_by(label.id, add_control),
                None => add_control(ui),
            };

            let focused = ui
                .memory(|memory| memory.focused())
                .filter(|_| added.have_focus(ui));
            let left = std::mem::replace(&mut had_focus.0, focused).filter(|_| focused.is_none());
            // A click does not focus a checkbox or a slider, so those never lose the focus.
            if left.is_some() || (response.changed() && focused.is_none()) {
                (self.touch)();
            }
            let is_entered = left.is_some_and(|widget| {
                TextEditState::load(ui, widget).is_some()
                    && ui.input(|input| input.key_pressed(Key::Enter))
            });

            let is_due_focus = first_error::is_due_focus(ui, &self.failed_submits, error.is_some());
            if let Some(control) = main_control(ui, added, &response) {
                describe(
                    ui,
                    &control,
                    label.as_ref().map(|label| label.id),
                    self.help,
                    error,
                );
                if is_due_focus || label.is_some_and(|label| label.clicked()) {
                    ui.memory_mut(|memory| memory.request_focus(control.id));
                    ui.request_repaint();
                }
            }
            show_notes(ui, self.help, error);
            if is_due_focus {
                ui.scroll_to_rect(ui.min_rect(), Some(Align::Center));
            }
            ShownField {
                response,
                is_entered,
            }
        });
        repaint::keep_draft(ui, id, had_focus);
        shown.inner
    }
}

/// The widget that answered, or else the first that can take the focus.
fn main_control(ui: &Ui, added: Added, response: &Response) -> Option<WidgetRect> {
    let control = |is_wanted: &dyn Fn(Id) -> bool| {
        added.find(ui, |widget| {
            widget.sense.is_focusable() && is_wanted(widget.id)
        })
    };
    control(&|id| id == response.id).or_else(|| control(&|_| true))
}

fn describe(
    ui: &Ui,
    control: &WidgetRect,
    label: Option<Id>,
    help: Option<&str>,
    error: Option<&str>,
) {
    ui.accesskit_node_builder(control.id, |node| {
        // egui lets a hint pass for a label.
        let is_unnamed = node.label().is_none_or(str::is_empty) && node.labelled_by().is_empty();
        if let Some(label) = label.filter(|_| is_unnamed) {
            node.clear_label();
            node.push_labelled_by(label.accesskit_id());
        }
        if let Some(help) = help.filter(|_| node.description().is_none()) {
            node.set_description(help);
        }
    });
    if let Some(error) = error {
        mark_invalid(ui, control.id, control.rect, error);
    }
}

/// Shows an error, which screen readers announce, and a help text.
pub(super) fn show_notes(ui: &mut Ui, help: Option<&str>, error: Option<&str>) {
    // In a scope of their own, so that an error's coming changes no other widget's id.
    if help.is_none() && error.is_none() {
        return ui.skip_ahead_auto_ids(1);
    }
    ui.vertical(|ui| {
        if let Some(error) = error {
            let label = ui.add(
                Label::new(
                    RichText::new(error)
                        .small()
                        .color(ui.visuals().error_fg_color),
                )
                .wrap(),
            );
            ui.accesskit_node_builder(label.id, |node| {
                node.set_role(Role::Alert);
                node.set_label(error);
                node.set_live(Live::Assertive);
            });
        }
        if let Some(help) = help {
            ui.add(Label::new(RichText::new(help).small().weak()).wrap());
        }
    });
}
