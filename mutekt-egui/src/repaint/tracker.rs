//! The egui plugin that owns every subscription.

use std::collections::HashMap;
use std::hash::BuildHasherDefault;
use std::sync::Arc;
use std::time::Duration;

use egui::{Context, FullOutput, Id, IdMap, Plugin, RawInput, ViewportId};
use mutekt_core::adapter;
use mutekt_core::prelude::*;

use super::waker::{Gate, Waker};
use super::{Kept, Showing};

#[derive(Default)]
pub(super) struct Tracker {
    gate: Arc<Gate>,
    viewports: Vec<Viewport>,
    /// The passes under way, with their numbers. Immediate viewports nest.
    passes: Vec<(ViewportId, u64)>,
    last_serial: u64,
}

/// What one viewport shows. It exists only while that is something.
pub(super) struct Viewport {
    id: ViewportId,
    /// The pass at whose end the next sweep is due.
    pass_nr: u64,
    waker: Arc<Waker>,
    places: HashMap<PlaceId, Shown, BuildHasherDefault<ahash::AHasher>>,
    drafts: IdMap<Draft>,
    /// The bound widget that last had the focus, and what it edits.
    pub(super) focused: Option<(Id, PlaceId)>,
}

/// One place in one viewport.
pub(crate) struct Shown {
    pub(crate) showing: Showing,
    /// Shared by all that show the place, such as the working copy of `bind`.
    pub(crate) kept: Option<Kept>,
    seen: bool,
    _subscription: Subscription,
}

struct Draft {
    content: Kept,
    seen: bool,
}

impl Tracker {
    /// The viewport whose pass is under way. That pass may have begun before the plugin was added.
    pub(super) fn join_pass(&mut self, ctx: &Context) -> ViewportId {
        if let Some(&(id, _)) = self.passes.last() {
            return id;
        }
        let id = ctx.viewport_id();
        self.begin_pass(ctx, id);
        id
    }

    /// A hidden eframe window runs `App::logic` with no pass, and must still hear the next change.
    pub(super) fn rearm_if_idle(&mut self, ctx: &Context, id: ViewportId) {
        if self.passes.is_empty() {
            self.viewport(ctx, id).waker.arm(ctx);
        }
    }

    pub(super) fn viewport(&mut self, ctx: &Context, id: ViewportId) -> &mut Viewport {
        let index = self.index_of(ctx, id);
        &mut self.viewports[index]
    }

    /// Marks the place as shown in this pass, subscribing if it is not yet.
    pub(super) fn place(
        &mut self,
        ctx: &Context,
        id: ViewportId,
        handle: &impl Readable,
    ) -> &mut Shown {
        let index = self.index_of(ctx, id);
        let Viewport { places, waker, .. } = &mut self.viewports[index];
        let shown = places.entry(handle.place_id()).or_insert_with(|| {
            self.last_serial += 1;
            let waker = Arc::clone(waker);
            Shown {
                showing: Showing {
                    serial: self.last_serial,
                    is_new: true,
                },
                kept: None,
                seen: true,
                _subscription: adapter::on_change(handle, move || waker.wake()),
            }
        });
        shown.seen = true;
        shown
    }

    fn index_of(&mut self, ctx: &Context, id: ViewportId) -> usize {
        self.viewports
            .iter()
            .position(|viewport| viewport.id == id)
            .unwrap_or_else(|| {
                self.viewports.push(Viewport::new(ctx, id, &self.gate));
                self.viewports.len() - 1
            })
    }

    fn begin_pass(&mut self, ctx: &Context, id: ViewportId) {
        // A pass that panicked never reported its end.
        if let Some(abandoned) = self.passes.iter().position(|&(running, _)| running == id) {
            self.passes.truncate(abandoned);
        }
        self.passes.push((id, ctx.cumulative_pass_nr_for(id)));
        self.gate.close();
        if let Some(viewport) = self.viewports.iter().find(|viewport| viewport.id == id) {
            viewport.waker.arm(ctx);
        }
    }
}

impl Plugin for Tracker {
    fn debug_name(&self) -> &'static str {
        "mutekt_egui"
    }

    fn input_hook(&mut self, ctx: &Context, input: &mut RawInput) {
        self.begin_pass(ctx, input.viewport_id);
    }

    // Not `on_end_pass`, which egui skips in the pass that adds the plugin.
    fn output_hook(&mut self, ctx: &Context, output: &mut FullOutput) {
        let open = &mut output.viewport_output;
        self.viewports
            .retain_mut(|viewport| open.contains_key(&viewport.id) && viewport.sweep(ctx));

        self.passes
            .retain(|&(id, nr)| open.contains_key(&id) && ctx.cumulative_pass_nr_for(id) == nr);
        if self.passes.is_empty() {
            self.gate.open();
        }

        for viewport in &self.viewports {
            // egui has already copied its repaint requests to the output.
            if viewport.waker.flush()
                && let Some(output) = open.get_mut(&viewport.id)
            {
                output.repaint_delay = Duration::ZERO;
            }
        }
    }

    fn on_exit(&mut self, _: &Context) {
        self.viewports.clear();
    }
}

impl Viewport {
    fn new(ctx: &Context, id: ViewportId, gate: &Arc<Gate>) -> Self {
        Self {
            id,
            pass_nr: ctx.cumulative_pass_nr_for(id),
            waker: Arc::new(Waker::new(ctx, id, Arc::clone(gate))),
            places: HashMap::default(),
            drafts: IdMap::default(),
            focused: None,
        }
    }

    pub(super) fn take_draft(&mut self, widget: Id) -> Option<Kept> {
        self.drafts.remove(&widget).map(|draft| draft.content)
    }

    /// Whether a draft was kept for `widget` in this very pass.
    pub(super) fn has_fresh_draft(&self, widget: Id) -> bool {
        self.drafts.get(&widget).is_some_and(|draft| draft.seen)
    }

    pub(super) fn keep_draft(&mut self, widget: Id, content: Kept) -> Option<Kept> {
        self.drafts
            .insert(
                widget,
                Draft {
                    content,
                    seen: true,
                },
            )
            .map(|draft| draft.content)
    }

    /// If this viewport's pass has ended, drops what it did not show. Returns whether anything is left.
    fn sweep(&mut self, ctx: &Context) -> bool {
        let pass_nr = ctx.cumulative_pass_nr_for(self.id);
        if std::mem::replace(&mut self.pass_nr, pass_nr) != pass_nr {
            self.drafts
                .retain(|_, draft| std::mem::take(&mut draft.seen));
            self.places.retain(|_, shown| {
                shown.showing.is_new = false;
                std::mem::take(&mut shown.seen)
            });
            self.focused
                .take_if(|(_, place)| !self.places.contains_key(place));
        }
        !self.places.is_empty()
    }
}
