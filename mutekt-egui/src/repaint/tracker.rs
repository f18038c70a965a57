//! What one context shows, in each of its viewports.

use std::sync::Arc;
use std::time::Duration;

use egui::{Context, FullOutput, RawInput, ViewportId};

use super::requester::Requester;
use super::viewport::{Swept, Viewport};

#[derive(Default)]
pub(super) struct Tracker {
    requester: Arc<Requester>,
    viewports: Vec<Viewport>,
    /// The passes under way, with their numbers. Immediate viewports nest.
    passes: Vec<(ViewportId, u64)>,
}

impl Tracker {
    /// The viewport whose pass is under way. That pass may have begun before the plugin was added.
    #[inline]
    pub(super) fn in_pass(&mut self, ctx: &Context) -> &mut Viewport {
        if self.passes.is_empty() {
            self.join_pass(ctx, ctx.viewport_id());
        }
        self.viewport(ctx, self.passes[self.passes.len() - 1].0)
    }

    /// For a caller that may be outside a pass: a hidden eframe window runs `App::logic` with none,
    /// and must still hear the next change.
    pub(super) fn in_or_between_passes(&mut self, ctx: &Context) -> &mut Viewport {
        let is_idle = self.passes.is_empty();
        let viewport = self.viewport(ctx, ctx.viewport_id());
        if is_idle {
            viewport.waker.arm_if_spent(ctx);
        }
        viewport
    }

    #[inline]
    fn viewport(&mut self, ctx: &Context, id: ViewportId) -> &mut Viewport {
        let known = self.viewports.iter().position(|viewport| viewport.id == id);
        let index = known.unwrap_or_else(|| self.add_viewport(ctx, id));
        &mut self.viewports[index]
    }

    #[cold]
    fn add_viewport(&mut self, ctx: &Context, id: ViewportId) -> usize {
        self.viewports.push(Viewport::new(ctx, id, &self.requester));
        self.viewports.len() - 1
    }

    fn join_pass(&mut self, ctx: &Context, id: ViewportId) {
        // A pass that panicked never reported its end.
        if let Some(abandoned) = self.passes.iter().position(|&(running, _)| running == id) {
            self.passes.truncate(abandoned);
        }
        self.passes.push((id, ctx.cumulative_pass_nr_for(id)));
        self.requester.set_in_pass(true);
    }

    pub(super) fn begin_pass(&mut self, ctx: &Context, input: &mut RawInput) {
        let id = input.viewport_id;
        self.join_pass(ctx, id);
        if let Some(viewport) = self.viewports.iter_mut().find(|viewport| viewport.id == id) {
            viewport.begin_pass(ctx, input);
        }
    }

    /// Takes out what the pass that has just ended did not show, and the viewports that have closed.
    pub(super) fn sweep(&mut self, ctx: &Context, output: &FullOutput) -> (Swept, Vec<Viewport>) {
        let platform = &output.platform_output;
        let is_discarded = platform.requested_discard()
            && platform.num_completed_passes < ctx.options(|options| options.max_passes.get());
        let mut swept = Swept::default();
        let gone = self.viewports.extract_if(.., |viewport| {
            !output.viewport_output.contains_key(&viewport.id)
                || !viewport.sweep(ctx, is_discarded, &mut swept)
        });
        let gone = gone.collect();
        (swept, gone)
    }

    /// Makes the requests that the pass held back. Says whether it was the outermost.
    pub(super) fn end_pass(&mut self, ctx: &Context, output: &mut FullOutput) -> bool {
        let open = &mut output.viewport_output;
        self.passes
            .retain(|&(id, nr)| open.contains_key(&id) && ctx.cumulative_pass_nr_for(id) == nr);
        self.requester.set_in_pass(!self.passes.is_empty());

        for viewport in &self.viewports {
            // egui has already copied its repaint requests to the output.
            if viewport.waker.flush()
                && let Some(output) = open.get_mut(&viewport.id)
            {
                output.repaint_delay = Duration::ZERO;
            }
        }
        self.passes.is_empty()
    }

    pub(super) fn viewports(&self) -> &[Viewport] {
        &self.viewports
    }

    pub(super) fn close(&mut self) -> Vec<Viewport> {
        self.requester = Arc::default();
        std::mem::take(&mut self.viewports)
    }
}
