//! Finds out whether the user's input was aimed at the widgets of one closure.

use egui::{Event, Id, Ui};

use crate::added::Added;
use crate::input;

/// The widgets at which input is aimed: first those still to come, then those that the closure added.
pub(super) struct Targets {
    focused_before: Option<Id>,
    /// The widget that took the focus during the closure.
    focused_after: Option<Id>,
    pointed: Option<Id>,
    /// How many output events came before the closure.
    pub(super) earlier_output: usize,
    added: Added,
    focus_at_start: Option<Id>,
}

impl Targets {
    /// `None` in the usual pass, with no input and no focus.
    pub(super) fn before(ui: &Ui) -> Option<Self> {
        let focused = ui.memory(|memory| memory.focused());
        if focused.is_none() && ui.input(|input| input.events.is_empty()) {
            return None;
        }
        let added = Added::from_here(ui);
        Some(ui.viewport(|viewport| {
            let (pointer, widgets) = (&viewport.interact_widgets, &viewport.this_pass.widgets);
            let is_to_come = |id: &Id| !widgets.contains(*id);
            Self {
                focused_before: focused.filter(is_to_come),
                focused_after: None,
                pointed: pointer
                    .clicked
                    .or(pointer.dragged)
                    .or(pointer.drag_stopped)
                    .filter(is_to_come),
                earlier_output: viewport.output.events.len(),
                added,
                focus_at_start: focused,
            }
        }))
    }

    pub(super) fn after(self, ui: &Ui) -> Self {
        let is_shown = |id: &Id| ui.viewport(|viewport| viewport.this_pass.widgets.contains(*id));
        let focused = ui.memory(|memory| memory.focused());
        Self {
            focused_before: self.focused_before.filter(is_shown),
            focused_after: focused
                .filter(|_| focused != self.focus_at_start)
                .filter(is_shown),
            pointed: self.pointed.filter(is_shown),
            ..self
        }
    }

    /// The closure's widgets that had the focus at some point, in that order.
    pub(super) fn focused(&self) -> impl Iterator<Item = Id> + use<> {
        self.focused_before.into_iter().chain(self.focused_after)
    }

    /// Whether the user did something that can edit, to one of the closure's widgets.
    pub(super) fn were_acted_on(&self, ui: &Ui) -> bool {
        let has_focus = self.focused().next().is_some();
        let mut requested = Vec::new();
        // `raw`, because widgets remove the keys that they handle from `events`.
        let by_hand = ui.input(|input| {
            input.raw.events.iter().any(|event| match event {
                Event::PointerButton { .. } | Event::PointerMoved(_) => self.pointed.is_some(),
                Event::AccessKitActionRequest(request) => {
                    requested.push(request.target_node);
                    false
                }
                Event::Key { pressed, .. } => has_focus && *pressed,
                other => has_focus && input::edits_text(other),
            })
        });
        by_hand
            || requested.iter().any(|node| {
                self.added
                    .find(ui, |widget| widget.id.accesskit_id() == *node)
                    .is_some()
            })
    }
}
