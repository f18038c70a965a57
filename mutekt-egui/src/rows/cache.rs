//! What a list remembers between passes: the handles of the rows on screen, so that an idle frame
//! makes none, and which row the user is in.

use std::collections::HashMap;
use std::hash::BuildHasherDefault;

use egui::text_edit::TextEditState;
use egui::{Id, Ui};
use mutekt_core::adapter::RowOrder;
use mutekt_core::prelude::*;

use super::handle::{Internal, RowsHandle};
use crate::added::Added;
use crate::repaint;

pub(super) struct RowCache<S: RowsHandle> {
    source: PlaceId,
    /// Made from the caller's own keys, or else from the source.
    order: Option<OrderOf<S::Key>>,
    rows: HashMap<S::Key, Cached<S::Row>, BuildHasherDefault<ahash::AHasher>>,
    /// As the last pass left it.
    active: Option<ActiveRow<S::Key>>,
    next_active: Option<ActiveRow<S::Key>>,
    /// The active row is shown though the source's filter no longer lets it through.
    is_holding: bool,
    /// The row that was last scrolled into sight, and where it was.
    revealed: Option<(S::Key, usize)>,
}

struct OrderOf<K> {
    place: PlaceId,
    flow: StateFlow<RowOrder<K>>,
}

struct Cached<R> {
    row: R,
    seen: bool,
}

/// The row of the widget that has the focus, or else of the one that is dragged.
struct ActiveRow<K> {
    key: K,
    index: usize,
    /// It is in sight, or the list is still scrolling after it.
    is_followed: bool,
    is_on_its_way: bool,
    /// The user has been in a text box or a drag since coming to this row.
    is_edited: bool,
}

impl<S: RowsHandle> RowCache<S> {
    /// Takes what [`end_pass`](Self::end_pass) left under the id that it returns.
    pub(super) fn begin_pass(ui: &Ui, id: Id, source: &S) -> (Id, Box<Self>) {
        let (id, kept) = repaint::claim_draft::<Self>(ui, id);
        let cache = match kept {
            Some(kept) if kept.source == source.place_id() => kept,
            kept => Box::new(Self {
                source: source.place_id(),
                order: None,
                rows: HashMap::default(),
                // A view that is made anew in each frame is a new place each time.
                active: kept.and_then(|kept| kept.active.filter(|_| S::MAY_HIDE_ROWS)),
                next_active: None,
                is_holding: false,
                revealed: None,
            }),
        };
        (id, cache)
    }

    /// Drops the handles that this pass did not ask for.
    pub(super) fn end_pass(mut self: Box<Self>, ui: &Ui, id: Id) {
        self.rows
            .retain(|_, cached| std::mem::take(&mut cached.seen));
        let before = std::mem::replace(&mut self.active, self.next_active.take());
        let keys = [&before, &self.active].map(|row| row.as_ref().map(|row| &row.key));
        if self.is_holding && keys[0] != keys[1] {
            ui.request_repaint();
        }
        repaint::keep_draft(ui, id, self);
    }

    /// The rows to show. One that the user is editing stays, where it was, if a filter drops it.
    pub(super) fn order(
        &mut self,
        ui: &Ui,
        source: &S,
        keys: Option<&StateFlow<Vec<S::Key>>>,
    ) -> RowOrder<S::Key> {
        let place = keys.map_or_else(|| self.source.clone(), Readable::place_id);
        self.order.take_if(|order| order.place != place);
        let order = self.order.get_or_insert_with(|| OrderOf {
            place,
            flow: match keys {
                Some(keys) => keys.map(|keys| keys.clone().into()),
                None => source.row_order(Internal),
            },
        });
        let order = repaint::show(ui, &order.flow);

        let held = self.active.as_ref().filter(|row| {
            (S::MAY_HIDE_ROWS && keys.is_none() && row.is_edited)
                && order.position_near(&row.key, row.index).is_none()
                && source.row_by_key(&row.key, Internal).is_some()
        });
        self.is_holding = held.is_some();
        match held {
            Some(row) => order.with_row(row.key.clone(), row.index),
            None => RowOrder::clone(&order),
        }
    }

    /// `None` if the row is not in the source, or was shown already: a `Vec` may repeat a key.
    pub(super) fn row(&mut self, ui: &Ui, source: &S, key: &S::Key) -> Option<&S::Row> {
        if !self.rows.contains_key(key)
            && let Some(row) = source.row_by_key(key, Internal)
        {
            self.rows.insert(key.clone(), Cached { row, seen: false });
        }
        if let Some(cached) = self.rows.get_mut(key) {
            if std::mem::replace(&mut cached.seen, true) {
                return None;
            } else if cached.row.is_present() {
                return Some(&cached.row);
            }
        }
        // Keys of the caller's own need not change when their row arrives.
        repaint::subscribe(ui, source);
        None
    }

    /// Call it after a row has `added` its widgets.
    pub(super) fn note_row(
        &mut self,
        ui: &Ui,
        added: Added,
        key: &S::Key,
        index: usize,
        is_in_sight: bool,
    ) {
        let focused = ui.memory(|memory| memory.focused());
        let Some(widget) = focused.or(ui.dragged_id()) else {
            return;
        };
        if added.find(ui, |added| added.id == widget).is_some() {
            let was_edited = |row: &ActiveRow<S::Key>| row.is_edited && row.key == *key;
            let was_on_its_way = |row: &ActiveRow<S::Key>| row.is_on_its_way && row.key == *key;
            let is_on_its_way = !is_in_sight
                && self.active.as_ref().is_some_and(was_on_its_way)
                && !ui.input(|input| input.is_scrolling() || input.pointer.any_down());
            self.next_active = Some(ActiveRow {
                key: key.clone(),
                index,
                is_followed: is_in_sight || is_on_its_way,
                is_on_its_way,
                is_edited: focused.is_none()
                    || self.active.as_ref().is_some_and(was_edited)
                    || TextEditState::load(ui, widget).is_some(),
            });
        }
    }

    /// Where the active row is now. A box that is not shown loses the focus, and with it the caret
    /// and any half-typed text.
    pub(super) fn active_index(&self, order: &RowOrder<S::Key>) -> Option<usize> {
        let row = self.active.as_ref()?;
        order.position_near(&row.key, row.index)
    }

    /// The row to scroll into sight: the `wanted` one if it was not wanted there in the last pass,
    /// or else the one that is being typed in, if it was in sight and has moved.
    pub(super) fn index_to_reveal(
        &mut self,
        ui: &Ui,
        order: &RowOrder<S::Key>,
        wanted: Option<&StateFlow<Option<S::Key>>>,
    ) -> Option<usize> {
        let before = self.revealed.take();
        let likely = before.as_ref().map_or(0, |(_, index)| *index);
        self.revealed = wanted.and_then(|wanted| {
            let key = Option::clone(&repaint::show(ui, wanted))?;
            order.position_near(&key, likely).map(|index| (key, index))
        });
        match &self.revealed {
            Some((_, index)) if self.revealed != before => Some(*index),
            _ => {
                let is_followed = |row: &&ActiveRow<S::Key>| {
                    S::MAY_HIDE_ROWS
                        && row.is_edited
                        && row.is_followed
                        && ui.dragged_id().is_none()
                };
                let row = self.active.as_ref().filter(is_followed)?;
                let moved_to = self
                    .active_index(order)
                    .filter(|index| *index != row.index)?;
                self.active.as_mut()?.is_on_its_way = true;
                Some(moved_to)
            }
        }
    }
}
