//! One run of a command, from its start to its end.

use std::{future::pending, panic::resume_unwind, sync::Mutex, thread};

use super::{Begun, Command, State, optimistic::PendingEdit, options::Options};
use crate::{
    handles::{Mutable, Readable},
    lock::lock,
    maybe_send::MaybeSend,
    query::{
        Failure,
        shared::Shared,
        work::{catch_panic, within},
    },
    scope::{Job, JobGuard},
};

/// Whoever takes the holdings ends the run: its task, or a cancel on any thread.
pub(super) struct Run(Mutex<Option<Holdings>>);

/// Dropping them cancels the task, takes back the edits and ends the submit.
#[derive(Default)]
struct Holdings {
    task: Option<JobGuard>,
    /// Newest first.
    edits: Vec<PendingEdit>,
    _submission: Option<Box<dyn Send>>,
}

impl Run {
    /// If the run has ended, `item` is dropped, with no lock held.
    fn hold<H>(&self, item: H, put: impl FnOnce(&mut Holdings, H)) {
        if let Some(holdings) = &mut *lock(&self.0) {
            put(holdings, item);
        }
    }
}

impl<I: 'static, T: MaybeSend + 'static, E: Send + Sync + 'static> Command<I, T, E> {
    /// Starts a run, unless the command [cannot run](Self::can_run).
    ///
    /// The command is running when this returns. The job may be dropped, or awaited for the result.
    ///
    /// # Panics
    ///
    /// If called inside an `update` of the model of its form, or of an optimistic edit.
    #[track_caller]
    pub fn run(&self, input: I) -> Option<Job<Result<T, Failure<E>>>> {
        let parts = &self.0;
        if parts.scope.is_closed() || !parts.can_run.get() {
            return None;
        }
        let Begun { action, submission } = (parts.begin)()?;
        let run = Shared::new(Run(Mutex::new(Some(Holdings {
            _submission: submission,
            ..Holdings::default()
        }))));
        let allows_overlap = parts.gate.with(|gate| gate.allows_overlap);
        let entered = parts.state.try_update(|state| {
            (allows_overlap || state.runs.is_empty())
                .then_some(())
                .ok_or(())?;
            state.runs.push(run.clone());
            (state.error, state.has_panicked) = (None, false);
            Ok::<(), ()>(())
        });
        entered.ok()?;

        let unfinished = Unfinished {
            state: parts.state.clone(),
            run: run.clone(),
        };
        let options = lock(&parts.options).copy();
        for edit in options.edits.iter().filter_map(|edit| edit(&input)) {
            run.hold(edit, |holdings, edit| holdings.edits.insert(0, edit));
        }
        let work = action(input);
        let job = parts.scope.launch(async move {
            let outcome = async {
                // A cancel on another thread may come before the run holds this task.
                let is_wanted = lock(&unfinished.run.0).is_some();
                match is_wanted {
                    true => work.await.transpose(),
                    false => Ok(None),
                }
            };
            let outcome = catch_panic(within(options.timeout.as_deref(), outcome)).await;
            match outcome.map(Result::transpose) {
                Ok(Some(result)) => {
                    if let Some(ending) = unfinished.end() {
                        return ending.with(result, &options);
                    }
                }
                Ok(None) => {}
                Err(panic) => {
                    if let Some(mut ending) = unfinished.end() {
                        ending.has_panicked = true;
                    }
                    resume_unwind(panic)
                }
            }
            // Ending the run cancels this task, so its job says that it was cancelled.
            drop(unfinished);
            pending().await
        });
        run.hold(job.guard(), |holdings, task| holdings.task = Some(task));
        Some(job)
    }

    /// Ends every run at once, with no error, and takes back their optimistic edits.
    ///
    /// Inside an `update`, the edits are taken back when that returns.
    ///
    /// A request that has left cannot be called back, so a server may still act on it.
    pub fn cancel(&self) {
        for run in self.0.state.get().runs.into_iter().rev() {
            let state = self.0.state.clone();
            Unfinished { state, run }.end();
        }
    }
}

/// Ends its run when it is dropped, unless that has ended.
struct Unfinished<E: Send + Sync + 'static> {
    state: Mutable<State<Failure<E>>>,
    run: Shared<Run>,
}

impl<E: Send + Sync + 'static> Unfinished<E> {
    fn end(&self) -> Option<Ending<'_, E>> {
        let holdings = lock(&self.run.0).take()?;
        Some(Ending {
            of: self,
            holdings,
            error: None,
            has_panicked: false,
        })
    }
}

impl<E: Send + Sync + 'static> Drop for Unfinished<E> {
    fn drop(&mut self) {
        if let Some(mut ending) = self.end() {
            // One of the user's edits may be what panics.
            ending.has_panicked = thread::panicking();
        }
    }
}

/// The command stops running when this is dropped, so all else that the end brings shows by then.
struct Ending<'a, E: Send + Sync + 'static> {
    of: &'a Unfinished<E>,
    holdings: Holdings,
    error: Option<Failure<E>>,
    has_panicked: bool,
}

impl<E: Send + Sync + 'static> Ending<'_, E> {
    fn with<I, T>(
        mut self,
        result: Result<T, E>,
        options: &Options<I, T, E>,
    ) -> Result<T, Failure<E>> {
        let result = result.map_err(Failure::new);
        // Until the hooks have returned.
        self.has_panicked = true;
        match &result {
            Ok(value) => {
                self.holdings.edits.drain(..).for_each(PendingEdit::keep);
                options.on_success.iter().for_each(|hook| hook(value));
            }
            Err(failure) => {
                self.error = Some(failure.clone());
                self.holdings.edits.clear();
                options.on_error.iter().for_each(|hook| hook(failure));
            }
        }
        self.has_panicked = false;
        result
    }
}

impl<E: Send + Sync + 'static> Drop for Ending<'_, E> {
    fn drop(&mut self) {
        drop(std::mem::take(&mut self.holdings));
        self.of.state.update(|state| {
            state.runs.retain(|run| *run != self.of.run);
            state.error = self.error.take().or(state.error.take());
            state.has_panicked |= self.has_panicked;
        });
    }
}
