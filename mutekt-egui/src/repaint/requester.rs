//! Makes repaint requests between passes, so that no writer waits for one.
//!
//! `request_repaint` takes the context's lock, and so does `ctx.input(..)` for as long as its
//! closure runs. The writer may be inside that closure, and nothing tells us. So someone else asks.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::waker::Waker;

/// One for each context.
#[derive(Default)]
pub(super) struct Requester {
    /// The end of a pass makes the requests itself.
    is_in_pass: AtomicBool,
    /// To a thread that the first request starts, and that ends when this is dropped.
    #[cfg(not(target_arch = "wasm32"))]
    requests: std::sync::OnceLock<std::sync::mpsc::Sender<Arc<Waker>>>,
}

impl Requester {
    /// After `false`, the caller must flush every waker.
    pub(super) fn set_in_pass(&self, is_in_pass: bool) {
        self.is_in_pass.store(is_in_pass, Ordering::SeqCst);
    }

    /// Sees to it that `waker`, which is due, is flushed.
    pub(super) fn deliver(&self, waker: &Arc<Waker>) {
        if !self.is_in_pass.load(Ordering::SeqCst) {
            self.flush_elsewhere(Arc::clone(waker));
        }
    }

    #[cfg(not(target_arch = "wasm32"))]
    fn flush_elsewhere(&self, waker: Arc<Waker>) {
        let requests = self.requests.get_or_init(|| {
            let (requests, inbox) = std::sync::mpsc::channel::<Arc<Waker>>();
            let flush_each = move || inbox.into_iter().for_each(|waker| _ = waker.flush());
            // A failure drops `inbox`, and so shows below.
            let thread = std::thread::Builder::new().name("mutekt-repaint".into());
            drop(thread.spawn(flush_each));
            requests
        });
        if let Err(unsent) = requests.send(waker) {
            unsent.0.flush();
        }
    }

    #[cfg(target_arch = "wasm32")]
    fn flush_elsewhere(&self, waker: Arc<Waker>) {
        // A microtask runs before the next frame.
        #[cfg(target_os = "unknown")]
        wasm_bindgen_futures::spawn_local(async move { _ = waker.flush() });
        // With neither threads nor a browser, there is nobody else to ask.
        #[cfg(not(target_os = "unknown"))]
        waker.flush();
    }
}
