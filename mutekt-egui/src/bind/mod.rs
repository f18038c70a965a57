//! Lends plain egui code a copy of a value, and commits what it changed.

mod targets;

use std::panic::Location;

use egui::Ui;
use mutekt_core::adapter::{self, CallSite, Incomparable};
use mutekt_core::prelude::*;

use crate::repaint::{self, Showing};
use crate::text_undo::{self, BoxHistory, TextChange};
use targets::Targets;

/// Reused while nothing happens, so that an idle frame clones nothing.
struct WorkingCopy<T: StateValue> {
    /// Holding the snapshot keeps its address from being reused for another value.
    of: Snapshot<T>,
    value: T,
}

#[track_caller]
pub(crate) fn bind<W: Writable, R>(
    ui: &mut Ui,
    handle: &W,
    add_contents: impl FnOnce(&mut Ui, &mut W::Value) -> R,
) -> R {
    let (base, (showing, kept)) =
        repaint::show_with(ui, handle, |shown| (shown.showing, shown.kept.take()));
    let mut copy = kept
        .and_then(|kept| kept.downcast::<WorkingCopy<W::Value>>().ok())
        .filter(|copy| std::ptr::eq::<W::Value>(&*copy.of, &*base))
        .unwrap_or_else(|| {
            Box::new(WorkingCopy {
                of: base.clone(),
                value: (*base).clone(),
            })
        });

    let targets = Targets::before(ui);
    let result = add_contents(ui, &mut copy.value);
    let targets = targets.map(|targets| targets.after(ui));

    if let Some(widget) = targets
        .as_ref()
        .and_then(|targets| targets.focused().last())
    {
        let place = handle.place_id();
        let _replaced = repaint::with_focus(ui, |focus| focus.note_edited(widget, place));
    }
    if let Some(targets) = &targets
        && !guard_text_undo(ui, targets, showing, adapter::is_secret(handle))
    {
        return result;
    }
    let _site = CallSite::here().enter();
    // A value that equals nothing always looks changed, so only the user's own action commits it.
    if targets.is_some_and(|targets| targets.were_acted_on(ui)) {
        // A disabled text box still obeys a screen reader.
        if !ui.is_enabled() {
            return result;
        }
        if !adapter::same(handle, &base, &copy.value) {
            repaint::join_drag(ui, handle);
        }
        adapter::commit_changes(handle, &base, copy.value, Incomparable::Write);
    } else if adapter::same(handle, &base, &copy.value) {
        repaint::keep_copy(ui, handle, copy);
    } else {
        adapter::commit_changes(handle, &base, copy.value, Incomparable::Skip);
    }
    result
}

/// Looks after the undo history of the closure's focused box. Returns whether its edit may stand.
#[track_caller]
fn guard_text_undo(ui: &Ui, targets: &Targets, showing: Showing, is_secret: bool) -> bool {
    let mut holds_password = false;
    for text_box in targets.focused() {
        if is_secret || text_undo::is_password_box(ui, text_box) {
            text_undo::forget(ui, text_box);
            holds_password = true;
        }
    }
    let text_box = targets.focused().next().filter(|_| !holds_password);
    let Some((text_box, change)) =
        text_box.and_then(|id| Some((id, TextChange::announced(ui, targets.earlier_output)?)))
    else {
        return true;
    };
    let history = BoxHistory {
        text_box,
        binding: text_box.with(Location::caller()),
        showing,
    };
    let may_stand = history.admit(ui, &change.before);
    if may_stand {
        history.continue_from(ui, &change.after);
    }
    may_stand
}
