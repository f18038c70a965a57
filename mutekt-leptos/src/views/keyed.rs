//! A list of views that follow their keys.
//!
//! Leptos's `<For>` will not do. It moves the focused row, which drops the focus and breaks a
//! composition, and it can leave rows in the wrong order when one change both moves and removes.

use std::cell::RefCell;
use std::hash::Hash;
use std::rc::Rc;

use leptos::prelude::*;
use leptos::tachys::reactive_graph::OwnedView;
use mutekt_core::adapter::RowOrder;
use web_sys::{Comment, Element};

use super::edited_row::{OnEdit, watch_edits};
use super::reorder::rows_that_stay;
use crate::dom::Listener;

pub(crate) trait Key: Clone + Eq + Hash + Send + Sync + 'static {}
impl<K: Clone + Eq + Hash + Send + Sync + 'static> Key for K {}

/// A view for each key that `keys` gives, made when the key first appears. Repeats are left out.
pub(crate) fn keyed_views<K: Key, V: IntoView + 'static>(
    keys: impl Fn() -> Vec<K> + Send + 'static,
    view: impl Fn(K) -> V + Clone + Send + 'static,
) -> impl IntoView {
    ordered_views(move || RowOrder::from(keys()).without_repeats(), view, None)
}

/// As [`keyed_views`], for an order that repeats no key.
pub(super) fn ordered_views<K: Key, V: IntoView + 'static>(
    order: impl Fn() -> RowOrder<K> + Send + 'static,
    view: impl Fn(K) -> V + Clone + Send + 'static,
    on_edit: Option<OnEdit<K>>,
) -> impl IntoView {
    // Not the owner of the closure below, which is cleaned up each time the keys change.
    let parent = Owner::current().unwrap_or_default();
    let view = move |key| {
        let owner = parent.child();
        let view = owner.with(|| untrack(|| view(key)));
        OwnedView::new_with_owner(view, owner).into_any()
    };
    move || KeyedViews {
        order: order(),
        view: Box::new(view.clone()),
        on_edit: on_edit.clone(),
    }
}

pub(crate) struct KeyedViews<K> {
    pub(crate) order: RowOrder<K>,
    pub(crate) view: Box<dyn Fn(K) -> AnyView + Send>,
    pub(crate) on_edit: Option<OnEdit<K>>,
}

type RowState = <AnyView as Render>::State;

pub(crate) struct MountedRows<K> {
    /// Shared with the listener for the focus.
    pub(crate) shown: Rc<RefCell<Shown<K>>>,
    /// Follows the last row.
    pub(crate) end: Comment,
    _edits: Option<Listener>,
}

pub(crate) struct Shown<K> {
    order: RowOrder<K>,
    pub(crate) rows: Vec<RowState>,
}

impl<K: Key> KeyedViews<K> {
    pub(crate) fn views(&self) -> Vec<AnyView> {
        let keys = self.order.keys_at(0..self.order.len());
        keys.cloned().map(&self.view).collect()
    }

    pub(crate) fn mounted(self, rows: Vec<RowState>, end: Comment) -> MountedRows<K> {
        let order = self.order;
        let shown = Rc::new(RefCell::new(Shown { order, rows }));
        let watch = |on_edit| watch_edits(Rc::clone(&shown), on_edit);
        MountedRows {
            _edits: self.on_edit.map(watch),
            shown,
            end,
        }
    }

    pub(crate) fn update(self, mounted: &mut MountedRows<K>) {
        let Shown { order, rows } = &mut *mounted.shown.borrow_mut();
        let changes = self.order.changes_since(order);
        let (start, old_positions) = (changes.replaced.start, changes.old_positions);

        let mut old = Vec::from_iter(rows.drain(changes.replaced).map(Some));
        let kept = old_positions
            .iter()
            .map(|from| old[(*from)? - start].take());
        let kept = Vec::from_iter(kept);
        old.into_iter().flatten().for_each(|mut row| row.unmount());

        let keys = self.order.keys_at(start..start + kept.len());
        let build = |(row, key): (Option<RowState>, &K)| {
            row.unwrap_or_else(|| (self.view)(key.clone()).build())
        };
        let stretch = Vec::from_iter(kept.into_iter().zip(keys).map(build));
        rows.splice(start..start, stretch);
        arrange(&mut rows[start..], &old_positions, &mounted.end);
        *order = self.order;
    }
}

impl<K: Key> Shown<K> {
    pub(super) fn key_around(&self, element: &Element) -> Option<K> {
        self.order.key_at(row_around(&self.rows, element)?).cloned()
    }
}

/// Brings the first of `rows` into their order in the page, one for each of `old_positions`. It
/// moves as few as it can, and never the focused one.
fn arrange(rows: &mut [RowState], old_positions: &[Option<usize>], end: &Comment) {
    let is_in_order = old_positions.iter().flatten().is_sorted();
    let focused = (!is_in_order).then(|| {
        let focused = document().active_element()?;
        let is_any = focused.local_name() != "body";
        is_any.then(|| row_around(&rows[..old_positions.len()], &focused))?
    });
    let stays = rows_that_stay(old_positions, focused.flatten());
    for at in (0..stays.len()).rev().filter(|at| !stays[*at]) {
        let (row, later) = rows[at..].split_first_mut().expect("`at` is in range");
        if !later.iter().any(|next| next.insert_before_this(row)) {
            end.insert_before_this(row);
        }
    }
}

fn row_around(rows: &[RowState], element: &Element) -> Option<usize> {
    let holds_it = |root: &Element| root.contains(Some(element));
    rows.iter()
        .position(|row| row.elements().iter().any(holds_it))
}
