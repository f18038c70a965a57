//! The owner of a set of tasks.

use std::ops::Deref;

use super::ScopeHandle;

/// Owns tasks, and cancels them when it is dropped. Keep one in each view-model.
///
/// Its methods are those of [`ScopeHandle`], which it dereferences to.
///
/// ```
/// use mutekt_core::prelude::*;
///
/// # async fn fetch_greeting() -> String { "Hello".into() }
/// let scope = Scope::new();
/// let greeting = Mutable::from_value(String::new());
///
/// let job = scope.launch({
///     let greeting = greeting.clone();
///     async move { greeting.set(fetch_greeting().await) }
/// });
///
/// futures::executor::block_on(job)?;
/// assert_eq!(greeting.get(), "Hello");
/// # Ok::<(), JobError>(())
/// ```
///
/// # Where tasks run
///
/// Natively, on the tokio runtime of the thread that launches them; failing that, on the one that
/// the scope was made in; failing that, on one runtime that all scopes share, started on first
/// use. In the browser they run on its event loop, and need not be `Send`.
///
/// A task that holds its own view-model keeps the scope alive, and so is never cancelled. Give
/// tasks clones of the handles that they need, and a [`handle`](Self::handle) to launch with.
#[doc(alias = "viewModelScope", alias = "CoroutineScope")]
#[derive(Debug)]
#[must_use = "dropping a scope cancels its tasks"]
pub struct Scope(ScopeHandle);

impl Scope {
    /// Creates a scope with no tasks. It starts no thread.
    pub fn new() -> Self {
        Self(ScopeHandle::new())
    }

    /// Returns a handle that launches into this scope without keeping it alive.
    pub fn handle(&self) -> ScopeHandle {
        self.0.clone()
    }
}

impl Default for Scope {
    fn default() -> Self {
        Self::new()
    }
}

impl Deref for Scope {
    type Target = ScopeHandle;

    fn deref(&self) -> &ScopeHandle {
        &self.0
    }
}

impl Drop for Scope {
    fn drop(&mut self) {
        self.0.close();
    }
}
