//! Rules that have to ask somebody.

use std::sync::{Arc, Mutex};

use super::Form;
use super::flow_cache::FieldRef;
use super::problem::{Detail, Problem, ProblemKind, Source, unchanged};
use super::validation::problems_at;
use crate::{
    handles::{Mutable, Readable, combine},
    lock::lock,
    maybe_send::MaybeSend,
    reflect::value::StateValue,
    scope::{Job, ScopeHandle},
    text::Message,
};

#[derive(Clone, PartialEq)]
enum Answer<V> {
    NotYet,
    About(V, Result<(), String>),
    /// The rule panicked. That stands until there has been a submit after this many.
    Panicked(V, u64),
    /// The scope has dropped, so no further answer will come.
    Never,
}

impl<T: StateValue> Form<T> {
    /// Adds a rule that takes time, such as asking a server whether a name is free.
    ///
    /// It runs in `scope` for each value that passes the field's other rules. An edit cancels the
    /// running one, so only the latest answer counts, and a [`sleep`](crate::sleep) at its start
    /// debounces it. Until it answers, the form is [checking](Self::is_checking) and not valid.
    /// If it panics, the field's error is "This could not be checked", and a submit runs it again.
    ///
    /// ```
    /// # use mutekt_core::prelude::*;
    /// # async fn is_taken(name: &str) -> bool { name == "root" }
    /// let scope = Scope::new();
    /// let name = Mutable::from_value(String::from("root"));
    /// let form = Form::new(&name);
    /// form.check_async(&scope, &name, |name| async move {
    ///     if is_taken(&name).await { Err("That name is taken".into()) } else { Ok(()) }
    /// });
    ///
    /// name.set("ada".into());
    /// futures::executor::block_on(form.is_valid().wait_for(|valid| *valid))?;
    /// # Ok::<(), WaitError>(())
    /// ```
    #[track_caller]
    pub fn check_async<R, F>(
        &self,
        scope: &ScopeHandle,
        field: &R,
        rule: impl Fn(R::Value) -> F + MaybeSend + 'static,
    ) where
        R: Readable,
        F: Future<Output = Result<(), String>> + MaybeSend + 'static,
    {
        let validation = &self.0.validation;
        let (flow, place) = (field.to_state_flow(), field.place_id());
        let is_worth_asking = combine(
            (&problems_at(&validation.rules, &place), &flow.presence()),
            |(broken, &present)| present && broken.is_empty(),
        );
        let question = combine((&flow, &is_worth_asking), |(value, &ask)| {
            ask.then(|| value.clone())
        });
        let answer = Mutable::from_value(Answer::NotYet);
        let attempts = self.0.submits.attempts.as_state_flow();
        let locale = validation.locale.clone();
        let no_answer = move || locale.get().word(Message::CouldNotCheck).into_owned();

        let findings = combine((&question, &answer, &attempts), move |inputs| {
            let (question, answer, attempts) = inputs;
            // A stream skips by `==`, so what `==` calls the same is not asked again.
            let is_same = |a, b| a == b || unchanged(&flow, a, b);
            let (kind, message) = match (question, answer) {
                (None, _) => return Vec::new(),
                (Some(value), Answer::About(asked, result)) if is_same(value, asked) => {
                    match result {
                        Ok(()) => return Vec::new(),
                        Err(message) => (ProblemKind::Broken, message.clone()),
                    }
                }
                (Some(value), Answer::Panicked(asked, at))
                    if at == attempts && is_same(value, asked) =>
                {
                    (ProblemKind::Broken, no_answer())
                }
                (Some(_), Answer::Never) => (ProblemKind::Broken, no_answer()),
                (Some(_), _) => (ProblemKind::Unanswered, String::new()),
            };
            vec![Problem {
                place: place.clone(),
                kind,
                detail: Detail::Message(message),
            }]
        });
        validation
            .async_rules
            .update(|all| all.push(Source::on(&FieldRef::of(field), findings)));

        let (launcher, answers) = (scope.clone(), Answers(answer));
        // Locked only because a rule need not be `Sync`.
        let rule = Arc::new(Mutex::new(rule));
        let asking = scope.collect_latest(question.stream(), move |question| {
            let (launcher, rule) = (launcher.clone(), rule.clone());
            let (answer, attempts) = (answers.slot(), attempts.clone());
            async move {
                while let Some(value) = &*question {
                    // A task of its own, so that a panic costs one answer and not all later ones.
                    let (rule, asked) = (rule.clone(), value.clone());
                    let mut job = CancelOnDrop(launcher.launch(async move {
                        let check = lock(&rule)(asked);
                        check.await
                    }));
                    if let Ok(result) = (&mut job.0).await {
                        return answer.set(Answer::About(value.clone(), result));
                    }
                    let so_far = attempts.get();
                    answer.set(Answer::Panicked(value.clone(), so_far));
                    if attempts.wait_for(move |now| *now != so_far).await.is_err() {
                        return;
                    }
                }
            }
        });
        validation.keep(CancelOnDrop(asking));
    }
}

/// Keeps a form from waiting for ever when the task that asks is gone.
struct Answers<V: StateValue>(Mutable<Answer<V>>);

impl<V: StateValue> Answers<V> {
    fn slot(&self) -> Mutable<Answer<V>> {
        self.0.clone()
    }
}

impl<V: StateValue> Drop for Answers<V> {
    fn drop(&mut self) {
        self.0.set(Answer::Never);
    }
}

struct CancelOnDrop<T>(Job<T>);

impl<T> Drop for CancelOnDrop<T> {
    fn drop(&mut self) {
        self.0.cancel();
    }
}
