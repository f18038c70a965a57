//! The view of each kind of field.

use std::sync::Arc;

use leptos::prelude::*;
use mutekt_core::form::{
    ChoiceControl, Control, FormField, NumberControl, NumberVisitor, OptionalControl,
};
use mutekt_core::text::Builtin;
use mutekt_core::{Mutable, StateFlow, StateValue};

use super::FormControls;
use super::frame::Frame;
use crate::{BindExt, ControlBinding, SignalExt};

pub(super) struct Generator {
    pub(super) controls: FormControls,
    pub(super) failed_submits: StateFlow<u64>,
    pub(super) add_label: TextProp,
    pub(super) remove_label: TextProp,
}

impl Generator {
    pub(super) fn root(self: &Arc<Self>, root: &FormField) -> AnyView {
        let fields = match (self.controls.view_of(root), root.control()) {
            (Some(custom), _) => custom,
            (None, Control::Group(fields)) => self.all(fields),
            (None, _) => return self.field(root, label_of(root), false),
        };
        let error = root.error().signal();
        view! { {fields} <p class="mutekt-error" role="alert">{error}</p> }.into_any()
    }

    fn all(self: &Arc<Self>, fields: &[FormField]) -> AnyView {
        let views = fields
            .iter()
            .map(|field| self.field(field, label_of(field), true));
        views.collect::<Vec<_>>().into_any()
    }

    pub(super) fn field(
        self: &Arc<Self>,
        field: &FormField,
        label: TextProp,
        shows_label: bool,
    ) -> AnyView {
        let touched = field.clone();
        let frame = Frame {
            label: label.clone(),
            shows_label,
            help: field.help().map(|help| help.to_owned().into()),
            error: field.error(),
            failed_submits: self.failed_submits.clone(),
            touch: Box::new(move || touched.touch()),
        };
        let nothing = ().into_any();
        if let Some(custom) = self.controls.view_of(field) {
            return frame.around_control("mutekt-custom", custom, nothing);
        }
        match field.control() {
            Control::Text(text) => {
                frame.around_control("mutekt-text", text_box(field, text.bind_text()), nothing)
            }
            Control::Number(number) => {
                let input = text_box(field, number.visit(BindNumber));
                frame.around_control("mutekt-number", input, slider(field, number, label))
            }
            Control::Toggle(value) => {
                let input = checkbox(field.is_read_only(), value.bind_checkbox());
                frame.around_control("mutekt-toggle", input, nothing)
            }
            Control::Choice(choice) => {
                frame.around_control("mutekt-choice", select(field, choice), nothing)
            }
            Control::Optional(optional) => {
                let content = self.optional(field, optional, label);
                let frame = Frame {
                    shows_label: false,
                    ..frame
                };
                frame.around_group("mutekt-optional", content)
            }
            Control::Group(fields) => frame.around_group("mutekt-group", self.all(fields)),
            Control::List(list) => frame.around_group("mutekt-list", self.list(field, list, label)),
            _ => {
                let note = format!("No control for {}", field.type_name());
                frame.around_control(
                    "mutekt-custom",
                    view! { <output>{note}</output> }.into_any(),
                    nothing,
                )
            }
        }
    }

    fn optional(
        self: &Arc<Self>,
        field: &FormField,
        optional: &OptionalControl,
        label: TextProp,
    ) -> AnyView {
        let is_on = optional.is_on().signal();
        let (is_read_only, can_switch_on) = (field.is_read_only(), optional.can_switch_on());
        let is_stuck = move || is_read_only || !(can_switch_on || is_on.get());
        let switch = view! { <input type="checkbox" {..optional.is_on().bind_checkbox()} disabled=is_stuck/> };

        let (this, optional, inner_label) = (Arc::clone(self), optional.clone(), label.clone());
        let inner = move || {
            is_on.track();
            untrack(|| Some(this.field(&optional.inner()?, inner_label.clone(), false)))
        };
        view! {
            <legend><label>{switch} <span class="mutekt-label">{move || label.get()}</span></label></legend>
            {inner}
        }
        .into_any()
    }
}

fn label_of(field: &FormField) -> TextProp {
    field.label().to_owned().into()
}

fn text_box(field: &FormField, binding: ControlBinding) -> AnyView {
    let (name, readonly) = (field.name().to_owned(), field.is_read_only());
    if field.is_secret() {
        // Or the browser would fill in the user's password for the site.
        view! { <input type="password" autocomplete="new-password" {..binding} name=name readonly=readonly/> }.into_any()
    } else if field.is_multiline() {
        view! { <textarea {..binding} name=name readonly=readonly/> }.into_any()
    } else {
        // Not `type="number"`, which hides from us the text that it cannot read.
        view! { <input type="text" {..binding} name=name readonly=readonly/> }.into_any()
    }
}

struct BindNumber;

impl NumberVisitor for BindNumber {
    type Output = ControlBinding;

    fn visit<N: Builtin + StateValue>(self, value: &Mutable<N>) -> ControlBinding {
        value.bind_text_with(N::codec())
    }
}

fn slider(field: &FormField, number: &NumberControl, label: TextProp) -> AnyView {
    let slider = number
        .slider()
        .filter(|_| !field.is_secret())
        .map(|slider| {
            let (min, max) = slider.range().into_inner();
            let step = if slider.is_whole() { "1" } else { "any" };
            view! {
                <input
                    type="range"
                    min=min
                    max=max
                    step=step
                    aria-label=move || label.get()
                    disabled=field.is_read_only()
                    {..slider.value().bind_text()}
                />
            }
        });
    slider.into_any()
}

fn checkbox(is_read_only: bool, binding: ControlBinding) -> AnyView {
    view! { <input type="checkbox" {..binding} disabled=is_read_only/> }.into_any()
}

fn select(field: &FormField, choice: &ChoiceControl) -> AnyView {
    let labels = choice.labels().to_vec();
    let positions = (0..labels.len()).map(Some);
    let label = move |at: &Option<usize>| at.map(|at| labels[at].clone()).unwrap_or_default();
    let binding = choice.selected().bind_select_with(positions, label);
    view! { <select name=field.name().to_owned() disabled=field.is_read_only() {..binding}/> }
        .into_any()
}
