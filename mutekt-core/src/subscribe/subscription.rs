use std::{fmt, sync::Arc};

/// Keeps an observer alive. Made by [`observe`](crate::Readable::observe).
///
/// Dropping it ends the observer and never waits, so a call that another thread has already begun
/// may still finish.
#[must_use = "the observer ends when its subscription is dropped"]
pub struct Subscription(pub(super) Arc<dyn Subscriber>);

pub(super) trait Subscriber: Send + Sync {
    fn end(&self);
}

impl Drop for Subscription {
    fn drop(&mut self) {
        self.0.end();
    }
}

impl fmt::Debug for Subscription {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Subscription").finish_non_exhaustive()
    }
}
