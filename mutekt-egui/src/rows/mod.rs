//! The rows of a list, each under an id that comes from its key.

mod cache;
mod handle;

use std::ops::Range;
use std::panic::Location;

use egui::{AsIdSalt, Id, IdSalt, Rect, Response, Ui, UiBuilder, vec2};
use mutekt_core::prelude::*;

use crate::added::Added;
use crate::digest::digest;
use crate::repaint;
use cache::RowCache;
pub use handle::RowsHandle;

/// Shows the rows of a list or a map. [`UiExt::rows`](crate::UiExt::rows) is the short form.
///
/// With a [row height](Self::virtualized), only the rows in sight are touched, so a frame costs
/// the same for 100,000 rows as for twenty.
///
/// ```
/// use mutekt_core::prelude::*;
/// use mutekt_egui::prelude::*;
///
/// #[derive(Clone, PartialEq, MutableModel)]
/// struct Track { #[mutekt(key)] id: u32, is_liked: bool }
///
/// let tracks: Vec<Track> = (0..100_000).map(|id| Track { id, is_liked: false }).collect();
/// let tracks = Mutable::from_value(List::try_from(tracks).unwrap());
/// # egui::__run_test_ui(|ui| {
/// egui::ScrollArea::vertical().show(ui, |ui| {
///     KeyedRows::new(&tracks).virtualized(20.0).show(ui, |ui, track| {
///         ui.add(track.is_liked.checkbox(format!("Track {}", track.id.get())));
///     });
/// });
/// # });
/// ```
#[must_use = "call `show`"]
pub struct KeyedRows<'a, S: RowsHandle> {
    source: &'a S,
    keys: Option<StateFlow<Vec<S::Key>>>,
    row_height: Option<f32>,
    id_salt: IdSalt,
}

impl<'a, S: RowsHandle> KeyedRows<'a, S> {
    /// Every row of `source`, in its order.
    #[track_caller]
    pub fn new(source: &'a S) -> Self {
        Self {
            source,
            keys: None,
            row_height: None,
            id_salt: IdSalt::new(Location::caller()),
        }
    }

    /// Shows just the rows with these keys, in this order, such as the results of a search.
    pub fn keys(mut self, keys: &impl Readable<Value = Vec<S::Key>>) -> Self {
        self.keys = Some(keys.to_state_flow());
        self
    }

    /// Gives each row `row_height` points, spacing aside, and shows only those in sight and the one
    /// that has the focus. Put the rows in a vertical [`ScrollArea`](egui::ScrollArea).
    pub fn virtualized(mut self, row_height: f32) -> Self {
        self.row_height = Some(row_height.max(1.0));
        self
    }

    /// Tells apart lists that one line of code shows, and that come and go.
    pub fn id_salt(mut self, salt: impl AsIdSalt) -> Self {
        self.id_salt = IdSalt::new(salt);
        self
    }

    /// Calls `add_row` for each row. It may edit, move or remove rows.
    pub fn show(self, ui: &mut Ui, mut add_row: impl FnMut(&mut Ui, &S::Row)) -> Response {
        let (id, kept) = repaint::claim_draft(ui, ui.scope_id().with_salt(self.id_salt));
        let mut cache = RowCache::of(self.source, kept);
        let keys = repaint::show(
            ui,
            self.keys
                .as_ref()
                .unwrap_or_else(|| cache.keys(self.source)),
        );

        let shown = ui.scope_builder(UiBuilder::new().scope_id(id), |ui| match self.row_height {
            Some(height) => self.show_visible(ui, height, &keys, &mut cache, add_row),
            None => {
                for key in keys.iter() {
                    if let Some(row) = self.row(ui, &mut cache, key) {
                        ui.scope_builder(row_scope(id, key), |ui| add_row(ui, row));
                    }
                }
            }
        });
        cache.sweep();
        repaint::keep_draft(ui, id, cache);
        shown.response
    }

    fn show_visible(
        &self,
        ui: &mut Ui,
        height: f32,
        keys: &[S::Key],
        cache: &mut RowCache<S>,
        mut add_row: impl FnMut(&mut Ui, &S::Row),
    ) {
        let spacing = ui.spacing().item_spacing.y;
        let (origin, width, pitch) = (ui.cursor().min, ui.available_width(), height + spacing);
        let visible = visible_rows(
            ui.clip_rect().translate(-origin.to_vec2()),
            pitch,
            keys.len(),
        );

        // A box that is not shown loses the focus, and with it the caret and any half-typed text.
        let focused = cache.focused_index(keys);
        let above = focused.filter(|&index| index < visible.start);
        let below = focused.filter(|&index| index >= visible.end);
        let mut focused = None;
        for index in above.into_iter().chain(visible).chain(below) {
            let key = &keys[index];
            let Some(row) = self.row(ui, cache, key) else {
                continue;
            };
            let rect = Rect::from_min_size(
                origin + vec2(0.0, index as f32 * pitch),
                vec2(width, height),
            );
            let added = Added::from_here(ui);
            add_row(
                &mut ui.new_child(row_scope(ui.scope_id(), key).max_rect(rect)),
                row,
            );
            if added.have_focus(ui) {
                focused = Some((key.clone(), index));
            }
        }
        cache.focused = focused;
        ui.allocate_space(vec2(width, (keys.len() as f32 * pitch - spacing).max(0.0)));
    }

    fn row<'c>(&self, ui: &Ui, cache: &'c mut RowCache<S>, key: &S::Key) -> Option<&'c S::Row> {
        let row = cache.row(self.source, key);
        if row.is_none() {
            // Keys of the caller's own need not change when their row arrives.
            repaint::show(ui, self.source);
        }
        row
    }
}

fn row_scope(rows: Id, key: &impl std::hash::Hash) -> UiBuilder {
    UiBuilder::new().scope_id(rows.with(digest(key)))
}

/// The rows that `clip` touches, and one more at each end for Tab to move to.
fn visible_rows(clip: Rect, pitch: f32, count: usize) -> Range<usize> {
    let end = ((clip.max.y / pitch).ceil() as usize)
        .saturating_add(1)
        .min(count);
    let start = ((clip.min.y / pitch).floor() as usize)
        .saturating_sub(1)
        .min(end);
    start..end
}
