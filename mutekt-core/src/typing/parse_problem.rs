//! Bad text, for a control that keeps its text by rules of its own.

use std::{fmt, sync::Arc};

use super::open_edit::OpenEdit;
use crate::handles::{Mutable, Readable, StateFlow, sealed::Handle};

/// Tells every [`Form`](crate::Form) over a field that the text in its box does not parse.
///
/// The model still holds the last good value, which nobody should submit while the box shows
/// another. A control keeps one of these for as long as it is shown; dropping it clears it.
/// [`Typing`](crate::adapter::Typing) does this by itself.
///
/// ```
/// use mutekt_core::{adapter::ParseProblem, prelude::*};
///
/// let age = Mutable::from_value(30_u8);
/// let form = Form::new(&age);
///
/// let problem = ParseProblem::new(&age);
/// problem.set(Some("Enter a number".into()));
/// assert!(form.submit().is_none());
///
/// drop(problem);
/// assert!(form.is_valid().get());
/// ```
#[must_use = "dropping it clears the problem"]
pub struct ParseProblem {
    edit: Arc<OpenEdit>,
    discards: StateFlow<u64>,
}

impl ParseProblem {
    /// Creates a guard for `field`, with no problem set.
    pub fn new(field: &impl Readable) -> Self {
        let count = Mutable::from_value(0);
        let discards = count.as_state_flow();
        let on_ended = move |was_bad| count.update(|count| *count += u64::from(was_bad));
        Self {
            edit: OpenEdit::new(Handle::source(field), Box::new(on_ended)),
            discards,
        }
    }

    /// Sets or clears the message. Setting the present one again does nothing.
    pub fn set(&self, message: Option<String>) {
        self.edit.set_message(message);
    }

    /// The message, which a form's reset clears.
    pub fn get(&self) -> Option<String> {
        self.edit.message()
    }

    /// Changes when a form's reset or [`discard_typing`](crate::Writable::discard_typing) has
    /// cleared the message. The control then shows the model's value.
    pub fn discards(&self) -> StateFlow<u64> {
        self.discards.clone()
    }
}

impl Drop for ParseProblem {
    fn drop(&mut self) {
        self.set(None);
    }
}

impl fmt::Debug for ParseProblem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A message may quote what was typed, and the field may be a secret.
        f.debug_struct("ParseProblem")
            .field("is_set", &self.get().is_some())
            .finish_non_exhaustive()
    }
}
