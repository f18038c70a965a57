//! A table of a collection's rows, on `egui_extras`.

use std::{fmt, panic::Location};

use egui::{
    Align, AsIdSalt, Button, Id, IdSalt, Layout, Rect, Response, RichText, Ui, UiBuilder, vec2,
};
use egui_extras::{Column, TableBody, TableBuilder};
use mutekt_core::SortOrder;
use mutekt_core::adapter::RowOrder;
use mutekt_core::prelude::*;

use super::RowsHandle;
use super::cache::RowCache;
use crate::added::Added;
use crate::digest::digest;
use crate::repaint;

type AddContents<'a> = dyn FnMut(&mut Ui) + 'a;
type AddCell<'a, Row> = dyn FnMut(&mut Ui, &Row) + 'a;
type Configure<'a> = dyn FnOnce(TableBuilder<'_>) -> TableBuilder<'_> + 'a;

/// A scrolling table that touches only the rows in sight. It needs the feature `table`.
///
/// The ids of a cell's widgets come from its row's key, so the focus and half-typed text stay with a
/// row that sorts elsewhere. A row that is being edited stays until the focus leaves it, even if a
/// view's filter drops it.
///
/// ```
/// use mutekt_core::{SortOrder, prelude::*};
/// use mutekt_egui::{KeyedTable, TableColumn, prelude::*};
///
/// #[derive(Clone, PartialEq, MutableModel)]
/// struct Part { #[mutekt(key)] id: u32, name: String, stock: u32 }
///
/// #[derive(Clone, PartialEq)]
/// enum By { Name, Stock }
///
/// let parts = Mutable::from_value(List::<Part>::new());
/// let order = Mutable::from_value(SortOrder::ascending(By::Name));
/// let sorted = parts.live_view().sort_by_with(&order, |a, b, order| {
///     order.apply(match order.column {
///         By::Name => a.name.cmp(&b.name),
///         By::Stock => a.stock.cmp(&b.stock),
///     })
/// });
/// # egui::__run_test_ui(|ui| {
/// KeyedTable::new(&sorted, 20.0)
///     .sorting_column("Name", TableColumn::remainder(), &order, By::Name, |ui, part| {
///         ui.add(part.name.text_edit());
///     })
///     .sorting_column("Stock", TableColumn::exact(80.0), &order, By::Stock, |ui, part| {
///         ui.add(part.stock.drag_value());
///     })
///     .show(ui);
/// # });
/// ```
#[must_use = "call `show`"]
pub struct KeyedTable<'a, S: RowsHandle> {
    source: &'a S,
    row_height: f32,
    widths: Vec<Column>,
    headers: Vec<Box<AddContents<'a>>>,
    cells: Vec<Box<AddCell<'a, S::Row>>>,
    reveal: Option<StateFlow<Option<S::Key>>>,
    configure: Box<Configure<'a>>,
    id_salt: IdSalt,
}

impl<S: RowsHandle> fmt::Debug for KeyedTable<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("KeyedTable")
            .field("row_height", &self.row_height)
            .field("columns", &self.widths)
            .finish_non_exhaustive()
    }
}

impl<'a, S: RowsHandle> KeyedTable<'a, S> {
    /// Every row of `source`, in its order. Each is `row_height` points high, margins aside.
    #[track_caller]
    pub fn new(source: &'a S, row_height: f32) -> Self {
        Self {
            source,
            row_height: row_height.max(1.0),
            widths: Vec::new(),
            headers: Vec::new(),
            cells: Vec::new(),
            reveal: None,
            configure: Box::new(|table| table),
            id_salt: IdSalt::new(Location::caller()),
        }
    }

    /// Adds a column. `add_cell` gets each row's handle, and may edit, move or remove rows.
    pub fn column(
        self,
        title: impl Into<RichText>,
        width: Column,
        add_cell: impl FnMut(&mut Ui, &S::Row) + 'a,
    ) -> Self {
        let title = title.into();
        self.with_column(width, move |ui| _ = ui.strong(title.clone()), add_cell)
    }

    /// Adds a column whose header is a button that [chooses](SortOrder::choose) `column` in `order`,
    /// and has an arrow while that is the chosen one.
    pub fn sorting_column<C: StateValue>(
        self,
        title: impl Into<RichText>,
        width: Column,
        order: &'a impl Writable<Value = SortOrder<C>>,
        column: C,
        add_cell: impl FnMut(&mut Ui, &S::Row) + 'a,
    ) -> Self {
        let title = title.into();
        let add_header = move |ui: &mut Ui| {
            let shown = repaint::show(ui, order);
            let button = Button::new(title.clone().strong()).frame_when_inactive(false);
            let header = ui.add(button);
            if header.clicked() {
                let mut chosen = SortOrder::clone(&shown);
                chosen.choose(column.clone());
                order.set(chosen);
            }
            if shown.column == column {
                mark_sorted(ui, &header, shown.is_descending);
            }
        };
        self.with_column(width, add_header, add_cell)
    }

    fn with_column(
        mut self,
        width: Column,
        add_header: impl FnMut(&mut Ui) + 'a,
        add_cell: impl FnMut(&mut Ui, &S::Row) + 'a,
    ) -> Self {
        self.widths.push(width);
        self.headers.push(Box::new(add_header));
        self.cells.push(Box::new(add_cell));
        self
    }

    /// As [`KeyedRows::reveal`](crate::KeyedRows::reveal).
    pub fn reveal(mut self, key: &impl Readable<Value = Option<S::Key>>) -> Self {
        self.reveal = Some(key.to_state_flow());
        self
    }

    /// Sets any other option of the table underneath: `.configure(|table| table.striped(true))`.
    pub fn configure(
        mut self,
        configure: impl FnOnce(TableBuilder<'_>) -> TableBuilder<'_> + 'a,
    ) -> Self {
        self.configure = Box::new(configure);
        self
    }

    /// Tells apart tables that one line of code shows, and that come and go.
    pub fn id_salt(mut self, salt: impl AsIdSalt) -> Self {
        self.id_salt = IdSalt::new(salt);
        self
    }

    /// Shows the header, and under it the rows in a scroll area of their own.
    pub fn show(mut self, ui: &mut Ui) -> Response {
        let id = ui.scope_id().with_salt(self.id_salt);
        let (id, mut cache) = RowCache::begin_pass(ui, id, self.source);
        let order = cache.order(ui, self.source, None);
        let reveal = cache.index_to_reveal(ui, &order, self.reveal.as_ref());

        let shown = ui.scope_builder(UiBuilder::new().scope_id(id), |ui| {
            let table = TableBuilder::new(ui).cell_layout(Layout::left_to_right(Align::Center));
            let mut table = (self.widths.iter()).fold(table, |table, width| table.column(*width));
            if let Some(index) = reveal {
                table = table.scroll_to_row(index, None);
            }
            let table = (self.configure)(table).header(self.row_height, |mut row| {
                for add_header in &mut self.headers {
                    row.col(add_header);
                }
            });
            let mut rows = Body {
                id,
                source: self.source,
                row_height: self.row_height,
                order: &order,
                cells: &mut self.cells,
                cache: &mut cache,
            };
            table.body(|body| rows.show(body));
        });
        cache.end_pass(ui, id);
        shown.response
    }
}

struct Body<'b, 'a, S: RowsHandle> {
    id: Id,
    source: &'b S,
    row_height: f32,
    order: &'b RowOrder<S::Key>,
    cells: &'b mut [Box<AddCell<'a, S::Row>>],
    cache: &'b mut RowCache<S>,
}

impl<S: RowsHandle> Body<'_, '_, S> {
    fn show(&mut self, mut body: TableBody<'_>) {
        let widths = body.widths().to_vec();
        let mut ui = body.ui_mut().new_child(UiBuilder::new());
        let (origin, style) = (ui.max_rect().min, ui.visuals().table);
        let margin = style.cell_margin.sum();
        let pitch = self.row_height + margin.y + style.row_stroke.width;
        let top_of = |index: usize| origin.y + index as f32 * pitch;
        let sight = ui.clip_rect().y_range();
        let is_in_sight = |index| top_of(index) < sight.max && top_of(index + 1) > sight.min;

        let mut active = self.cache.active_index(self.order);
        body.rows(self.row_height, self.order.len(), |mut row| {
            let index = row.index();
            active.take_if(|active| *active == index);
            self.show_row(&ui, index, is_in_sight(index), &mut |add_cell| {
                row.col(add_cell);
            });
        });

        // The table has left the active row out, so it is drawn where it would be.
        if let Some(index) = active {
            let mut cell = Rect::from_min_size(origin, vec2(0.0, self.row_height));
            cell = cell.translate(vec2(0.0, top_of(index) - origin.y));
            let mut widths = widths.into_iter();
            let layout = Layout::left_to_right(Align::Center);
            let mut cells = ui.new_child(UiBuilder::new().layout(layout));
            self.show_row(&ui, index, false, &mut |add_cell| {
                cell.set_width(widths.next().unwrap_or_default());
                add_cell(&mut cells.new_child(UiBuilder::new().max_rect(cell)));
                cell = cell.translate(vec2(cell.width() + margin.x, 0.0));
            });
        }
    }

    /// `place_cell` is called for each column, and gives the cell a `Ui`.
    fn show_row(
        &mut self,
        ui: &Ui,
        index: usize,
        is_in_sight: bool,
        place_cell: &mut dyn FnMut(&mut AddContents<'_>),
    ) {
        let Some(key) = self.order.key_at(index) else {
            return;
        };
        let (id, added) = (self.id.with(digest(key)), Added::from_here(ui));
        let row = self.cache.row(ui, self.source, key);
        for (column, add_cell) in self.cells.iter_mut().enumerate() {
            place_cell(&mut |ui| {
                if let Some(row) = row {
                    let scope = UiBuilder::new().scope_id(id.with(column));
                    ui.scope_builder(scope, |ui| add_cell(ui, row));
                }
            });
        }
        self.cache.note_row(ui, added, key, index, is_in_sight);
    }
}

/// The arrow is painted, since an app's fonts may have none.
fn mark_sorted(ui: &mut Ui, header: &Response, is_descending: bool) {
    use egui::{Sense, Shape, Stroke, accesskit::SortDirection, vec2};

    let (direction, down) = match is_descending {
        true => (SortDirection::Descending, 3.0),
        false => (SortDirection::Ascending, -3.0),
    };
    ui.accesskit_node_builder(header.id, |node| node.set_sort_direction(direction));
    let (room, _) = ui.allocate_exact_size(vec2(8.0, header.rect.height()), Sense::hover());
    let corners = [vec2(-4.0, -down), vec2(4.0, -down), vec2(0.0, down)];
    let corners = corners.map(|corner| room.center() + corner).to_vec();
    let color = ui.visuals().text_color();
    ui.painter()
        .add(Shape::convex_polygon(corners, color, Stroke::NONE));
}
