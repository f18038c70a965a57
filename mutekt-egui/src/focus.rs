//! Keeps the keys and the pointer with the control that the user chose, when that moves.
//!
//! egui keeps the focus and a drag by widget id, and an automatic id goes with the position. After
//! a sort, or when a label appears above, the id is another control's. That one must ignore the
//! input, and the id of the chosen one is known only once it is drawn. So it takes the focus then,
//! and the keys of that pass are given to the next.

use std::mem;

use egui::text_edit::TextEditState;
use egui::{Context, Event, Id, Key, RawInput, Rect, Response, Ui};
use mutekt_core::adapter::Typing;
use mutekt_core::prelude::*;

use crate::repaint::{self, Control};
use crate::{input, text_undo};

/// One viewport's.
#[derive(Default)]
pub(crate) struct Focus {
    held: Option<Held>,
    /// Another control has been drawn with the held id in this pass.
    is_taken: bool,
    /// For the next pass.
    keys: Vec<Event>,
    to_release: Option<Id>,
    has_looked: bool,
    /// The widget that has the focus or is dragged, if there is no input in this pass.
    quiet: Option<[Option<Id>; 2]>,
    /// The bound widget that last had the focus, and what it edits. `bind` has no control.
    edited: Option<(Id, PlaceId)>,
    undoes_text: bool,
}

/// The control that has the focus, or is dragged.
struct Held {
    control: u64,
    place: PlaceId,
    widget: Id,
    is_dragged: bool,
    /// The caret, if the widget is a text box.
    text_box: Option<TextEditState>,
    is_editing: bool,
    has_unwritten_text: bool,
    seen: bool,
}

/// Enough for most controls to tell, with no lock, that this pass is not about them.
#[derive(Clone, Copy)]
pub(crate) struct Attention {
    held: Option<(u64, Id)>,
    quiet: Option<[Option<Id>; 2]>,
}

/// What the input of this pass means to a control that has just been drawn.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Standing {
    /// egui is right about whether it has the focus.
    AsDrawn,
    /// It has moved, and has the focus or the drag from the next pass on.
    Moved,
    /// It has the id of another control, whose input it must ignore.
    Stranger,
}

impl Attention {
    pub(crate) fn is_on(self, control: u64) -> bool {
        self.held.is_some_and(|(held, _)| held == control)
    }

    pub(crate) fn has_input(self) -> bool {
        self.quiet.is_none()
    }

    /// Whether the control may have moved, or have another's id.
    pub(crate) fn may_concern(self, control: u64) -> bool {
        self.held.is_some() && (self.has_input() || self.is_on(control))
    }

    /// Whether a control that has no edit open need look no further.
    #[inline]
    pub(crate) fn passes_by(self, control: u64, widget: Id) -> bool {
        self.quiet.is_some_and(|ids| !ids.contains(&Some(widget))) && !self.is_on(control)
    }
}

impl Focus {
    #[inline]
    pub(crate) fn attention(&mut self, ctx: &Context) -> Attention {
        if !self.has_looked {
            self.look_around(ctx);
        }
        Attention {
            held: self.held.as_ref().map(|held| (held.control, held.widget)),
            quiet: self.quiet,
        }
    }

    pub(crate) fn begin_pass(&mut self, input: &mut RawInput) {
        input.events.splice(..0, self.keys.drain(..));
    }

    /// Runs before the pass's first control, since only inside a pass does egui know the viewport.
    #[cold]
    fn look_around(&mut self, ctx: &Context) {
        if let Some(widget) = self.to_release.take() {
            ctx.memory_mut(|memory| memory.surrender_focus(widget));
            if ctx.is_being_dragged(widget) {
                ctx.stop_dragging();
            }
        }
        let active = [ctx.memory(|memory| memory.focused()), ctx.dragged_id()];
        self.held.take_if(|held| {
            !active.contains(&Some(held.widget))
                && ctx.drag_stopped_id() != Some(held.widget)
                && !ctx.memory(|memory| memory.had_focus_last_frame(held.widget))
        });
        let has_input = ctx.input(|input| input.pointer.any_down() || !input.raw.events.is_empty());
        self.quiet = (!has_input).then_some(active);
        self.has_looked = true;
    }

    /// egui takes the focus from a widget that a pass skips, even if nobody will see that pass.
    pub(crate) fn outlast_discarded_pass(&self, ctx: &Context) {
        let skipped = self
            .held
            .as_ref()
            .filter(|held| !held.seen && !self.is_taken);
        if let Some(held) = skipped.filter(|_| ctx.will_discard()) {
            ctx.check_for_id_clash(held.widget, Rect::ZERO, "skipped widget");
        }
    }

    /// Returns the control that had the focus, if the pass did not draw it.
    pub(crate) fn end_pass(&mut self, is_discarded: bool) -> Option<(PlaceId, u64)> {
        let may_return = !mem::take(&mut self.is_taken) && is_discarded;
        (self.has_looked, self.undoes_text, self.to_release) = (false, false, None);
        let held = self.held.as_mut()?;
        if mem::take(&mut held.seen) {
            return None;
        }
        let missed = (held.place.clone(), held.control);
        let gone = self.held.take_if(|_| !may_return);
        // The rest of a word must not land in the record that has taken this one's id.
        if let Some(gone) = gone.filter(|gone| gone.is_editing || gone.is_dragged) {
            self.to_release = Some(gone.widget);
            self.keys.clear();
        }
        Some(missed)
    }

    pub(crate) fn forget_place_unless(&mut self, is_shown: impl Fn(&PlaceId) -> bool) {
        self.edited.take_if(|(_, place)| !is_shown(place));
    }

    /// Notes that `widget`, which has the focus, edits `place`. Returns what to drop.
    pub(crate) fn note_edited(&mut self, widget: Id, place: PlaceId) -> impl Sized + use<> {
        self.edited.replace((widget, place))
    }

    /// What `widget` edits, if it was the last bound widget to have the focus.
    pub(crate) fn edited_by(&self, widget: Id) -> Option<PlaceId> {
        let (edited, place) = self.edited.clone()?;
        (edited == widget).then_some(place)
    }

    /// Asks the focused box to drop the text that its model does not have. False if there is none.
    pub(crate) fn undo_unwritten_text(&mut self) -> bool {
        let held = self.held.as_mut();
        let has_any = held.is_some_and(|held| mem::take(&mut held.has_unwritten_text));
        self.undoes_text |= has_any;
        has_any
    }

    pub(crate) fn is_undoing_text(&self) -> bool {
        self.undoes_text
    }
}

impl Held {
    fn give_to(&self, ctx: &Context, widget: Id) {
        if self.is_dragged {
            ctx.set_dragged_id(widget);
        } else {
            ctx.memory_mut(|memory| memory.request_focus(widget));
        }
    }
}

/// `parts` are the ids of the control's widgets: the one that is dragged, and the one that takes text.
pub(crate) fn standing(ui: &Ui, control: Control, parts: impl FnOnce() -> [Id; 2]) -> Standing {
    let Some((held, widget)) = control.attention.held else {
        return Standing::AsDrawn;
    };
    let parts = parts();
    let standing = match (held == control.serial, parts.contains(&widget)) {
        (true, false) if !is_given_away(ui, widget) => Standing::Moved,
        (false, true) => Standing::Stranger,
        _ => return Standing::AsDrawn,
    };
    let keys = ui
        .input_mut(|state| Vec::from_iter(state.events.extract_if(.., |it| input::is_for_box(it))));
    if !keys.is_empty() || input::asks_for_undo(ui) {
        ui.request_discard("the keys were meant for a box that has moved");
    }
    ui.request_repaint();
    text_undo::forget(ui, widget);
    repaint::with_focus(ui, |focus| {
        focus.keys.extend(keys);
        focus.is_taken |= standing == Standing::Stranger;
        if let Some(held) = focus.held.as_mut().filter(|_| standing == Standing::Moved) {
            let moved_to = parts[usize::from(held.text_box.is_some())];
            held.give_to(ui, moved_to);
            // Where a drag value keeps its unrounded number.
            ui.data_mut(|data| data.remove::<f64>(moved_to));
            if let Some(caret) = held.text_box.clone() {
                caret.store(ui, moved_to);
                TextEditState::default().store(ui, widget);
            }
            (held.widget, held.seen) = (moved_to, true);
        }
    });
    standing
}

/// Whether the user or the program has taken the focus from `widget` in this pass.
fn is_given_away(ui: &Ui, widget: Id) -> bool {
    let by_user = ui.input(|state| {
        let has_clicked = state.pointer.any_pressed() || state.pointer.any_released();
        has_clicked || input::pressed(state, Key::Tab) || input::pressed(state, Key::Escape)
    });
    let focused = ui.memory(|memory| memory.focused());
    by_user || (!ui.is_being_dragged(widget) && focused.is_some_and(|id| id != widget))
}

/// Notes that the control has the focus or is dragged, or else that it was drawn with neither.
pub(crate) fn note(
    ui: &Ui,
    handle: &impl Readable,
    control: Control,
    response: &Response,
    typing: Option<&Typing>,
) {
    let has_focus = ui.memory(|memory| memory.has_focus(response.id));
    let dragged = ui.dragged_id().filter(|_| response.dragged());
    let held = has_focus
        .then_some(response.id)
        .or(dragged)
        .map(|widget| Held {
            control: control.serial,
            place: handle.place_id(),
            widget,
            is_dragged: !has_focus,
            text_box: TextEditState::load(ui, widget).filter(|_| has_focus),
            is_editing: typing.is_some_and(|typing| typing.text().is_some()),
            has_unwritten_text: typing.is_some_and(|typing| typing.has_unwritten_text()),
            seen: true,
        });
    if held.is_none() && !control.attention.is_on(control.serial) {
        return;
    }
    let _replaced = repaint::with_focus(ui, |focus| match held {
        Some(held) => {
            let edited = has_focus.then(|| focus.note_edited(held.widget, held.place.clone()));
            (focus.held.replace(held), edited)
        }
        None => (
            focus.held.take_if(|held| held.control == control.serial),
            None,
        ),
    });
}
