//! A whole screen from a model.

use std::sync::Arc;

use leptos::ev::{Event, SubmitEvent};
use leptos::prelude::*;
use mutekt_core::text::{Locale, Message};
use mutekt_core::{Form, FormValue, Readable, Snapshot};

use super::FormControls;
use super::generate::Generator;
use super::names::FixedNames;
use crate::HandleProp;
use crate::SignalExt;
use crate::locale::worded;

/// A `<form>` with a control for every field of the model, and Submit and Reset buttons.
///
/// It handles text, numbers, dates, bools, enums, options, nested models and lists. Labels, help
/// and ranges come from the fields' attributes and doc comments.
///
/// ```
/// use leptos::prelude::*;
/// use mutekt_core::prelude::*;
/// use mutekt_leptos::prelude::*;
///
/// #[derive(Clone, PartialEq, Default, MutableModel)]
/// struct Booking {
///     /// As on your passport.
///     name: String,
///     #[mutekt(range = 0..=4)]
///     bags: u8,
/// }
///
/// #[component]
/// fn Book() -> impl IntoView {
///     let form = Form::new(&MutableBooking::default());
///     let book = |booking: Snapshot<Booking>| leptos::logging::log!("{} bags", booking.bags);
///     view! { <AutoForm form=&form submit_label="Book" on_valid=book/> }
/// }
/// ```
///
/// [`AutoFormStyle`](crate::AutoFormStyle) gives it a look. For one of your own, it has these classes:
///
/// | Class | On |
/// | --- | --- |
/// | `mutekt-form` | the `<form>` |
/// | `mutekt-field` | each field, with its kind: `mutekt-text`, `-number`, `-toggle`, `-choice`, `-optional`, `-group`, `-list` or `-custom` |
/// | `mutekt-label`, `mutekt-help`, `mutekt-error` | a field's texts; the error is there, and empty, while there is none |
/// | `mutekt-item`, `mutekt-add`, `mutekt-remove` | a list's rows and buttons |
/// | `mutekt-new-item` | the box in place of Add, for items with no default |
/// | `mutekt-actions`, `mutekt-submit`, `mutekt-reset` | the buttons at the end |
#[component]
pub fn AutoForm<T>(
    /// The form to show.
    #[prop(into)]
    form: HandleProp<Form<T>>,
    /// Gets the value after a submit that passed every check. The submit waits for async checks.
    #[prop(optional, into)]
    on_valid: Option<Callback<(Snapshot<T>,)>>,
    /// Called in place of [`Form::submit`] and `on_valid`, for a view-model that submits the form itself.
    #[prop(optional, into)]
    on_submit: Option<Callback<()>>,
    /// Controls of your own, for some fields or types.
    #[prop(optional)]
    controls: FormControls,
    /// Whether to show the Submit and Reset buttons.
    #[prop(default = true)]
    buttons: bool,
    /// The text of the Submit button.
    #[prop(into, default = worded(Message::Submit))]
    submit_label: TextProp,
    /// The text of the Reset button.
    #[prop(into, default = worded(Message::Reset))]
    reset_label: TextProp,
    /// The text of a list's Add button.
    #[prop(into, default = worded(Message::Add))]
    add_label: TextProp,
    /// The text of a row's Remove button.
    #[prop(into, default = worded(Message::Remove))]
    remove_label: TextProp,
    /// More content at the end of the `<form>`, such as a status line or buttons of your own.
    #[prop(optional)]
    children: Option<Children>,
) -> impl IntoView
where
    T: FormValue,
{
    let (root, form) = (form.0.root(), form.0);
    let generator = Arc::new(Generator {
        controls,
        failed_submits: form.failed_submits(),
        names: FixedNames::of(&root),
        locale: Locale::current(),
        add_label,
        remove_label,
        // A component is not told where it is used.
        site: (&form).into(),
    });
    let is_submitting = form.is_submitting().signal();
    let is_waiting = RwSignal::new(false);
    let is_busy = Signal::derive(move || is_submitting.get() || is_waiting.get());
    let buttons = buttons.then(|| actions(submit_label, reset_label, is_busy));

    let submit_when_checked = patient_submit(form.clone(), on_valid, is_waiting);
    let submit = move |event: SubmitEvent| {
        event.prevent_default();
        match on_submit {
            Some(on_submit) => on_submit.run(()),
            None => submit_when_checked(),
        }
    };
    let to_reset = form.clone();
    let reset = move |event: Event| {
        event.prevent_default();
        if !is_busy.get_untracked() {
            to_reset.reset();
        }
    };
    // Sent before hydration, a form with the default method would put its fields in the address.
    let view = view! {
        <form class="mutekt-form" method="post" novalidate on:submit=submit on:reset=reset>
            {generator.root(&root)} {buttons} {children.map(|children| children())}
        </form>
    };
    // A control's name hides the form's method of that name, and Leptos unmounts a view with `remove`.
    if generator.names.count("remove") > 0 {
        return view! { <div style="display: contents">{view}</div> }.into_any();
    }
    view.into_any()
}

/// Submits the form. If only an async check stands in the way, it does so once that has answered.
fn patient_submit<T: FormValue>(
    form: Form<T>,
    on_valid: Option<Callback<(Snapshot<T>,)>>,
    is_waiting: RwSignal<bool>,
) -> impl Fn() {
    let is_checking = form.is_checking().signal();
    let submit = move || {
        let failures = form.failed_submits().get();
        let valid = form.submit();
        let has_failed = form.failed_submits().get() != failures;
        is_waiting.set(valid.is_none() && !has_failed && is_checking.get_untracked());
        if let (Some(valid), Some(on_valid)) = (valid, on_valid) {
            on_valid.run((valid,));
        }
    };
    let submit_again = submit.clone();
    Effect::new(move || {
        if is_waiting.get() && !is_checking.get() {
            untrack(&submit_again);
        }
    });
    submit
}

/// `disabled` would drop the focus from the button that was just pressed.
fn actions(submit: TextProp, reset: TextProp, is_busy: Signal<bool>) -> impl IntoView {
    let is_busy = move || is_busy.get().then_some("true");
    view! {
        <div class="mutekt-actions">
            <button type="submit" class="mutekt-submit" aria-disabled=is_busy>{move || submit.get()}</button>
            <button type="reset" class="mutekt-reset" aria-disabled=is_busy>{move || reset.get()}</button>
        </div>
    }
}
