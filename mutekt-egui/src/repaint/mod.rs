//! Which viewport shows which place, and how a change there becomes a repaint.
//!
//! A frame calls [`show`] for each place that it draws. The `tracker` plugin keeps one subscription
//! per place and viewport, and drops those that a pass did not ask for. A subscription calls its
//! viewport's `waker`, which asks egui for a repaint at a moment when that cannot deadlock.

mod courier;
mod tracker;
mod waker;

use std::any::Any;

use egui::{Context, Id, Ui};
use mutekt_core::prelude::*;

use tracker::{Shown, Tracker, Viewport};

/// Something that a widget leaves for its next pass.
type Kept = Box<dyn Any + Send + Sync>;

/// One unbroken stretch of passes in which a viewport shows a place.
#[derive(Clone, Copy)]
pub(crate) struct Showing {
    /// Differs between places, and after a place has been out of sight.
    pub(crate) serial: u64,
    /// The stretch began in this pass.
    pub(crate) is_new: bool,
}

impl Showing {
    /// Whether a widget that showed `earlier` has been pointed at something else.
    ///
    /// A handle that is derived anew in each frame is a new place each time, which is no switch.
    pub(crate) fn switched_from(self, earlier: Self) -> bool {
        self.serial != earlier.serial && !(self.is_new && earlier.is_new)
    }
}

/// Reads `handle`, and repaints the viewport of `ui` when it changes.
pub(crate) fn show<R: Readable>(ui: &Ui, handle: &R) -> Snapshot<R::Value> {
    show_with(ui, handle, |_| ()).0
}

/// As [`show`], for a caller that may be outside a pass.
pub(crate) fn show_from_context<R: Readable>(ctx: &Context, handle: &R) -> Snapshot<R::Value> {
    let id = ctx.viewport_id();
    with_tracker(ctx, |tracker| {
        tracker.rearm_if_idle(ctx, id);
        tracker.place(ctx, id, handle);
    });
    handle.snapshot()
}

/// As [`show`], and lets `read` at what is kept beside the subscription.
pub(crate) fn show_with<R: Readable, X>(
    ui: &Ui,
    handle: &R,
    read: impl FnOnce(&mut Shown) -> X,
) -> (Snapshot<R::Value>, X) {
    let extra = with_tracker(ui, |tracker| {
        let id = tracker.join_pass(ui);
        read(tracker.place(ui, id, handle))
    });
    // Read after subscribing, so that no change falls between the two.
    (handle.snapshot(), extra)
}

/// As [`show`], and takes the draft that [`keep_draft`] left for `widget` in the last pass.
pub(crate) fn show_editor<R: Readable, D: Any>(
    ui: &Ui,
    handle: &R,
    widget: Id,
) -> (Snapshot<R::Value>, Showing, Option<Box<D>>) {
    let (showing, draft) = with_tracker(ui, |tracker| {
        let id = tracker.join_pass(ui);
        let showing = tracker.place(ui, id, handle).showing;
        (showing, tracker.viewport(ui, id).take_draft(widget))
    });
    let draft = draft.and_then(|draft| draft.downcast().ok());
    (handle.snapshot(), showing, draft)
}

/// Takes the draft of `widget`, or of the first id derived from it that this pass has not used yet.
pub(crate) fn claim_draft<D: Any>(ui: &Ui, mut widget: Id) -> (Id, Option<Box<D>>) {
    let draft = with_viewport(ui, |viewport| {
        while viewport.has_fresh_draft(widget) {
            widget = widget.with("next");
        }
        viewport.take_draft(widget)
    });
    (widget, draft.and_then(|draft| draft.downcast().ok()))
}

/// Keeps an edit in progress until the end of the next pass.
pub(crate) fn keep_draft(ui: &Ui, widget: Id, draft: Kept) {
    // Dropped out here, because a draft's drop may write a model and so run any observer.
    let _replaced = with_viewport(ui, |viewport| viewport.keep_draft(widget, draft));
}

/// Leaves `copy` beside the subscription of `handle`, for [`show_with`] to find.
pub(crate) fn keep_copy(ui: &Ui, handle: &impl Readable, copy: Kept) {
    let _replaced = with_tracker(ui, |tracker| {
        let id = tracker.join_pass(ui);
        tracker.place(ui, id, handle).kept.replace(copy)
    });
}

/// Notes that `widget`, which has the focus, edits `handle`.
pub(crate) fn note_focus(ui: &Ui, widget: Id, handle: &impl Readable) {
    let focused = (widget, handle.place_id());
    let _replaced = with_viewport(ui, |viewport| viewport.focused.replace(focused));
}

/// What `widget` edits, if it was the last to call [`note_focus`].
pub(crate) fn edited_place(ui: &Ui, widget: Id) -> Option<PlaceId> {
    let (focused, place) = with_viewport(ui, |viewport| viewport.focused.clone())?;
    (focused == widget).then_some(place)
}

fn with_viewport<X>(ui: &Ui, use_it: impl FnOnce(&mut Viewport) -> X) -> X {
    with_tracker(ui, |tracker| {
        let id = tracker.join_pass(ui);
        use_it(tracker.viewport(ui, id))
    })
}

fn with_tracker<X>(ctx: &Context, use_it: impl FnOnce(&mut Tracker) -> X) -> X {
    use_it(&mut ctx.plugin_or_default::<Tracker>().lock())
}
