//! Finds the widgets that a closure has added.

use egui::{Id, Ui, WidgetRect};

/// The widgets added to one layer since a point in this pass.
#[derive(Clone, Copy)]
pub(crate) struct Added {
    first: usize,
}

impl Added {
    pub(crate) fn from_here(ui: &Ui) -> Self {
        Self {
            first: ui
                .viewport(|viewport| viewport.this_pass.widgets.get_layer(ui.layer_id()).count()),
        }
    }

    pub(crate) fn find(
        self,
        ui: &Ui,
        mut test: impl FnMut(&WidgetRect) -> bool,
    ) -> Option<WidgetRect> {
        ui.viewport(|viewport| {
            let mut widgets = viewport
                .this_pass
                .widgets
                .get_layer(ui.layer_id())
                .skip(self.first);
            widgets.find(|widget| test(widget)).copied()
        })
    }

    pub(crate) fn have_focus(self, ui: &Ui) -> bool {
        let is_added = |id: Id| self.find(ui, |widget| widget.id == id).is_some();
        ui.memory(|memory| memory.focused()).is_some_and(is_added)
    }
}
