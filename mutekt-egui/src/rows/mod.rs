//! The rows of a list, each under an id that comes from its key.

mod cache;
mod handle;
#[cfg(feature = "table")]
mod table;

use std::ops::Range;
use std::panic::Location;

use egui::{AsIdSalt, Direction, Id, IdSalt, Rect, Response, Ui, UiBuilder, vec2};
use mutekt_core::adapter::RowOrder;
use mutekt_core::prelude::*;

use crate::added::Added;
use crate::digest::digest;
use cache::RowCache;
pub(crate) use handle::Internal;
pub use handle::RowsHandle;
#[cfg(feature = "table")]
pub use table::KeyedTable;

/// Shows the rows of a list, a view or a map. [`UiExt::rows`](crate::UiExt::rows) is the short form.
///
/// With a [row height](Self::virtualized), only the rows in sight are touched, so a frame costs
/// the same for 100,000 rows as for twenty.
///
/// A row that is being edited stays until the focus leaves it, even if a view's filter drops it.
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
    reveal: Option<StateFlow<Option<S::Key>>>,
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
            reveal: None,
            row_height: None,
            id_salt: IdSalt::new(Location::caller()),
        }
    }

    /// Shows just the rows with these keys, in this order, such as the results of a search.
    pub fn keys(mut self, keys: &impl Readable<Value = Vec<S::Key>>) -> Self {
        self.keys = Some(keys.to_state_flow());
        self
    }

    /// Scrolls the row with this key into sight whenever it is named or moves, such as the selected
    /// one. In between, the user scrolls freely.
    pub fn reveal(mut self, key: &impl Readable<Value = Option<S::Key>>) -> Self {
        self.reveal = Some(key.to_state_flow());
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
    ///
    /// Inside a [`Grid`](egui::Grid), each widget is a cell, and `add_row` calls `ui.end_row()`.
    pub fn show(self, ui: &mut Ui, mut add_row: impl FnMut(&mut Ui, &S::Row)) -> Response {
        let id = ui.scope_id().with_salt(self.id_salt);
        let (id, mut cache) = RowCache::begin_pass(ui, id, self.source);
        let keys = cache.order(ui, self.source, self.keys.as_ref());
        let reveal = cache.index_to_reveal(ui, &keys, self.reveal.as_ref());

        let scope = UiBuilder::new().scope_id(id);
        let response = match self.row_height {
            Some(height) => {
                let show =
                    |ui: &mut Ui| self.show_visible(ui, height, &keys, reveal, &mut cache, add_row);
                ui.scope_builder(scope, show).response
            }
            // A child `Ui` would be one cell.
            None if is_grid(ui) => {
                self.show_all(ui, &keys, reveal, &mut cache, |ui, _, row| {
                    let top = ui.cursor().top();
                    add_row(ui, row);
                    Rect::from_x_y_ranges(ui.min_rect().x_range(), top..=ui.cursor().top().max(top))
                });
                ui.response()
            }
            None => {
                let show_row = |ui: &mut Ui, scope, row: &S::Row| {
                    ui.scope_builder(scope, |ui| add_row(ui, row)).response.rect
                };
                let show = |ui: &mut Ui| self.show_all(ui, &keys, reveal, &mut cache, show_row);
                ui.scope_builder(scope, show).response
            }
        };
        cache.end_pass(ui, id);
        response
    }

    fn show_all(
        &self,
        ui: &mut Ui,
        keys: &RowOrder<S::Key>,
        reveal: Option<usize>,
        cache: &mut RowCache<S>,
        mut show_row: impl FnMut(&mut Ui, UiBuilder, &S::Row) -> Rect,
    ) {
        for (index, key) in keys.keys_at(0..keys.len()).enumerate() {
            if let Some(row) = cache.row(ui, self.source, key) {
                // Every row is shown, so only a filter can take the active one away.
                let added = S::MAY_HIDE_ROWS.then(|| Added::from_here(ui));
                let rect = show_row(ui, row_scope(ui.scope_id(), key), row);
                if let Some(added) = added {
                    cache.note_row(ui, added, key, index, ui.is_rect_visible(rect));
                }
                if reveal == Some(index) {
                    ui.scroll_to_rect(rect, None);
                }
            }
        }
    }

    fn show_visible(
        &self,
        ui: &mut Ui,
        height: f32,
        keys: &RowOrder<S::Key>,
        reveal: Option<usize>,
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

        let rect_of = |index: usize| {
            Rect::from_min_size(
                origin + vec2(0.0, index as f32 * pitch),
                vec2(width, height),
            )
        };
        if let Some(index) = reveal {
            ui.scroll_to_rect(rect_of(index), None);
        }

        let active = cache.active_index(keys);
        let above = active.filter(|&index| index < visible.start);
        let below = active.filter(|&index| index >= visible.end);
        for index in above.into_iter().chain(visible).chain(below) {
            let Some(key) = keys.key_at(index) else {
                continue;
            };
            let Some(row) = cache.row(ui, self.source, key) else {
                continue;
            };
            let added = Added::from_here(ui);
            add_row(
                &mut ui.new_child(row_scope(ui.scope_id(), key).max_rect(rect_of(index))),
                row,
            );
            cache.note_row(ui, added, key, index, ui.is_rect_visible(rect_of(index)));
        }
        ui.allocate_space(vec2(width, (keys.len() as f32 * pitch - spacing).max(0.0)));
    }
}

/// egui does not say. But where a plain row of widgets offers all the room to its right, a grid
/// offers one cell's.
fn is_grid(ui: &Ui) -> bool {
    let (left, offered) = (ui.cursor().left(), ui.available_rect_before_wrap());
    let all = [left, ui.max_rect().right().max(left)];
    let is_all = (offered.left() - all[0]).abs() < 0.5 && (offered.right() - all[1]).abs() < 0.5;
    ui.layout().main_dir == Direction::LeftToRight && all[1].is_finite() && !is_all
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
