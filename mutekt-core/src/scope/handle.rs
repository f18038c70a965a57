//! Launching tasks.

use std::fmt;
use std::panic::Location;
use std::sync::Arc;

use super::Job;
use super::job::Status;
use super::platform::Spawner;
use super::registry::Registry;
use super::task::Task;
use crate::maybe_send::MaybeSend;

/// Launches tasks into a [`Scope`](crate::Scope) without keeping it alive.
///
/// Once the scope has dropped, whatever is launched is cancelled before it starts.
#[derive(Clone)]
pub struct ScopeHandle {
    registry: Arc<Registry>,
    spawner: Arc<Spawner>,
}

impl ScopeHandle {
    pub(super) fn new() -> Self {
        Self {
            registry: Arc::default(),
            spawner: Arc::new(Spawner::new()),
        }
    }

    pub(super) fn close(&self) {
        self.registry.close();
    }

    pub(crate) fn is_closed(&self) -> bool {
        self.registry.is_closed()
    }

    /// Starts a task. It runs until it ends, its job is cancelled or the scope is dropped.
    ///
    /// Natively, a panic in the task is logged, becomes the job's error, and harms no other task.
    #[track_caller]
    pub fn launch<F>(&self, future: F) -> Job<F::Output>
    where
        F: Future<Output: MaybeSend> + MaybeSend + 'static,
    {
        self.start(None, future)
    }

    /// Cancels the previous task of this name, and starts `future` once that has stopped.
    ///
    /// Tasks of one name never overlap, so an older one cannot overwrite a newer one's result.
    ///
    /// ```
    /// use futures::executor::block_on;
    /// use mutekt_core::prelude::*;
    ///
    /// let scope = Scope::new();
    /// let slow = scope.launch_latest("search", std::future::pending::<&str>());
    /// let quick = scope.launch_latest("search", async { "results for ab" });
    ///
    /// assert_eq!(block_on(quick), Ok("results for ab"));
    /// assert_eq!(block_on(slow), Err(JobError::Cancelled));
    /// ```
    #[track_caller]
    pub fn launch_latest<F>(&self, name: impl AsRef<str>, future: F) -> Job<F::Output>
    where
        F: Future<Output: MaybeSend> + MaybeSend + 'static,
    {
        self.start(Some(name.as_ref()), future)
    }

    /// Cancels the task that [`launch_latest`](Self::launch_latest) started under this name, if any.
    pub fn cancel_latest(&self, name: impl AsRef<str>) {
        self.registry.cancel(name.as_ref());
    }

    #[track_caller]
    fn start<F>(&self, name: Option<&str>, future: F) -> Job<F::Output>
    where
        F: Future<Output: MaybeSend> + MaybeSend + 'static,
    {
        let job = Job {
            status: Arc::new(Status::new()),
            outcome: Arc::default(),
        };
        match self.registry.admit(job.status.clone(), name) {
            Some(registration) => self.spawner.spawn(Task {
                future: Box::pin(future),
                outcome: job.outcome.clone(),
                launched_at: Location::caller(),
                registration,
            }),
            None => job.status.finish(),
        }
        job
    }
}

impl fmt::Debug for ScopeHandle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ScopeHandle")
            .field("tasks", &self.registry.len())
            .finish_non_exhaustive()
    }
}
