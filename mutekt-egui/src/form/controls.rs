//! Walks a form's description, and shows the control for each field.

use std::borrow::Cow;

use egui::{Align, Event, Frame, Response, RichText, Role, Ui, UiBuilder};
use mutekt_core::adapter::path_hash;
use mutekt_core::form::{
    ChoiceControl, Control, FormField, NumberControl, NumberVisitor, OptionalControl, Overrides,
};
use mutekt_core::prelude::*;
use mutekt_core::text::{Builtin, Locale, Message};

use super::frame::{FieldFrame, show_notes};
use super::parsed::parsed_box;
use super::{egui_types, first_error};
use crate::added::Added;
use crate::widgets::BoundTextEdit;
use crate::{WritableExt, repaint};

pub(super) type Renderer<'a> = Box<dyn Fn(&mut Ui, &FormField) -> Response + 'a>;

/// The texts of the buttons.
pub(super) struct Labels<'a> {
    pub(super) submit: Cow<'a, str>,
    pub(super) reset: Cow<'a, str>,
    pub(super) add: Cow<'a, str>,
    pub(super) remove: Cow<'a, str>,
}

impl Labels<'_> {
    pub(super) fn standard() -> Self {
        let locale = Locale::current();
        Self {
            submit: locale.word(Message::Submit),
            reset: locale.word(Message::Reset),
            add: locale.word(Message::Add),
            remove: locale.word(Message::Remove),
        }
    }
}

/// One field's control, with no form around it.
#[cfg(feature = "inspector")]
pub(crate) fn lone_field(ui: &mut Ui, field: &FormField, label: &str, no_submits: StateFlow<u64>) {
    let (overrides, labels) = (Overrides::default(), Labels::standard());
    Controls::new(&overrides, &labels, no_submits).field(ui, field, label);
}

const NUMBER_WIDTH: f32 = 96.0;

pub(super) struct Controls<'a, 'r> {
    overrides: &'a Overrides<Renderer<'r>>,
    failed_submits: StateFlow<u64>,
    pub(super) labels: &'a Labels<'r>,
    pub(super) locale: Locale,
    pub(super) is_changed: bool,
    /// Enter was pressed in a single-line box.
    pub(super) is_entered: bool,
}

impl<'a, 'r> Controls<'a, 'r> {
    pub(super) fn new(
        overrides: &'a Overrides<Renderer<'r>>,
        labels: &'a Labels<'r>,
        failed_submits: StateFlow<u64>,
    ) -> Self {
        Self {
            overrides,
            labels,
            failed_submits,
            locale: Locale::current(),
            is_changed: false,
            is_entered: false,
        }
    }

    pub(super) fn root(&mut self, ui: &mut Ui, root: &FormField) {
        match root.control() {
            Control::Group(fields) if self.overrides.find(root).is_none() => {
                self.fields(ui, fields);
                show_notes(ui, None, repaint::show(ui, &root.error()).as_deref());
            }
            _ => self.field(ui, root, ""),
        }
    }

    pub(super) fn fields(&mut self, ui: &mut Ui, fields: &[FormField]) {
        for field in fields {
            let label = self.locale.word(Message::Label(field.label()));
            self.field(ui, field, &label);
        }
    }

    pub(super) fn field(&mut self, ui: &mut Ui, field: &FormField, label: &str) {
        if let Some(renderer) = self.overrides.find(field) {
            return self.framed(ui, field, label, |ui| renderer(ui, field));
        }
        match field.control() {
            Control::Text(text) => self.framed(ui, field, label, |ui| text_box(ui, field, text)),
            Control::Number(number) => {
                self.framed(ui, field, label, |ui| number_box(ui, field, number))
            }
            Control::Parsed(parsed) => {
                self.framed(ui, field, label, |ui| parsed_box(ui, field, parsed))
            }
            Control::Toggle(flag) => self.framed(ui, field, "", |ui| ui.add(flag.checkbox(label))),
            Control::Choice(choice) => self.framed(ui, field, label, |ui| {
                combo_box(ui, choice, 0..choice.labels().len())
            }),
            Control::Optional(optional) => match self.overrides.box_for(optional) {
                Some(parsed) => self.framed(ui, field, label, |ui| parsed_box(ui, field, parsed)),
                None => self.optional(ui, field, label, optional),
            },
            Control::Group(fields) => {
                self.group(ui, field, label, |this, ui| this.fields(ui, fields))
            }
            Control::List(list) => self.group(ui, field, label, |this, ui| {
                this.list(ui, field, label, list)
            }),
            Control::Variant(variant) => self.variant(ui, field, label, variant),
            Control::Entry(entry) => self.entry(ui, field, label, entry),
            Control::Boxed(inside) => self.boxed(ui, field, label, inside),
            _ => {
                let name = self.spoken_name(field, label);
                self.framed(ui, field, label, |ui| {
                    egui_types::control(ui, field, &name).unwrap_or_else(|| no_control(ui, field))
                })
            }
        }
    }

    /// The inside of an option shows no label, since its switch has it.
    pub(super) fn spoken_name<'f>(&self, field: &'f FormField, label: &'f str) -> Cow<'f, str> {
        match label {
            "" => self.locale.word(Message::Label(field.label())),
            _ => label.into(),
        }
    }

    fn help<'f>(&self, field: &'f FormField) -> Option<Cow<'f, str>> {
        Some(self.locale.word(Message::Help(field.help()?)))
    }

    pub(super) fn framed(
        &mut self,
        ui: &mut Ui,
        field: &FormField,
        label: &str,
        add: impl FnOnce(&mut Ui) -> Response,
    ) {
        let help = self.help(field);
        let frame = FieldFrame {
            place: field.place_id(),
            label: label.into(),
            help: help.as_deref(),
            error: field.error(),
            failed_submits: self.failed_submits.clone(),
            touch: &|| field.touch(),
        };
        let shown = frame.show(ui, |ui| match field.is_read_only() {
            true => read_only(ui, add),
            false => add(ui),
        });
        self.is_changed |= shown.response.changed();
        self.is_entered |= shown.is_entered;
    }

    fn optional(
        &mut self,
        ui: &mut Ui,
        field: &FormField,
        label: &str,
        optional: &OptionalControl,
    ) {
        let can_switch = optional.can_switch_on() || optional.is_on().get();
        self.framed(ui, field, "", |ui| {
            ui.add_enabled(can_switch, optional.is_on().checkbox(label))
        });
        let Some(inner) = optional.inner() else {
            return ui.skip_ahead_auto_ids(1);
        };
        ui.indent(path_hash(&field.place_id()), |ui| {
            ui.name_inputs(label, |ui| self.field(ui, &inner, ""))
        });
    }

    /// A nested model or a list. Its own error sends the focus to its first control.
    pub(super) fn group(
        &mut self,
        ui: &mut Ui,
        field: &FormField,
        label: &str,
        add: impl FnOnce(&mut Self, &mut Ui),
    ) {
        let error = repaint::show(ui, &field.error());
        let is_due_focus = first_error::is_due_focus(ui, &self.failed_submits, error.is_some());
        let scope =
            UiBuilder::new().scope_id(ui.scope_id().with(("group", path_hash(&field.place_id()))));
        let (added, help) = (Added::from_here(ui), self.help(field));
        let shown = ui.scope_builder(
            scope
                .accessibility_role(Role::Group)
                .accessibility_label(label),
            |ui| {
                if label.is_empty() {
                    add(self, ui);
                    return show_notes(ui, help.as_deref(), error.as_deref());
                }
                Frame::group(ui.style()).inner_margin(10).show(ui, |ui| {
                    ui.take_available_width();
                    ui.strong(label);
                    show_notes(ui, help.as_deref(), error.as_deref());
                    add(self, ui);
                });
            },
        );
        if is_due_focus
            && let Some(first) =
                added.find(ui, |widget| widget.enabled && widget.sense.is_focusable())
        {
            ui.memory_mut(|memory| memory.request_focus(first.id));
            shown.response.scroll_to_me(Some(Align::Min));
        }
    }
}

/// A disabled widget still obeys a screen reader, so it does not get to hear one.
fn read_only(ui: &mut Ui, add: impl FnOnce(&mut Ui) -> Response) -> Response {
    let is_request = |event: &mut Event| matches!(event, Event::AccessKitActionRequest(_));
    let requests = ui.input_mut(|input| Vec::from_iter(input.events.extract_if(.., is_request)));
    let response = ui.add_enabled_ui(false, add).inner;
    ui.input_mut(|input| input.events.extend(requests));
    response
}

fn text_box(ui: &mut Ui, field: &FormField, text: &Mutable<String>) -> Response {
    let edit = text
        .text_edit()
        .password(field.is_secret())
        .desired_width(f32::INFINITY);
    ui.add(if field.is_multiline() {
        edit.multiline().desired_rows(3)
    } else {
        edit
    })
}

/// Returns the response of the box, which is also `changed()` by the slider.
fn number_box(ui: &mut Ui, field: &FormField, number: &NumberControl) -> Response {
    struct NumberBox<'u>(&'u mut Ui, bool);

    impl NumberVisitor for NumberBox<'_> {
        type Output = Response;

        fn visit<N: Builtin + StateValue>(self, value: &Mutable<N>) -> Response {
            self.0.add(
                BoundTextEdit::builtin(value)
                    .password(self.1)
                    .desired_width(NUMBER_WIDTH),
            )
        }
    }

    let shown = ui.horizontal(|ui| {
        let mut response = number.visit(NumberBox(ui, field.is_secret()));
        if let Some(slider) = number.slider().filter(|_| !field.is_secret()) {
            ui.spacing_mut().slider_width = ui.available_width().max(NUMBER_WIDTH / 2.0);
            let rail = slider
                .value()
                .slider(slider.range())
                .step_by(if slider.is_whole() { 1.0 } else { 0.0 });
            if ui
                .add(rail.configure(|rail| rail.show_value(false)))
                .changed()
            {
                response.mark_changed();
            }
        }
        response
    });
    shown.inner
}

pub(super) fn combo_box(
    ui: &mut Ui,
    choice: &ChoiceControl,
    offered: impl Iterator<Item = usize>,
) -> Response {
    let (labels, locale) = (choice.labels(), Locale::current());
    let name = |index: &Option<usize>| {
        let label = index.and_then(|index| labels.get(index));
        label.map_or_else(String::new, |it| {
            locale.word(Message::Label(it)).into_owned()
        })
    };
    ui.add(choice.selected().combo_box_with(offered.map(Some), name))
}

pub(super) fn no_control(ui: &mut Ui, field: &FormField) -> Response {
    // Few apps show warnings in their log.
    if let Some(advice) = field.report_missing_control()
        && cfg!(debug_assertions)
    {
        eprintln!("mutekt: {advice}");
    }
    ui.label(RichText::new(Locale::current().word(Message::NoControl)).weak())
}
