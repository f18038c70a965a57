//! The inspector's panel: the state above, and the timeline or the watchers below.

mod lines;
mod state;
mod timeline;
mod watchers;

use egui::{Align, Layout, Rect, Response, TextStyle, Ui, UiBuilder, Widget, vec2};
use mutekt_core::inspector::{Inspector, StateTree};
use mutekt_core::prelude::*;

use crate::repaint;
use timeline::Timeline;
use watchers::Watchers;

/// Less would leave no room for a row.
const LEAST_HEIGHT: f32 = 320.0;
const STATE_SHARE: f32 = 0.58;

/// Shows an [`Inspector`]: the state, the timeline, the past and the watchers.
///
/// It fills the room that it is given, so put it in a panel or a window. What is open and selected
/// lasts for as long as it is shown.
///
/// ```
/// use mutekt_core::{inspector::Inspector, prelude::*};
/// use mutekt_egui::InspectorPanel;
///
/// let (inspector, volume) = (Inspector::new(), Mutable::from_value(5));
/// inspector.add("volume", &volume);
/// # egui::__run_test_ui(|ui| {
/// ui.add(InspectorPanel::new(&inspector));
/// # });
/// ```
#[derive(Debug)]
#[must_use = "add it to a `Ui` with `ui.add(..)`"]
pub struct InspectorPanel<'a> {
    inspector: &'a Inspector,
}

impl<'a> InspectorPanel<'a> {
    /// A panel for `inspector`.
    pub fn new(inspector: &'a Inspector) -> Self {
        Self { inspector }
    }
}

/// What the panel keeps from one pass to the next.
struct Kept {
    tree: StateTree,
    timeline: Timeline,
    /// Present while that tab is shown.
    watchers: Option<Watchers>,
    no_submits: StateFlow<u64>,
}

impl Widget for InspectorPanel<'_> {
    fn ui(self, ui: &mut Ui) -> Response {
        repaint::subscribe(ui, &self.inspector.revision());
        let (id, kept) = repaint::claim_draft::<Kept>(ui, ui.scope_id().with("inspector"));
        let kept = kept.filter(|kept| kept.tree.inspector() == self.inspector);
        let mut kept = kept.unwrap_or_else(|| {
            Box::new(Kept {
                tree: StateTree::new(self.inspector),
                timeline: Timeline::default(),
                watchers: None,
                no_submits: Mutable::from_value(0).into(),
            })
        });

        let room = ui.available_size().min(ui.content_rect().size());
        let (whole, response) =
            ui.allocate_exact_size(room.max(vec2(0.0, LEAST_HEIGHT)), egui::Sense::hover());
        let (upper, lower) = whole.split_top_bottom_at_fraction(STATE_SHARE);
        let Kept {
            tree, no_submits, ..
        } = &mut *kept;
        state::show(&mut part(ui, id.with("state"), upper), tree, no_submits);
        kept.show_tabs(&mut part(ui, id.with("tabs"), lower));
        repaint::keep_draft(ui, id, kept);
        response
    }
}

impl Kept {
    fn show_tabs(&mut self, ui: &mut Ui) {
        ui.separator();
        ui.horizontal(|ui| {
            if ui
                .selectable_label(self.watchers.is_none(), "Timeline")
                .clicked()
            {
                self.watchers = None;
            }
            if ui
                .selectable_label(self.watchers.is_some(), "Watchers")
                .clicked()
            {
                self.watchers.get_or_insert_default();
            }
        });
        match &mut self.watchers {
            Some(watchers) => watchers.show(ui, self.tree.inspector()),
            None => self.timeline.show(ui, &mut self.tree),
        }
    }
}

/// A dense `Ui` that keeps within `rect`, whatever the app's own spacing is.
fn part(ui: &mut Ui, id: egui::Id, rect: Rect) -> Ui {
    let builder = UiBuilder::new().scope_id(id).max_rect(rect);
    let mut part = ui.new_child(builder.layout(Layout::top_down(Align::Min)));
    part.shrink_clip_rect(rect.expand2(vec2(2.0, 0.0)));
    let style = part.style_mut();
    style.spacing.item_spacing = vec2(6.0, 4.0);
    style.spacing.button_padding = vec2(6.0, 2.0);
    style.spacing.interact_size.y = 20.0;
    for text in [TextStyle::Body, TextStyle::Button] {
        style
            .text_styles
            .insert(text, egui::FontId::proportional(13.0));
    }
    part
}
