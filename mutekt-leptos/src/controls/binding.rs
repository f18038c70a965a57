//! The value that users spread onto an element.

use std::fmt;
use std::sync::Arc;

use leptos::prelude::{ArcRwSignal, Signal};
use mutekt_core::adapter::{CallSite, WriteTiming};
use mutekt_core::{Binding, StateValue};

use super::behavior::Behavior;
use super::html::Tag;
use super::place::Place;
use crate::dom;

/// A two-way link between a place and one HTML control, made by the methods of
/// [`BindExt`](crate::BindExt).
///
/// Spread it onto your own element with `{..binding}`. The link lasts as long as that element. On
/// a component whose root is no control, it binds the one control inside.
///
/// ```
/// use leptos::prelude::*;
/// use mutekt_core::prelude::*;
/// use mutekt_leptos::prelude::*;
///
/// #[component]
/// fn Price(price: Mutable<f64>) -> impl IntoView {
///     let binding = price.bind_text().commit_on_change();
///     let problem = binding.problem();
///     view! {
///         <input class="price" inputmode="decimal" {..binding}/>
///         <p role="alert">{problem}</p>
///     }
/// }
/// ```
#[derive(Clone)]
#[must_use = "a binding does nothing until it is spread onto an element: `<input {..binding}/>`"]
pub struct ControlBinding {
    pub(super) place: Arc<dyn Place>,
    pub(super) behavior: Arc<dyn Behavior>,
    pub(super) timing: WriteTiming,
    pub(super) problem: ArcRwSignal<Option<String>>,
    pub(super) site: CallSite,
}

impl ControlBinding {
    #[cfg_attr(feature = "inspector", track_caller)]
    pub(super) fn new<T: StateValue>(place: Binding<T>, behavior: impl Behavior + 'static) -> Self {
        Self {
            place: Arc::new(place),
            behavior: Arc::new(behavior),
            timing: WriteTiming::EachChange,
            problem: ArcRwSignal::new(None),
            site: CallSite::here(),
        }
    }

    pub(crate) fn write_html(&self, open_tag: &mut String, content: &mut String) {
        let tag = Tag::new(open_tag, content);
        if dom::is_control_name(tag.name()) {
            self.behavior.write_html(tag);
        }
    }

    /// Writes the model on the `change` event, and not on each `input`: when a box is left or
    /// Enter is pressed, and when a slider is let go. Escape cancels.
    pub fn commit_on_change(mut self) -> Self {
        self.timing = WriteTiming::OnLeaving;
        self
    }

    /// Writes the model in the middle of an IME composition too. Android's keyboards compose every
    /// word, so a search box needs this to search as the user types.
    ///
    /// A setter's correction shows when the composition ends.
    pub fn commit_while_composing(mut self) -> Self {
        self.timing = WriteTiming::WhileComposing;
        self
    }

    /// Why the text in the box is not a value, while it is not.
    ///
    /// The control then has `aria-invalid`, and the model keeps its last good value.
    #[track_caller]
    pub fn problem(&self) -> Signal<Option<String>> {
        self.problem.clone().into()
    }
}

impl fmt::Debug for ControlBinding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ControlBinding")
            .field("timing", &self.timing)
            .finish_non_exhaustive()
    }
}
