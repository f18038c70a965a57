//! Turns a change into a repaint request. A writer only sets a flag and sends a message.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use egui::mutex::Mutex;
use egui::{Context, ViewportId};
use mutekt_core::adapter;
use mutekt_core::prelude::*;

use super::requester::Requester;

/// Requests at most one repaint of one viewport per pass.
pub(super) struct Waker {
    viewport: ViewportId,
    requester: Arc<Requester>,
    is_due: AtomicBool,
    /// The context owns its plugins, so this is a cycle. Each request gives it up, and a context
    /// that was dropped without `on_exit` is therefore freed by the next change.
    ctx: Mutex<Option<Context>>,
}

impl Waker {
    pub(super) fn new(ctx: &Context, viewport: ViewportId, requester: Arc<Requester>) -> Self {
        Self {
            viewport,
            requester,
            is_due: AtomicBool::new(false),
            ctx: Mutex::new(Some(ctx.clone())),
        }
    }

    /// Forgets earlier changes: the caller is about to read the present values.
    pub(super) fn arm(&self, ctx: &Context) {
        let mut held = self.ctx.lock();
        held.get_or_insert_with(|| ctx.clone());
        self.is_due.store(false, Ordering::SeqCst);
    }

    /// For a caller that reads one value. A request that is yet to be made may be for another.
    pub(super) fn arm_if_spent(&self, ctx: &Context) {
        let mut held = self.ctx.lock();
        if held.is_none() {
            *held = Some(ctx.clone());
            self.is_due.store(false, Ordering::SeqCst);
        }
    }

    /// Called on the thread that wrote.
    pub(super) fn wake(self: &Arc<Self>) {
        if !self.is_due.swap(true, Ordering::SeqCst) {
            self.requester.deliver(self);
        }
    }

    /// Makes the request, if one is due and is not yet made. Returns whether a repaint is due.
    pub(super) fn flush(&self) -> bool {
        // Held through the request, so that a second caller returns only once it is made.
        let mut held = self.ctx.lock();
        let is_due = self.is_due.load(Ordering::SeqCst);
        let ctx = held.take_if(|_| is_due);
        if let Some(ctx) = &ctx {
            ctx.request_repaint_of(self.viewport);
        }
        drop(held);
        is_due
    }

    /// Wakes this for each change of `handle`.
    pub(super) fn subscribe<R: Readable>(self: Arc<Self>, handle: &R) -> Subscription {
        let Some(revision) = adapter::revision(handle) else {
            return adapter::on_stale(handle, move || self.wake());
        };
        let (flow, latest) = (handle.to_state_flow(), AtomicU64::new(revision));
        let is_news = move |now| latest.fetch_max(now, Ordering::SeqCst) < now;
        adapter::on_stale(handle, move || {
            // Only computing it tells whether it changed, and that is wasted once a frame is due.
            if !self.is_due.load(Ordering::SeqCst) && adapter::revision(&flow).is_none_or(&is_news)
            {
                self.wake();
            }
        })
    }
}
