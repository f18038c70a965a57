//! Submitting, one at a time.

use std::fmt;
use std::ops::Deref;

use super::Form;
use super::problem::{Held, ProblemKind, unchanged};
use crate::{
    handles::{Mutable, Readable, StateFlow},
    reflect::value::StateValue,
    store::Snapshot,
    store::WriteError,
    typing::board::write_held_text,
};
#[cfg(feature = "scope")]
use crate::{
    maybe_send::MaybeSend,
    scope::{Job, ScopeHandle},
};

/// The value that the running submit is about.
type Running<T> = Mutable<Option<Held<Snapshot<T>>>>;

pub(super) struct Submits<T: StateValue> {
    running: Running<T>,
    is_running: StateFlow<bool>,
    failures: Mutable<u64>,
    /// Counts every submit, so that an async check that panicked can run again.
    pub attempts: Mutable<u64>,
}

impl<T: StateValue> Submits<T> {
    pub fn new() -> Self {
        let running = Mutable::from_value(None);
        Self {
            is_running: running.map(Option::is_some),
            running,
            failures: Mutable::from_value(0),
            attempts: Mutable::from_value(0),
        }
    }
}

/// A submit that is running, from [`Form::begin_submit`]. It dereferences to the valid value.
///
/// The form is [submitting](Form::is_submitting) until this is dropped.
#[must_use = "dropping it ends the submit"]
pub struct Submission<T: StateValue> {
    value: Snapshot<T>,
    form: Form<T>,
}

impl<T: StateValue> Deref for Submission<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T: StateValue> Drop for Submission<T> {
    fn drop(&mut self) {
        let (validation, submits) = (&self.form.0.validation, &self.form.0.submits);
        // No submit begins with a refusal standing, so any that stands now is this one's.
        let refusals = validation.refusals.get();
        submits.running.set(None);
        if refusals.iter().any(|it| it.place != validation.place) {
            submits.failures.update(|count| *count += 1);
        }
    }
}

impl<T: StateValue> fmt::Debug for Submission<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Submission").finish_non_exhaustive()
    }
}

/// A value that breaks no rule so far.
struct Candidate<T: StateValue> {
    value: Snapshot<T>,
    awaits_checks: bool,
}

/// A submit reads the model as a write does, so none may be called inside that model's `update`.
impl<T: StateValue> Form<T> {
    /// Returns the model's value if it is valid. If not, it shows every error and returns `None`.
    ///
    /// It also returns `None` while another submit is running, or an async check has yet to answer.
    pub fn submit(&self) -> Option<Snapshot<T>> {
        let candidate = self.attempt()?;
        (!candidate.awaits_checks).then_some(candidate.value)
    }

    /// Like [`submit`](Self::submit), but the form is submitting until the result is dropped.
    pub fn begin_submit(&self) -> Option<Submission<T>> {
        self.claim(self.submit()?)
    }

    /// Runs `action` in `scope` on the valid value. The form is submitting until it ends.
    ///
    /// Returns `None`, as [`submit`](Self::submit) does, if the form is invalid or submitting. It
    /// does wait for async checks: if one then fails, the job's result is `None`.
    ///
    /// ```
    /// # use mutekt_core::prelude::*;
    /// # #[derive(Clone, PartialEq, Default, MutableModel)]
    /// # struct SignUp { email: String }
    /// # async fn create_account(_: &SignUp) -> Result<(), String> { Err("Taken".into()) }
    /// # let (scope, form) = (Scope::new(), Form::new(&MutableSignUp::default()));
    /// let job = form.submit_with(&scope, {
    ///     let form = form.clone();
    ///     async move |sign_up| match create_account(&sign_up).await {
    ///         Ok(()) => form.reset(),
    ///         Err(message) => form.set_error(&form.model().email, message),
    ///     }
    /// });
    /// # futures::executor::block_on(job.unwrap()).unwrap();
    /// # assert_eq!(form.error(&form.model().email).get().unwrap(), "Taken");
    /// ```
    #[cfg(feature = "scope")]
    #[track_caller]
    pub fn submit_with<F>(
        &self,
        scope: &ScopeHandle,
        action: impl FnOnce(Snapshot<T>) -> F + MaybeSend + 'static,
    ) -> Option<Job<Option<F::Output>>>
    where
        F: Future<Output: MaybeSend + 'static> + MaybeSend + 'static,
    {
        let (submission, checked) = self.begin_checked_submit()?;
        Some(scope.launch(async move {
            let output = action(checked.await?).await;
            drop(submission);
            Some(output)
        }))
    }

    /// Begins a submit. The future gives its value once the async checks have passed.
    #[cfg(feature = "scope")]
    pub(crate) fn begin_checked_submit(
        &self,
    ) -> Option<(
        Submission<T>,
        impl Future<Output = Option<Snapshot<T>>> + Send + use<T>,
    )> {
        let mut candidate = self.attempt()?;
        let submission = self.claim(candidate.value.clone())?;
        let form = self.clone();
        Some((submission, async move {
            while candidate.awaits_checks {
                form.is_checking()
                    .wait_for(|checking| !checking)
                    .await
                    .ok()?;
                candidate = form.judge()?;
                let value = Held::new(candidate.value.clone());
                // Another thread may have ended the submit meanwhile.
                let running = &form.0.submits.running;
                running.update(|running| *running = running.take().and(Some(value)));
            }
            Some(candidate.value)
        }))
    }

    /// Whether a submit is running.
    pub fn is_submitting(&self) -> StateFlow<bool> {
        self.0.submits.is_running.clone()
    }

    /// Counts the submits that found an error, or ended with a server's on a field.
    /// Adapters move the focus when it changes.
    pub fn failed_submits(&self) -> StateFlow<u64> {
        self.0.submits.failures.as_state_flow()
    }

    fn attempt(&self) -> Option<Candidate<T>> {
        if self.is_submitting().get() {
            return None;
        }
        write_held_text(self.model());
        let validation = &self.0.validation;
        validation
            .refusals
            .update(|all| all.retain(|it| it.place != validation.place));
        validation.touches.note_submit();
        self.0.submits.attempts.update(|count| *count += 1);
        self.judge()
    }

    fn judge(&self) -> Option<Candidate<T>> {
        // A write that commits nothing holds other writers off, so the verdict is about this value.
        let read = self.model().try_update(|_| {
            Err::<(), _>((self.model().snapshot(), self.0.validation.problems.get()))
        });
        let Err(WriteError::Rejected((value, problems))) = read else {
            return None;
        };
        let has = |kind| problems.iter().any(|problem| problem.kind == kind);
        if has(ProblemKind::Broken) || has(ProblemKind::Refused) {
            self.0.submits.failures.update(|count| *count += 1);
            return None;
        }
        Some(Candidate {
            value,
            awaits_checks: has(ProblemKind::Unanswered),
        })
    }

    fn claim(&self, value: Snapshot<T>) -> Option<Submission<T>> {
        let running = &self.0.submits.running;
        let is_ours = running.compare_and_set(&None, Some(Held::new(value.clone())));
        is_ours.then(|| Submission {
            value,
            form: self.clone(),
        })
    }

    pub(super) fn was_edited_during_submit<R: Readable>(&self, field: &R, now: &R::Value) -> bool {
        self.0.submits.running.get().is_some_and(|submitted| {
            crate::handles::value_in(self.model(), &submitted, field)
                .is_some_and(|then| !unchanged(field, then, now))
        })
    }
}
