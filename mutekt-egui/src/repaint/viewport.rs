//! What one viewport shows, and what its widgets keep between passes.

use std::collections::HashMap;
use std::hash::BuildHasherDefault;
use std::mem;
use std::sync::Arc;

use egui::{Context, Id, IdMap, Key, RawInput, ViewportId};
use mutekt_core::adapter::Gesture;
use mutekt_core::prelude::*;

use super::controls::{ControlState, Controls};
use super::requester::Requester;
use super::waker::Waker;
use super::{Kept, Showing, next_serial};
use crate::focus::Focus;
use crate::input;

/// It exists only while the viewport shows something.
pub(crate) struct Viewport {
    pub(super) id: ViewportId,
    /// The pass at whose end the next sweep is due.
    pass_nr: u64,
    pub(super) waker: Arc<Waker>,
    pub(super) places: HashMap<PlaceId, Shown, BuildHasherDefault<ahash::AHasher>>,
    drafts: IdMap<Draft>,
    /// The controls at work on a place that was new in the last pass, by their position.
    pub(super) on_new_places: IdMap<(PlaceId, u64)>,
    pub(crate) focus: Focus,
    /// The drags under way.
    pub(super) gestures: Vec<(PlaceId, Gesture)>,
}

/// One place in one viewport.
pub(crate) struct Shown {
    pub(crate) showing: Showing,
    /// Shared by all that show the place, such as the working copy of `bind`.
    pub(crate) kept: Option<Kept>,
    pub(super) controls: Controls,
    seen: bool,
    _subscription: Subscription,
}

struct Draft {
    content: Kept,
    seen: bool,
}

/// What a pass no longer showed. Dropping it may write a model, and so run any observer.
#[derive(Default)]
pub(super) struct Swept {
    cancelled: Option<ControlState>,
    controls: Vec<ControlState>,
    places: Vec<(PlaceId, Shown)>,
    drafts: Vec<(Id, Draft)>,
    gestures: Vec<(PlaceId, Gesture)>,
}

impl Drop for Swept {
    fn drop(&mut self) {
        if let Some(typing) = self.cancelled.as_mut().and_then(|it| it.typing.as_mut()) {
            typing.escape();
        }
    }
}

impl Shown {
    pub(super) fn new(subscription: Subscription) -> Self {
        Self {
            showing: Showing {
                serial: next_serial(),
                is_new: true,
            },
            kept: None,
            controls: Controls::default(),
            seen: true,
            _subscription: subscription,
        }
    }
}

impl Viewport {
    pub(super) fn new(ctx: &Context, id: ViewportId, requester: &Arc<Requester>) -> Self {
        Self {
            id,
            pass_nr: ctx.cumulative_pass_nr_for(id),
            waker: Arc::new(Waker::new(ctx, id, Arc::clone(requester))),
            places: HashMap::default(),
            drafts: IdMap::default(),
            on_new_places: IdMap::default(),
            focus: Focus::default(),
            gestures: Vec::new(),
        }
    }

    pub(super) fn begin_pass(&mut self, ctx: &Context, input: &mut RawInput) {
        self.waker.arm(ctx);
        self.focus.begin_pass(input);
    }

    /// Marks the place as shown in this pass. `None` if it has no subscription yet.
    #[inline]
    pub(super) fn mark_shown(&mut self, place: &PlaceId) -> Option<&mut Shown> {
        let shown = self.places.get_mut(place)?;
        shown.seen = true;
        Some(shown)
    }

    pub(super) fn take_draft(&mut self, widget: Id) -> Option<Kept> {
        self.drafts.remove(&widget).map(|draft| draft.content)
    }

    /// Whether a draft was kept for `widget` in this very pass.
    pub(super) fn has_fresh_draft(&self, widget: Id) -> bool {
        self.drafts.get(&widget).is_some_and(|draft| draft.seen)
    }

    pub(super) fn keep_draft(&mut self, widget: Id, content: Kept) -> Option<Kept> {
        let draft = Draft {
            content,
            seen: true,
        };
        self.drafts.insert(widget, draft).map(|draft| draft.content)
    }

    /// If this viewport's pass has ended, takes out what it did not show. Returns whether anything
    /// is left. Nobody sees a discarded pass, so what that skips is still on show.
    pub(super) fn sweep(&mut self, ctx: &Context, is_discarded: bool, swept: &mut Swept) -> bool {
        let pass_nr = ctx.cumulative_pass_nr_for(self.id);
        if mem::replace(&mut self.pass_nr, pass_nr) == pass_nr {
            return !self.places.is_empty();
        }
        let (is_dragging, is_escaped) = ctx.input_for(self.id, |state| {
            (state.pointer.any_down(), input::pressed(state, Key::Escape))
        });
        if !is_dragging {
            swept.gestures.append(&mut self.gestures);
        }
        // The Escape that closes a dialog is meant for the box in it too.
        if let Some((place, control)) = self.focus.end_pass(is_discarded)
            && let Some(shown) = self.places.get_mut(&place).filter(|_| is_escaped)
        {
            swept.cancelled = shown.controls.take_state(control);
        }

        let is_gone = |seen: &mut bool| !mem::take(seen) && !is_discarded;
        swept
            .drafts
            .extend(self.drafts.extract_if(|_, draft| is_gone(&mut draft.seen)));
        swept.places.extend(self.places.extract_if(|_, shown| {
            shown.showing.is_new &= is_discarded;
            shown.controls.sweep(is_discarded, &mut swept.controls);
            is_gone(&mut shown.seen)
        }));
        self.on_new_places
            .retain(|_, (place, _)| self.places.contains_key(place));
        self.focus
            .forget_place_unless(|place| self.places.contains_key(place));
        !self.places.is_empty()
    }
}
