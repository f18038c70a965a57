//! A list of views that follow their keys.
//!
//! Leptos's `<For>` will not do. It moves the focused row, which drops the focus and breaks a
//! composition, and it can leave rows in the wrong order when one change both moves and removes.

use std::collections::{HashMap, HashSet};
use std::hash::Hash;

use leptos::prelude::*;
use leptos::tachys::reactive_graph::OwnedView;
use web_sys::Comment;

use super::reorder::rows_that_stay;

pub(crate) trait Key: Clone + Eq + Hash + Send + 'static {}
impl<K: Clone + Eq + Hash + Send + 'static> Key for K {}

/// A view for each key that `keys` gives, made when the key first appears. Repeats are left out.
pub(crate) fn keyed_views<K: Key, V: IntoView + 'static>(
    keys: impl Fn() -> Vec<K> + Send + 'static,
    view: impl Fn(K) -> V + Clone + Send + 'static,
) -> impl IntoView {
    // Not the owner of the closure below, which is cleaned up each time the keys change.
    let parent = Owner::current().unwrap_or_default();
    let view = move |key| {
        let owner = parent.child();
        let view = owner.with(|| untrack(|| view(key)));
        OwnedView::new_with_owner(view, owner).into_any()
    };
    move || {
        let (mut keys, mut seen) = (keys(), HashSet::new());
        keys.retain(|key| seen.insert(key.clone()));
        let view = Box::new(view.clone());
        KeyedViews { keys, view }
    }
}

pub(crate) struct KeyedViews<K> {
    pub(crate) keys: Vec<K>,
    pub(crate) view: Box<dyn Fn(K) -> AnyView + Send>,
}

type RowState = <AnyView as Render>::State;

pub(crate) struct MountedRows<K> {
    pub(crate) rows: Vec<(K, RowState)>,
    /// Follows the last row.
    pub(crate) end: Comment,
}

impl<K: Key> KeyedViews<K> {
    pub(crate) fn views(&self) -> Vec<AnyView> {
        self.keys.iter().cloned().map(&self.view).collect()
    }

    pub(crate) fn update(self, mounted: &mut MountedRows<K>) {
        let wanted: HashSet<&K> = self.keys.iter().collect();
        let mut kept = HashMap::new();
        for (position, (key, mut row)) in mounted.rows.drain(..).enumerate() {
            if wanted.contains(&key) {
                kept.insert(key, (position, row));
            } else {
                row.unmount();
            }
        }

        let mut old_positions = Vec::with_capacity(self.keys.len());
        for key in self.keys {
            let (position, row) = kept.remove(&key).unzip();
            let row = row.unwrap_or_else(|| (self.view)(key.clone()).build());
            old_positions.push(position);
            mounted.rows.push((key, row));
        }
        mounted.arrange(&old_positions);
    }
}

impl<K> MountedRows<K> {
    /// Brings the page into the order of `rows`, moving as few as it can, and never the focused one.
    fn arrange(&mut self, old_positions: &[Option<usize>]) {
        let is_in_order = old_positions.iter().flatten().is_sorted();
        let stays = rows_that_stay(
            old_positions,
            (!is_in_order).then(|| self.focused()).flatten(),
        );
        for at in (0..self.rows.len()).rev().filter(|at| !stays[*at]) {
            let ((_, row), later) = self.rows[at..].split_first_mut().expect("`at` is in range");
            if !later.iter().any(|(_, next)| next.insert_before_this(row)) {
                self.end.insert_before_this(row);
            }
        }
    }

    fn focused(&self) -> Option<usize> {
        let focused = document().active_element()?;
        let holds_focus = |row: &RowState| {
            row.elements()
                .iter()
                .any(|root| root.contains(Some(&focused)))
        };
        self.rows.iter().position(|(_, row)| holds_focus(row))
    }
}
