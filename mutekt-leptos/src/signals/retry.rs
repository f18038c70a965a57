//! Writes to a signal that is borrowed just now.
//!
//! Blocking on its lock is not an option: the borrower may be this very thread, as when the model
//! is written inside `signal.with(..)`.

#[cfg(target_arch = "wasm32")]
pub(super) use browser::Retry;
#[cfg(not(target_arch = "wasm32"))]
pub(super) use native::Retry;

#[cfg(target_arch = "wasm32")]
mod browser {
    use std::time::Duration;

    use leptos::prelude::{queue_microtask, set_timeout};

    pub(in crate::signals) struct Retry;

    impl Retry {
        pub(in crate::signals) fn new() -> Self {
            Self
        }

        pub(in crate::signals) fn until(&self, succeeds: impl Fn() -> bool + 'static) {
            let succeeds: Box<dyn Fn() -> bool> = Box::new(succeeds);
            queue_microtask(move || keep_trying(succeeds));
        }
    }

    /// A borrow held across an `.await` outlasts any number of microtasks.
    fn keep_trying(succeeds: Box<dyn Fn() -> bool>) {
        if !succeeds() {
            set_timeout(move || keep_trying(succeeds), Duration::ZERO);
        }
    }
}

#[cfg(not(target_arch = "wasm32"))]
mod native {
    use std::panic::{AssertUnwindSafe, catch_unwind};
    use std::sync::Arc;
    use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
    use std::thread;
    use std::time::Duration;

    const PAUSE: Duration = Duration::from_millis(1);

    pub(in crate::signals) struct Retry {
        /// Above zero while a thread is trying on our behalf.
        requests: Arc<AtomicUsize>,
    }

    impl Retry {
        pub(in crate::signals) fn new() -> Self {
            Self {
                requests: Arc::default(),
            }
        }

        /// Leaves it to a thread, since no writer waits for a signal, and there may be no executor.
        pub(in crate::signals) fn until(&self, succeeds: impl Fn() -> bool + Send + 'static) {
            if self.requests.fetch_add(1, SeqCst) == 0 {
                let requests = Arc::clone(&self.requests);
                thread::spawn(move || {
                    loop {
                        thread::sleep(PAUSE);
                        let seen = requests.load(SeqCst);
                        // If a panic ended the thread, later requests would count on it for good.
                        let is_over = catch_unwind(AssertUnwindSafe(&succeeds)).unwrap_or(true);
                        if is_over && requests.fetch_sub(seen, SeqCst) == seen {
                            break;
                        }
                    }
                });
            }
        }
    }
}
