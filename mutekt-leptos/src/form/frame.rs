//! The markup around a control: label, help and error.

use leptos::html::Div;
use leptos::prelude::*;
use mutekt_core::StateFlow;

use super::wiring::Wiring;
use crate::SignalExt;

pub(super) struct Frame {
    pub(super) label: TextProp,
    /// False where the label already stands just above, and only screen readers need it again.
    pub(super) shows_label: bool,
    pub(super) help: Option<TextProp>,
    pub(super) error: StateFlow<Option<String>>,
    pub(super) failed_submits: StateFlow<u64>,
    pub(super) touch: Box<dyn Fn() + Send>,
}

impl Frame {
    /// A label around one control, so that the two are joined before any script has run.
    pub(super) fn around_control(
        self,
        kind: &'static str,
        control: AnyView,
        beside: AnyView,
    ) -> AnyView {
        let text = self.label.clone();
        let label = (self.shows_label)
            .then(|| view! { <span class="mutekt-label">{move || text.get()}</span> });
        self.finish(kind, false, |notes| {
            view! { <label>{label} {control}</label> {beside} {notes} }.into_any()
        })
    }

    /// A fieldset around several controls.
    pub(super) fn around_group(self, kind: &'static str, controls: AnyView) -> AnyView {
        let text = self.label.clone();
        let legend = (self.shows_label)
            .then(|| view! { <legend class="mutekt-label">{move || text.get()}</legend> });
        self.finish(kind, true, |notes| {
            view! { <fieldset>{legend} {controls} {notes}</fieldset> }.into_any()
        })
    }

    fn finish(
        self,
        kind: &'static str,
        is_group: bool,
        body: impl FnOnce(AnyView) -> AnyView,
    ) -> AnyView {
        let error = self.error.signal();
        let help =
            (self.help).map(|help| view! { <p class="mutekt-help">{move || help.get()}</p> });
        // Always there, since a live region is announced only when its content changes.
        let message = view! { <p class="mutekt-error" aria-live="polite">{error}</p> };
        let body = body((help, message).into_any());

        let wiring = Wiring {
            root: NodeRef::<Div>::new(),
            is_group,
            error,
            hidden_label: StoredValue::new((!self.shows_label).then_some(self.label)),
        };
        wiring.start(self.failed_submits.signal());
        let touch = self.touch;
        view! {
            <div
                class=format!("mutekt-field {kind}").trim_end().to_owned()
                node_ref=wiring.root
                on:focusin=move |_| wiring.describe_controls()
                on:focusout=move |event| {
                    if wiring.is_left_by(&event) {
                        touch();
                    }
                }
            >
                {body}
            </div>
        }
        .into_any()
    }
}
