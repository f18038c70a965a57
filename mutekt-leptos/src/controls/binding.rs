//! The value that users spread onto an element.

use std::fmt;
use std::sync::Arc;

use leptos::prelude::{ArcRwSignal, Signal};
use mutekt_core::{Binding, StateValue};

use super::behavior::Behavior;
use super::html::Tag;
use super::place::Place;

/// A two-way link between a place and one HTML control, made by the methods of
/// [`BindExt`](crate::BindExt).
///
/// Spread it onto your own element with `{..binding}`. The link lasts as long as that element.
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
    pub(super) commits_on_input: bool,
    pub(super) problem: ArcRwSignal<Option<String>>,
}

impl ControlBinding {
    pub(super) fn new<T: StateValue>(place: Binding<T>, behavior: impl Behavior + 'static) -> Self {
        Self {
            place: Arc::new(place),
            behavior: Arc::new(behavior),
            commits_on_input: true,
            problem: ArcRwSignal::new(None),
        }
    }

    pub(crate) fn write_html(&self, open_tag: &mut String, content: &mut String) {
        self.behavior.write_html(Tag::new(open_tag, content));
    }

    /// Writes the model on the `change` event, and not on each `input`: when a box is left or
    /// Enter is pressed, and when a slider is let go.
    pub fn commit_on_change(mut self) -> Self {
        self.commits_on_input = false;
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
            .field("commits_on_input", &self.commits_on_input)
            .finish_non_exhaustive()
    }
}
