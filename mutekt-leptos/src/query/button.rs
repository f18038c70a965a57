//! A button that runs a command.

use std::{fmt, sync::Arc, time::Duration};

use leptos::{ev::MouseEvent, html::Button, prelude::*};
use mutekt_core::{StateFlow, query::CommandSource, text::Message};

use crate::{SignalExt, locale::worded};

/// What a [`CommandButton`] runs. You never need to name it.
///
/// It is made from `&command` if the input is `()`, and else from `(&command, move || input)`.
pub struct ButtonCommand {
    run: Arc<dyn Fn() -> bool + Send + Sync>,
    can_run: StateFlow<bool>,
    is_running: StateFlow<bool>,
}

impl<C: CommandSource, F: Fn() -> C::Input + Send + Sync + 'static> From<(&C, F)>
    for ButtonCommand
{
    fn from((command, input): (&C, F)) -> Self {
        let command = command.clone();
        Self {
            can_run: command.can_run(),
            is_running: command.is_running(),
            run: Arc::new(move || command.try_start(input())),
        }
    }
}

impl<C: CommandSource<Input = ()>> From<&C> for ButtonCommand {
    fn from(command: &C) -> Self {
        (command, || ()).into()
    }
}

impl fmt::Debug for ButtonCommand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ButtonCommand").finish_non_exhaustive()
    }
}

/// A `<button>` that runs a command, and is disabled while that cannot run.
///
/// While the command runs, the button has `aria-busy`, and a small `<progress>` with the class
/// `mutekt-busy`. Give it attributes of your own with `attr:`.
///
/// ```
/// use leptos::prelude::*;
/// use mutekt_core::query::Command;
/// use mutekt_leptos::prelude::*;
///
/// #[component]
/// fn Actions(save: Command<(), (), String>, delete: Command<u64, (), String>, id: u64) -> impl IntoView {
///     view! {
///         <CommandButton of=&save>"Save"</CommandButton>
///         <CommandButton of=(&delete, move || id) attr:class="danger">"Delete"</CommandButton>
///     }
/// }
/// ```
#[component]
pub fn CommandButton(
    /// `&command`, or `(&command, move || input)`.
    #[prop(into)]
    of: ButtonCommand,
    /// Makes it its `<form>`'s submit button: Enter runs the command, if the browser finds the form valid.
    #[prop(optional)]
    submits: bool,
    /// The label.
    children: Children,
) -> impl IntoView {
    let (can_run, is_running) = (of.can_run.signal(), of.is_running.signal());
    let (button, had_focus) = (NodeRef::<Button>::new(), StoredValue::new(false));
    let click = move |event: MouseEvent| {
        let Some(button) = button.get_untracked() else {
            return;
        };
        event.prevent_default();
        let form = button.form().filter(|form| submits && !form.no_validate());
        if form.is_none_or(|form| form.report_validity()) {
            let has_focus = document().active_element().as_ref() == Some(button.as_ref());
            if (of.run)() {
                // The run may have removed the button.
                had_focus.try_set_value(has_focus);
            }
        }
    };
    // A browser takes the focus from a disabled button, which leaves a screen reader nowhere.
    Effect::new(move || {
        if !is_running.get() && had_focus.get_value() {
            had_focus.set_value(false);
            set_timeout(move || give_focus_back(button), Duration::ZERO);
        }
    });

    let working = worded(Message::Working);
    let progress = move || {
        let working = working.clone();
        is_running.get().then(|| view! {
            <progress class="mutekt-busy" style="width: 1.5em; margin-inline-start: 0.5em" aria-label=move || working.get()/>
        })
    };
    view! {
        <button
            node_ref=button
            type=if submits { "submit" } else { "button" }
            disabled=move || !can_run.get()
            aria-busy=move || is_running.get().then_some("true")
            on:click=click
        >
            {children()}
            {progress}
        </button>
    }
}

fn give_focus_back(button: NodeRef<Button>) {
    let focused = document().active_element();
    if focused.is_none_or(|element| element.tag_name() == "BODY")
        && let Some(button) = button.try_get_untracked().flatten()
    {
        _ = button.focus();
    }
}
