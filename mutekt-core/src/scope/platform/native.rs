//! Tasks and timers on tokio.

use std::panic::resume_unwind;
use std::pin::Pin;
use std::sync::{Arc, LazyLock, Mutex};
use std::time::Duration;

use tokio::runtime::{Builder, Handle, Runtime};
use tokio::task::AbortHandle;

use crate::lock::lock;

/// It follows a paused clock.
pub(crate) type Instant = tokio::time::Instant;

static SHARED: LazyLock<Runtime> = LazyLock::new(|| {
    // Two at least, so that one task that blocks by mistake does not stop every other.
    let workers = std::thread::available_parallelism().map_or(2, |cores| cores.get().max(2));
    Builder::new_multi_thread()
        .worker_threads(workers)
        .thread_name("mutekt-worker")
        .enable_all()
        .build()
        .expect("the system refused the threads of the shared task runtime")
});

fn ambient_or_shared() -> Handle {
    Handle::try_current().unwrap_or_else(|_| SHARED.handle().clone())
}

/// Remembers the runtime that a scope was made in, for launches from threads that have none.
pub(super) struct Spawner {
    home: Option<Handle>,
}

impl Spawner {
    pub fn new() -> Self {
        Self {
            home: Handle::try_current().ok(),
        }
    }

    pub fn spawn(&self, task: impl Future<Output = ()> + Send + 'static) {
        let unstarted = match (Handle::try_current(), &self.home) {
            (Ok(ambient), _) => return drop(ambient.spawn(task)),
            (_, Some(home)) => spawn_unless_shut_down(home, task),
            (_, None) => Some(task),
        };
        if let Some(task) = unstarted {
            SHARED.spawn(task);
        }
    }
}

/// A runtime that has shut down drops what it is given, so it is only lent the task.
fn spawn_unless_shut_down<F>(runtime: &Handle, task: F) -> Option<F>
where
    F: Future<Output = ()> + Send + 'static,
{
    let slot = Arc::new(Mutex::new(Some(task)));
    let lent = slot.clone();
    let spawned = runtime.spawn(async move {
        let task = lock(&lent).take();
        if let Some(task) = task {
            task.await;
        }
    });
    spawned.is_finished().then(|| lock(&slot).take()).flatten()
}

pub(super) type Timer = Pin<Box<tokio::time::Sleep>>;

pub(super) fn start_timer(duration: Duration) -> Timer {
    let _shared = Handle::try_current().is_err().then(|| SHARED.enter());
    Box::pin(tokio::time::sleep(duration))
}

pub(super) async fn let_others_run() {
    tokio::task::yield_now().await;
}

pub(super) async fn run_blocking<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> T {
    let running = ambient_or_shared().spawn_blocking(work);
    let _unless_begun = AbortOnDrop(running.abort_handle());
    match running.await.map_err(|error| error.try_into_panic()) {
        Ok(result) => result,
        Err(Ok(panic)) => resume_unwind(panic),
        // The runtime is shutting down, and is about to drop the task that waits here.
        Err(Err(_)) => std::future::pending().await,
    }
}

struct AbortOnDrop(AbortHandle);

impl Drop for AbortOnDrop {
    fn drop(&mut self) {
        self.0.abort();
    }
}
