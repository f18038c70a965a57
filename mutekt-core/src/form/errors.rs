//! Which errors show, and those that a server returns.

use std::collections::HashSet;

use super::Form;
use super::flow_cache::FieldRef;
use super::problem::{Detail, Problem, ProblemKind, Source, unchanged};
use super::touches::Touches;
use crate::{
    handles::{PlaceId, Readable, StateFlow},
    reflect::value::StateValue,
};

/// An error that is showing, from [`Form::errors`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FieldError {
    place: PlaceId,
    message: String,
}

impl FieldError {
    /// The field that it is on.
    pub fn place_id(&self) -> PlaceId {
        self.place.clone()
    }

    /// What to tell the user.
    pub fn message(&self) -> &str {
        &self.message
    }

    pub(super) fn first_of_each(problems: &[Problem], touches: &Touches) -> Vec<Self> {
        let (mut seen, mut errors) = (HashSet::new(), Vec::new());
        touches.each_shown(problems, &mut |place, message| {
            errors.extend(seen.insert(place.address()).then(|| Self {
                place: place.clone(),
                message: message.to_owned(),
            }));
        });
        errors
    }
}

impl<T: StateValue> Form<T> {
    /// The field's own error, once it has been touched or the form submitted.
    pub fn error(&self, field: &impl Readable) -> StateFlow<Option<String>> {
        self.0.validation.error(&field.place_id())
    }

    /// Every error that is showing, one for each field, for a summary.
    pub fn errors(&self) -> StateFlow<Vec<FieldError>> {
        self.0.validation.errors.clone()
    }

    /// Lets the field's error show. The adapters' field helpers call this when it loses the focus.
    ///
    /// Whatever contains the field, and whatever is inside it, counts as touched too.
    pub fn touch(&self, field: &impl Readable) {
        self.0.validation.touches.touch(FieldRef::of(field));
    }

    /// Whether the field has been [touched](Self::touch) since the last reset.
    pub fn is_touched(&self, field: &impl Readable) -> StateFlow<bool> {
        self.0.validation.is_touched(field)
    }

    /// Whether a submit would be accepted, whichever errors are showing.
    pub fn is_valid(&self) -> StateFlow<bool> {
        self.0.validation.is_valid.clone()
    }

    /// Whether an async check has yet to answer.
    pub fn is_checking(&self) -> StateFlow<bool> {
        self.0.validation.is_checking.clone()
    }

    /// Shows an error that a server returned. It makes the form invalid until the field is edited.
    ///
    /// An error on the [model](Self::model) itself, such as "The server is busy", leaves the form
    /// valid, and the next submit or edit clears it. While a submit is running, an error about a
    /// field that the user has edited since is out of date, and is ignored.
    ///
    /// ```
    /// # use mutekt_core::prelude::*;
    /// # #[derive(Clone, PartialEq, Default, MutableModel)]
    /// # struct SignUp { email: String }
    /// # let fields = MutableSignUp::default();
    /// # let form = Form::new(&fields);
    /// form.set_error(&fields.email, "That address has an account");
    /// assert!(form.error(&fields.email).get().is_some());
    ///
    /// fields.email.set("ada@example.org".into());
    /// assert_eq!(form.error(&fields.email).get(), None);
    /// ```
    pub fn set_error<R: Readable>(&self, field: &R, message: impl Into<String>) {
        let (validation, place) = (&self.0.validation, field.place_id());
        let (flow, refused) = (field.to_state_flow(), field.get());
        let kind = if place == validation.place {
            ProblemKind::Failed
        } else if self.was_edited_during_submit(field, &refused) {
            return;
        } else {
            ProblemKind::Refused
        };

        let problem = Problem {
            place,
            kind,
            detail: Detail::Message(message.into()),
        };
        let findings = field.map(move |value| {
            Vec::from_iter(unchanged(&flow, value, &refused).then(|| problem.clone()))
        });
        let refusal = Source::on(&FieldRef::of(field), findings);
        validation.refusals.update(|all| {
            all.retain(|earlier| earlier.place != refusal.place);
            all.push(refusal);
        });
        validation.forget_answered_refusals();
    }

    /// Takes back every error given to [`set_error`](Self::set_error).
    pub fn clear_errors(&self) {
        self.0.validation.refusals.set(Vec::new());
    }
}
