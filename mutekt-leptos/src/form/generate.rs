//! The view of each kind of field.

use std::sync::Arc;

use leptos::prelude::*;
use mutekt_core::StateFlow;
use mutekt_core::adapter::CallSite;
use mutekt_core::form::{ChoiceControl, Control, FormField, OptionalControl};
use mutekt_core::text::{Locale, Message};

use super::FormControls;
use super::frame::Frame;
use super::names::{FixedNames, Names};
use super::number;
use super::parsed::parsed_box;
use crate::locale::{reworded, worded};
use crate::{BindExt, ControlBinding, IntoChoices, SignalExt};

pub(super) struct Generator {
    pub(super) controls: FormControls,
    pub(super) failed_submits: StateFlow<u64>,
    pub(super) names: FixedNames,
    /// Also for the rows that are added later.
    pub(super) locale: Locale,
    pub(super) add_label: TextProp,
    pub(super) remove_label: TextProp,
    pub(super) site: CallSite,
}

/// One field's control, with no form around it.
#[cfg(feature = "inspector")]
#[track_caller]
pub(crate) fn lone_field(field: &FormField, label: String) -> AnyView {
    let generator = Arc::new(Generator {
        controls: FormControls::default(),
        failed_submits: mutekt_core::Mutable::from_value(0).into(),
        names: FixedNames::of(field),
        locale: Locale::current(),
        add_label: worded(Message::Add),
        remove_label: worded(Message::Remove),
        site: CallSite::here(),
    });
    let names = Names {
        label: label.into(),
        ..generator.names.names_of(field, None)
    };
    generator.field(field, names, true)
}

impl Generator {
    pub(super) fn root(self: &Arc<Self>, root: &FormField) -> AnyView {
        let fields = match (self.controls.view_of(root), root.control()) {
            (Some(custom), _) => custom,
            (None, Control::Group(fields)) => self.all(fields, None),
            (None, _) => return self.field(root, self.names.names_of(root, None), false),
        };
        let error = root.error().signal();
        view! { {fields} <p class="mutekt-error" role="alert">{error}</p> }.into_any()
    }

    pub(super) fn all(self: &Arc<Self>, fields: &[FormField], parent: Option<&Names>) -> AnyView {
        let views = fields
            .iter()
            .map(|field| self.field(field, self.names.names_of(field, parent), true));
        views.collect::<Vec<_>>().into_any()
    }

    pub(super) fn field(
        self: &Arc<Self>,
        field: &FormField,
        names: Names,
        shows_label: bool,
    ) -> AnyView {
        let _entered = (self.locale.enter(), self.site.enter());
        let touched = field.clone();
        let frame = Frame {
            label: names.label.clone(),
            shows_label,
            help: field
                .help()
                .map(|help| reworded(help, |help| Message::Help(help))),
            error: field.error(),
            failed_submits: self.failed_submits.clone(),
            touch: Box::new(move || touched.touch()),
        };
        let nothing = ().into_any();
        if let Some(custom) = self.controls.view_of(field) {
            let custom = if field.is_read_only() {
                read_only(custom)
            } else {
                custom
            };
            return frame.around_control("mutekt-custom", custom, nothing);
        }
        match field.control() {
            Control::Text(text) => frame.around_control(
                "mutekt-text",
                text_box(field, &names, text.bind_text(), None),
                nothing,
            ),
            Control::Number(number) => {
                let (binding, keyboard) = number::bind(number);
                let input = text_box(field, &names, binding, keyboard);
                frame.around_control(
                    "mutekt-number",
                    input,
                    number::slider(field, number, names.label),
                )
            }
            Control::Parsed(parsed) => {
                frame.around_control("mutekt-text", parsed_box(field, &names, parsed), nothing)
            }
            Control::Optional(optional) if let Some(parsed) = self.controls.box_for(optional) => {
                frame.around_control("mutekt-text", parsed_box(field, &names, parsed), nothing)
            }
            Control::Toggle(value) => {
                let input = checkbox(field, &names, value.bind_checkbox());
                frame.around_control("mutekt-toggle", input, nothing)
            }
            Control::Choice(choice) => {
                let all = (0..choice.labels().len()).map(Some);
                frame.around_control("mutekt-choice", select(field, &names, choice, all), nothing)
            }
            Control::Optional(optional) => {
                let content = self.optional(field, optional, names);
                let frame = Frame {
                    shows_label: false,
                    ..frame
                };
                frame.around_group("mutekt-optional", content)
            }
            Control::Group(fields) => {
                frame.around_group("mutekt-group", self.all(fields, Some(&names)))
            }
            Control::List(list) => frame.around_group("mutekt-list", self.list(field, list, names)),
            Control::Variant(variant) => self.variant(frame, field, variant, names),
            Control::Entry(entry) => self.entry(frame, entry, names),
            Control::Boxed(inside) => self.boxed(frame, inside, names),
            _ => frame.around_control("mutekt-custom", no_control(field), nothing),
        }
    }

    fn optional(
        self: &Arc<Self>,
        field: &FormField,
        optional: &OptionalControl,
        names: Names,
    ) -> AnyView {
        let is_on = optional.is_on().signal();
        let (is_read_only, can_switch_on) = (field.is_read_only(), optional.can_switch_on());
        let is_stuck = move || is_read_only || !(can_switch_on || is_on.get());
        let path = names.path.clone();
        let name = move || format!("{}?", path.get());
        let switch = view! { <input type="checkbox" {..optional.is_on().bind_checkbox()} name=name disabled=is_stuck/> };

        let (this, optional, label) = (Arc::clone(self), optional.clone(), names.label.clone());
        let names = names.unfixed();
        let inner = move || {
            is_on.track();
            untrack(|| Some(this.field(&optional.inner()?, names.clone(), false)))
        };
        view! {
            <legend><label>{switch} <span class="mutekt-label">{move || label.get()}</span></label></legend>
            {inner}
        }
        .into_any()
    }
}

fn no_control(field: &FormField) -> AnyView {
    // Few pages install a logger.
    if let Some(advice) = field.report_missing_control() {
        leptos::logging::debug_warn!("mutekt: {advice}");
    }
    let note = worded(Message::NoControl);
    view! { <output>{move || note.get()}</output> }.into_any()
}

/// A `fieldset` disables the browser's controls. One that is made of other elements hears no event.
fn read_only(control: AnyView) -> AnyView {
    fn stop(event: impl AsRef<web_sys::Event>) {
        event.as_ref().stop_propagation();
    }
    view! {
        <fieldset
            disabled
            style="display: contents"
            on:click:capture=stop
            on:pointerdown:capture=stop
            on:mousedown:capture=stop
            on:keydown:capture=stop
            on:input:capture=stop
            on:change:capture=stop
        >
            {control}
        </fieldset>
    }
    .into_any()
}

pub(super) fn text_box(
    field: &FormField,
    names: &Names,
    binding: ControlBinding,
    keyboard: Option<&'static str>,
) -> AnyView {
    let (name, readonly) = (names.attribute(), field.is_read_only());
    if field.is_secret() {
        // Or the browser would fill in the user's password for the site.
        view! { <input type="password" autocomplete="new-password" {..binding} name=name inputmode=keyboard readonly=readonly/> }.into_any()
    } else if field.is_multiline() {
        view! { <textarea {..binding} name=name readonly=readonly/> }.into_any()
    } else {
        // Not `type="number"`, which hides from us the text that it cannot read.
        view! { <input type="text" {..binding} name=name inputmode=keyboard readonly=readonly/> }
            .into_any()
    }
}

fn checkbox(field: &FormField, names: &Names, binding: ControlBinding) -> AnyView {
    view! { <input type="checkbox" {..binding} name=names.attribute() disabled=field.is_read_only()/> }.into_any()
}

pub(super) fn select<How>(
    field: &FormField,
    names: &Names,
    choice: &ChoiceControl,
    positions: impl IntoChoices<Option<usize>, How>,
) -> AnyView {
    let (labels, locale) = (choice.labels().to_vec(), Locale::current());
    let label = move |at: &Option<usize>| {
        let label = at.map(|at| locale.word(Message::Label(&labels[at])));
        label.unwrap_or_default().into_owned()
    };
    let binding = choice.selected().bind_select_with(positions, label);
    view! { <select name=names.attribute() disabled=field.is_read_only() {..binding}/> }.into_any()
}
