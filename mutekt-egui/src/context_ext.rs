use egui::Context;
use mutekt_core::prelude::*;

use crate::sealed::Sealed;
use crate::{PendingEvents, repaint};

/// Watches state from code that has no [`egui::Ui`], such as eframe's `App::logic`.
pub trait ContextExt: Sealed {
    /// Reads `handle`, and repaints the current viewport when it changes.
    ///
    /// This is [`UiExt::watch`](crate::UiExt::watch) for a bare context. Outside a pass, the current
    /// viewport is the root. Call it in every frame: the subscription ends with the first that does not.
    ///
    /// ```
    /// # use mutekt_core::prelude::*;
    /// # use mutekt_egui::prelude::*;
    /// # let is_dark = Mutable::from_value(true);
    /// # egui::__run_test_ctx(|ctx| {
    /// ctx.set_theme(egui::Theme::from_dark_mode(*ctx.watch(&is_dark)));
    /// # });
    /// ```
    fn watch<R: Readable>(&self, handle: &R) -> Snapshot<R::Value>;

    /// [`UiExt::events`](crate::UiExt::events) for a bare context.
    fn events<T: Send + 'static>(&self, inbox: &Inbox<T>) -> PendingEvents<T>;

    /// Returns once every change so far has asked for its repaint.
    ///
    /// A write leaves that request to another thread. An app need not care, but a test that looks
    /// for it just after the write calls this first.
    fn flush_repaint_requests(&self);
}

impl ContextExt for Context {
    fn watch<R: Readable>(&self, handle: &R) -> Snapshot<R::Value> {
        repaint::show_from_context(self, handle)
    }

    fn events<T: Send + 'static>(&self, inbox: &Inbox<T>) -> PendingEvents<T> {
        repaint::show_from_context(self, &inbox.arrivals());
        PendingEvents::new(self, inbox)
    }

    fn flush_repaint_requests(&self) {
        repaint::flush(self);
    }
}
