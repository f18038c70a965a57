//! Which viewport shows which place, and how a change there becomes a repaint.
//!
//! A frame calls [`show`] for each place that it draws. Its `viewport` keeps one subscription per
//! place, and drops those that a pass did not ask for. A subscription calls the viewport's `waker`,
//! whose `requester` asks egui for a repaint.

mod controls;
mod current;
mod requester;
mod tracker;
mod viewport;
mod waker;

use std::any::Any;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use egui::{Context, Id, Ui};
use mutekt_core::adapter::Gesture;
use mutekt_core::prelude::*;

pub(crate) use controls::{ControlState, Site};
use current::with_tracker;
use tracker::Tracker;
use viewport::{Shown, Viewport};

use crate::focus::{Attention, Focus};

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

/// One control of one place, as this pass finds it.
#[derive(Clone, Copy)]
pub(crate) struct Control {
    /// The same in each pass, wherever the control is.
    pub(crate) serial: u64,
    pub(crate) showing: Showing,
    pub(crate) attention: Attention,
    position: Id,
}

fn next_serial() -> u64 {
    static LAST: AtomicU64 = AtomicU64::new(0);
    LAST.fetch_add(1, Ordering::Relaxed)
}

/// Reads `handle`, and repaints the viewport of `ui` when it changes.
pub(crate) fn show<R: Readable>(ui: &Ui, handle: &R) -> Snapshot<R::Value> {
    subscribe(ui, handle);
    handle.snapshot()
}

/// Subscribes as [`show`] does, for a caller that reads the value itself afterwards.
#[inline]
pub(crate) fn subscribe(ui: &Ui, handle: &impl Readable) {
    subscribed(ui, handle, Tracker::in_pass, |viewport, place| {
        viewport.mark_shown(place).map(drop)
    });
}

/// As [`show`], for a caller that may be outside a pass.
pub(crate) fn show_from_context<R: Readable>(ctx: &Context, handle: &R) -> Snapshot<R::Value> {
    let mark = |viewport: &mut Viewport, place: &PlaceId| viewport.mark_shown(place).map(drop);
    subscribed(ctx, handle, Tracker::in_or_between_passes, mark);
    handle.snapshot()
}

/// As [`show`], and lets `read` at what is kept beside the subscription.
pub(crate) fn show_with<R: Readable, X>(
    ui: &Ui,
    handle: &R,
    mut read: impl FnMut(&mut Shown) -> X,
) -> (Snapshot<R::Value>, X) {
    let read = |viewport: &mut Viewport, place: &PlaceId| viewport.mark_shown(place).map(&mut read);
    let extra = subscribed(ui, handle, Tracker::in_pass, read);
    // Read after subscribing, so that no change falls between the two.
    (handle.snapshot(), extra)
}

/// Subscribes as [`show`] does, and takes what [`keep_state`] left for the control at `site`.
pub(crate) fn show_control(ui: &Ui, handle: &impl Readable, site: Site) -> (Control, ControlState) {
    subscribed(ui, handle, Tracker::in_pass, |viewport, place| {
        let attention = viewport.focus.attention(ui);
        let shown = viewport.mark_shown(place)?;
        let showing = shown.showing;
        let controls = match showing.is_new {
            true => inherit(viewport, place, site)?,
            false => &mut shown.controls,
        };
        let found = controls.recognise(site);
        let control = Control {
            serial: found.serial,
            showing,
            attention,
            position: site.position,
        };
        Some((control, std::mem::take(&mut found.state)))
    })
}

/// A handle that is made anew in each frame is a new place each time. Its control carries on.
#[cold]
fn inherit<'v>(
    viewport: &'v mut Viewport,
    place: &PlaceId,
    site: Site,
) -> Option<&'v mut controls::Controls> {
    let earlier = viewport.on_new_places.remove(&site.position);
    let inherited = earlier.and_then(|(place, serial)| {
        let shown = viewport.places.get_mut(&place)?;
        Some((serial, shown.controls.take_state(serial)?))
    });
    let controls = &mut viewport.places.get_mut(place)?.controls;
    if let Some((serial, state)) = inherited {
        controls.add(site, serial, state);
    }
    Some(controls)
}

/// Leaves `state` for the control's next pass.
pub(crate) fn keep_state(
    ui: &Ui,
    handle: &impl Readable,
    control: Control,
    mut state: ControlState,
) {
    let place = handle.place_id();
    // Whatever is left in `state` is dropped out here, because that may write a model.
    with_viewport(ui, |viewport| {
        let is_at_work =
            state.typing.is_some() || viewport.focus.attention(ui).is_on(control.serial);
        if control.showing.is_new && is_at_work {
            viewport
                .on_new_places
                .insert(control.position, (place.clone(), control.serial));
        } else if !viewport.on_new_places.is_empty() {
            viewport.on_new_places.remove(&control.position);
        }
        let shown = viewport.places.get_mut(&place);
        if let Some(kept) = shown.and_then(|shown| shown.controls.state_of(control.serial)) {
            std::mem::swap(kept, &mut state);
        }
    });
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

/// Keeps `draft` until the end of the next pass.
pub(crate) fn keep_draft(ui: &Ui, widget: Id, draft: Kept) {
    // Dropped out here, because a draft's drop may write a model and so run any observer.
    let _replaced = with_viewport(ui, |viewport| viewport.keep_draft(widget, draft));
}

/// Leaves `copy` beside the subscription of `handle`, for [`show_with`] to find.
pub(crate) fn keep_copy(ui: &Ui, handle: &impl Readable, copy: Kept) {
    let (place, mut copy) = (handle.place_id(), Some(copy));
    with_viewport(ui, |viewport| {
        if let Some(shown) = viewport.places.get_mut(&place) {
            std::mem::swap(&mut shown.kept, &mut copy);
        }
    });
}

/// Call it before a write. If the pointer is down, the writes until it is let go are one undo step.
pub(crate) fn join_drag(ui: &Ui, handle: &impl Readable) {
    let place = handle.place_id();
    // A handle that is made anew in each frame joins the first frame's gesture.
    let has_begun = |viewport: &mut Viewport| {
        let is_new = viewport
            .places
            .get(&place)
            .is_some_and(|it| it.showing.is_new);
        viewport
            .gestures
            .iter()
            .any(|(dragged, _)| is_new || *dragged == place)
    };
    if ui.input(|input| input.pointer.any_down()) && !with_viewport(ui, has_begun) {
        let gesture = Gesture::begin(handle);
        with_viewport(ui, |viewport| viewport.gestures.push((place, gesture)));
    }
}

/// A function that repaints the viewport of `ui`, from any thread.
pub(crate) fn repainter(ui: &Ui) -> impl Fn() + Send + Sync + use<> {
    let waker = with_viewport(ui, |viewport| Arc::clone(&viewport.waker));
    move || waker.wake()
}

/// Makes now the requests that the requester has yet to make.
pub(crate) fn flush(ctx: &Context) {
    let wakers: Vec<_> = with_tracker(ctx, |tracker| {
        let viewports = tracker.viewports().iter();
        viewports
            .map(|viewport| Arc::clone(&viewport.waker))
            .collect()
    });
    wakers.iter().for_each(|waker| _ = waker.flush());
}

pub(crate) fn with_focus<X>(ui: &Ui, use_it: impl FnOnce(&mut Focus) -> X) -> X {
    with_viewport(ui, |viewport| use_it(&mut viewport.focus))
}

/// Calls `read`, which gives `None` while the viewport does not show the place, until it does.
#[inline]
fn subscribed<R: Readable, X>(
    ctx: &Context,
    handle: &R,
    viewport_of: impl for<'t> Fn(&'t mut Tracker, &Context) -> &'t mut Viewport,
    mut read: impl FnMut(&mut Viewport, &PlaceId) -> Option<X>,
) -> X {
    let place = handle.place_id();
    loop {
        let waker = match with_tracker(ctx, |tracker| {
            let viewport = viewport_of(tracker, ctx);
            read(viewport, &place).ok_or_else(|| Arc::clone(&viewport.waker))
        }) {
            Ok(found) => return found,
            Err(waker) => waker,
        };
        // Out here, since it may compute a derived value.
        let shown = Shown::new(waker.subscribe(handle));
        let _replaced = with_tracker(ctx, |tracker| {
            viewport_of(tracker, ctx)
                .places
                .insert(place.clone(), shown)
        });
    }
}

fn with_viewport<X>(ui: &Ui, use_it: impl FnOnce(&mut Viewport) -> X) -> X {
    with_tracker(ui, |tracker| use_it(tracker.in_pass(ui)))
}
