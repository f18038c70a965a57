//! Turns a change into a repaint request, without ever asking for a lock that the writer holds.
//!
//! `request_repaint` takes the context's lock, and so does `ui.input(..)` for as long as its closure
//! runs. A write in that closure must not ask for a repaint there. Nor may another thread's write,
//! because the closure's write can wait for that thread's observer. So while a pass runs, the
//! [`Gate`] is closed, changes are only noted, and the end of the pass sends the requests.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use egui::mutex::Mutex;
use egui::{Context, ViewportId};

use super::courier::Courier;

/// Whether repaints may be requested now. One per context.
#[derive(Default)]
pub(super) struct Gate(Mutex<GateState>);

#[derive(Default)]
struct GateState {
    is_closed: bool,
    courier: Courier,
}

impl Gate {
    /// Returns once no writer is waiting for its request to be made.
    pub(super) fn close(&self) {
        self.0.lock().is_closed = true;
    }

    pub(super) fn open(&self) {
        self.0.lock().is_closed = false;
    }
}

/// Requests at most one repaint of one viewport per pass.
pub(super) struct Waker {
    viewport: ViewportId,
    gate: Arc<Gate>,
    is_due: AtomicBool,
    /// The context owns its plugins, so this is a cycle. Each request gives it up, and a context
    /// that was dropped without `on_exit` is therefore freed by the next change.
    ctx: Mutex<Option<Context>>,
}

impl Waker {
    pub(super) fn new(ctx: &Context, viewport: ViewportId, gate: Arc<Gate>) -> Self {
        Self {
            viewport,
            gate,
            is_due: AtomicBool::new(false),
            ctx: Mutex::new(Some(ctx.clone())),
        }
    }

    /// Forgets earlier changes: the caller is about to read the present values.
    pub(super) fn arm(&self, ctx: &Context) {
        self.ctx.lock().get_or_insert_with(|| ctx.clone());
        self.is_due.store(false, Ordering::SeqCst);
    }

    /// Called on the thread that wrote.
    pub(super) fn wake(&self) {
        if self.is_due.swap(true, Ordering::SeqCst) {
            return;
        }
        let mut gate = self.gate.0.lock();
        let ctx = self.ctx.lock().take_if(|_| !gate.is_closed);
        if let Some(ctx) = ctx {
            gate.courier.request_repaint(ctx, self.viewport);
        }
    }

    /// Sends the request that a closed gate held back. Returns whether a repaint is due.
    pub(super) fn flush(&self) -> bool {
        let is_due = self.is_due.load(Ordering::SeqCst);
        let ctx = self.ctx.lock().take_if(|_| is_due);
        if let Some(ctx) = ctx {
            ctx.request_repaint_of(self.viewport);
        }
        is_due
    }
}
