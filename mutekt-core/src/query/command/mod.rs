//! Commands. `options` configures one, and `run` takes one run from its start to its end.

mod optimistic;
mod options;
mod run;

use std::{
    fmt,
    future::pending,
    sync::{Arc, Mutex},
};

use super::{
    CommandSource, Failure,
    callback::Callback,
    shared::Shared,
    work::{Work, erase},
};
use crate::{
    form::Form,
    handles::{Mutable, Readable, StateFlow, computed},
    maybe_send::MaybeSend,
    reflect::value::StateValue,
    scope::{JobGuard, ScopeHandle},
    store::Snapshot,
};
use options::Options;
use run::Run;

/// An action that takes time: it is given an `I`, and ends with a `T` or an `E`.
/// Made by [`Scope::command`](ScopeHandle::command) or [`form_command`](ScopeHandle::form_command).
///
/// Clones share one command, its options included, and each method returns the same flow every time.
/// A run goes on when the command is dropped, and ends with the scope.
pub struct Command<I, T, E>(Arc<Parts<I, T, E>>);

struct Parts<I, T, E> {
    scope: ScopeHandle,
    begin: Box<Begin<I, T, E>>,
    options: Mutex<Options<I, T, E>>,
    gate: Mutable<Gate>,
    state: Mutable<State<Failure<E>>>,
    is_running: StateFlow<bool>,
    can_run: StateFlow<bool>,
    error: StateFlow<Option<Failure<E>>>,
    has_panicked: StateFlow<bool>,
    _hears_the_scope_end: JobGuard,
}

/// Gives `None` to refuse the run.
type Begin<I, T, E> = dyn Fn() -> Option<Begun<I, T, E>> + Send + Sync;

struct Begun<I, T, E> {
    action: Box<Action<I, T, E>>,
    /// Dropped when the run ends.
    submission: Option<Box<dyn Send>>,
}

/// Its work gives `None` to end the run as a cancel does.
type Action<I, T, E> = dyn FnOnce(I) -> Work<Option<Result<T, E>>>;

/// What decides whether a run may start, besides the runs.
#[derive(Clone, PartialEq, Default)]
struct Gate {
    conditions: Vec<Shared<StateFlow<bool>>>,
    allows_overlap: bool,
    has_scope_ended: bool,
}

#[derive(Clone, PartialEq)]
struct State<F> {
    runs: Vec<Shared<Run>>,
    error: Option<F>,
    has_panicked: bool,
}

impl ScopeHandle {
    /// Makes a [`Command`] that calls `action` in a task each time that it is run.
    ///
    /// ```
    /// use mutekt_core::prelude::*;
    /// use std::io;
    ///
    /// # async fn store(_: String) -> io::Result<()> { Err(io::Error::other("The disk is full")) }
    /// let scope = Scope::new();
    /// let save = scope.command(store);
    ///
    /// let job = save.run("Buy milk".into()).unwrap();
    /// assert!(futures::executor::block_on(job)?.is_err());
    /// assert_eq!(save.error().get().unwrap().to_string(), "The disk is full");
    /// # Ok::<(), JobError>(())
    /// ```
    #[doc(alias = "useMutation", alias = "Action")]
    #[must_use = "a command does nothing until it is run"]
    pub fn command<I, T, E, F>(
        &self,
        action: impl FnMut(I) -> F + MaybeSend + 'static,
    ) -> Command<I, T, E>
    where
        I: MaybeSend + 'static,
        T: MaybeSend + 'static,
        E: Send + Sync + 'static,
        F: Future<Output = Result<T, E>> + MaybeSend + 'static,
    {
        let action = erase(action);
        Command::new(self, move || {
            let action = action.clone();
            Some(Begun {
                action: Box::new(|input| Box::pin(async move { Some(action(input).await) })),
                submission: None,
            })
        })
    }

    /// Makes a [`Command`] that submits `form`, and calls `action` with its valid value.
    ///
    /// `show_error` puts a failure where the user looks, with [`Form::set_error`].
    ///
    /// An invalid form leaves the command enabled: a run then shows every error and returns `None`.
    /// A run waits for the form's async checks, and its job is cancelled if one fails.
    ///
    /// ```
    /// use mutekt_core::prelude::*;
    ///
    /// #[derive(Clone, PartialEq, Default, MutableModel)]
    /// struct SignUp { email: String }
    ///
    /// enum Refusal { Taken, Busy }
    /// # async fn create_account(_: Snapshot<SignUp>) -> Result<(), Refusal> { Err(Refusal::Taken) }
    ///
    /// let (scope, form) = (Scope::new(), Form::new(&MutableSignUp::default()));
    /// let sign_up = scope.form_command(&form, create_account, |form, refusal| match refusal {
    ///     Refusal::Taken => form.set_error(&form.model().email, "That address has an account"),
    ///     Refusal::Busy => form.set_error(form.model(), "Try again in a minute"),
    /// });
    ///
    /// _ = futures::executor::block_on(sign_up.run(()).unwrap());
    /// assert_eq!(form.error(&form.model().email).get().unwrap(), "That address has an account");
    /// ```
    #[must_use = "a command does nothing until it is run"]
    pub fn form_command<M, T, E, F>(
        &self,
        form: &Form<M>,
        action: impl FnMut(Snapshot<M>) -> F + MaybeSend + 'static,
        show_error: impl FnMut(&Form<M>, &E) + MaybeSend + 'static,
    ) -> Command<(), T, E>
    where
        M: StateValue,
        T: MaybeSend + 'static,
        E: Send + Sync + 'static,
        F: Future<Output = Result<T, E>> + MaybeSend + 'static,
    {
        let (action, submitted) = (erase(action), form.clone());
        let (show_error, shown) = (Callback::new(show_error), form.clone());
        let begin = move || {
            let (submission, checked) = submitted.begin_checked_submit()?;
            let action = action.clone();
            let work = async move {
                let work = action(checked.await?);
                Some(work.await)
            };
            Some(Begun {
                action: Box::new(|()| Box::pin(work)),
                submission: Some(Box::new(submission)),
            })
        };
        Command::new(self, begin)
            .enabled_when(&form.is_submitting().map(|is_submitting| !is_submitting))
            .on_error(move |error| show_error.with(|show| show(&shown, error)))
    }
}

impl<I: 'static, T: MaybeSend + 'static, E: Send + Sync + 'static> Command<I, T, E> {
    fn new(
        scope: &ScopeHandle,
        begin: impl Fn() -> Option<Begun<I, T, E>> + Send + Sync + 'static,
    ) -> Self {
        let gate = Mutable::from_value(Gate::default());
        let state = Mutable::from_value(State {
            runs: Vec::new(),
            error: None,
            has_panicked: false,
        });
        let is_running = state.map(|state| !state.runs.is_empty());
        let can_run = computed({
            let (gate, is_running) = (gate.as_state_flow(), is_running.clone());
            move |read| {
                read.with(&gate, |gate| {
                    !gate.has_scope_ended
                        && (gate.allows_overlap || !read.get(&is_running))
                        && gate.conditions.iter().all(|is_met| read.get(&**is_met))
                })
            }
        });
        let closer = ClosesGate(gate.clone(), scope.clone());
        let waiting = scope.launch(async move {
            let _closer = closer;
            pending::<()>().await
        });
        Self(Arc::new(Parts {
            scope: scope.clone(),
            begin: Box::new(begin),
            options: Mutex::new(Options::new()),
            error: state.map(|state| state.error.clone()),
            has_panicked: state.map(|state| state.has_panicked),
            gate,
            state,
            is_running,
            can_run,
            _hears_the_scope_end: waiting.guard(),
        }))
    }

    /// Whether a run is under way.
    pub fn is_running(&self) -> StateFlow<bool> {
        self.0.is_running.clone()
    }

    /// False while it runs or is [disabled](Self::enabled_when), and once its scope has ended.
    pub fn can_run(&self) -> StateFlow<bool> {
        self.0.can_run.clone()
    }

    /// Why the last run failed. The next run clears it.
    pub fn error(&self) -> StateFlow<Option<Failure<E>>> {
        self.0.error.clone()
    }

    /// Whether the last run panicked, which gives no [`error`](Self::error). The next run clears it.
    pub fn has_panicked(&self) -> StateFlow<bool> {
        self.0.has_panicked.clone()
    }

    /// Forgets the last run's error or panic, as when the user dismisses the message.
    pub fn clear_error(&self) {
        let clear = |state: &mut State<_>| (state.error, state.has_panicked) = (None, false);
        self.0.state.update(clear);
    }
}

impl<I: 'static, T: MaybeSend + 'static, E: Send + Sync + 'static> CommandSource
    for Command<I, T, E>
{
    type Input = I;

    fn can_run(&self) -> StateFlow<bool> {
        self.can_run()
    }

    fn is_running(&self) -> StateFlow<bool> {
        self.is_running()
    }

    fn try_start(&self, input: I) -> bool {
        self.run(input).is_some()
    }
}

/// Dropped with a task that never ends by itself.
struct ClosesGate(Mutable<Gate>, ScopeHandle);

impl Drop for ClosesGate {
    fn drop(&mut self) {
        // A runtime that shuts down drops the task too, and the scope outlives that.
        if self.1.is_closed() {
            self.0.update(|gate| gate.has_scope_ended = true);
        }
    }
}

impl<I, T, E> Clone for Command<I, T, E> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<I, T, E> fmt::Debug for Command<I, T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Command")
            .field("is_running", &self.0.is_running.get())
            .field("can_run", &self.0.can_run.get())
            .finish_non_exhaustive()
    }
}
