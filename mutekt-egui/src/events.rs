use std::fmt;

use egui::{Context, ViewportId};
use mutekt_core::prelude::*;

/// Keeps a flood, or a handler that sends to its own inbox, from freezing the window.
const MOST_PER_FRAME: usize = 1024;

/// The events that wait in an inbox. Made by [`UiExt::events`](crate::UiExt::events).
///
/// It yields at most 1,024. Any that are left bring about another frame.
#[must_use = "events stay in the inbox until this is iterated"]
pub struct PendingEvents<T> {
    inbox: Inbox<T>,
    ctx: Context,
    viewport: ViewportId,
    taken: usize,
    ran_dry: bool,
}

impl<T: Send + 'static> PendingEvents<T> {
    pub(crate) fn new(ctx: &Context, inbox: &Inbox<T>) -> Self {
        Self {
            inbox: inbox.clone(),
            ctx: ctx.clone(),
            viewport: ctx.viewport_id(),
            taken: 0,
            ran_dry: false,
        }
    }
}

impl<T: Send + 'static> Iterator for PendingEvents<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        if self.taken == MOST_PER_FRAME {
            return None;
        }
        let event = self.inbox.try_recv();
        self.ran_dry = event.is_none();
        self.taken += usize::from(event.is_some());
        event
    }
}

impl<T> Drop for PendingEvents<T> {
    fn drop(&mut self) {
        // What is left in the inbox will not announce itself again.
        if self.taken > 0 && !self.ran_dry {
            self.ctx.request_repaint_of(self.viewport);
        }
    }
}

impl<T> fmt::Debug for PendingEvents<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PendingEvents")
            .field("taken", &self.taken)
            .finish_non_exhaustive()
    }
}
