//! Finds whom a write concerns, before it is published.
//!
//! Only places that have an entry are visited, and only those with an interest are compared.

use std::{ptr, sync::Arc};

use super::{
    Event, Listener, StepKind, Version, deferred,
    draft::{Change, Draft, HeapDraft},
    small_queue::SmallQueue,
    sync::Ordering,
    tree::{Entry, Tree},
};
use crate::reflect::value::AnyValue;

/// Up to this many, looking each row up is cheaper than pairing the rows of two collections.
const FEW_ROWS: usize = 4;

type Found<'a> = Option<&'a dyn AnyValue>;

/// Parents come before their children, so a view is taken down before its parts hear anything.
/// A listener may be in it twice.
pub type Notices = SmallQueue<(Arc<dyn Listener>, Event)>;

pub struct Walk<'a> {
    model: &'a dyn AnyValue,
    commit: u64,
    notices: &'a mut Notices,
}

impl<'a> Walk<'a> {
    /// For the commit after `base`.
    #[inline]
    pub fn new(base: &'a Version, notices: &'a mut Notices) -> Self {
        Self {
            model: base.root.model(),
            commit: base.commit + 1,
            notices,
        }
    }

    #[inline]
    pub fn find_concerned(&mut self, tree: &Tree, changes: &[Change]) {
        for Change { node, draft } in changes {
            let old = node.get_present(self.model);
            let (new, mut differs) = (draft.value(), None);
            let entry = tree.root.descend(node, &mut |entry| {
                if entry.interests > 0
                    && *differs.get_or_insert_with(|| !node.shape().same(old, new))
                {
                    self.mark(entry, Event::Changed);
                }
            });
            if let Some(entry) = entry {
                self.children(entry, Some(old), Some(new));
            }
        }
        if tree.projections > 0 {
            self.projections_above(tree, changes);
        }
    }

    #[inline]
    fn mark(&mut self, entry: &Entry, event: Event) {
        if event == Event::Changed {
            entry.node.changed_at.store(self.commit, Ordering::Release);
        }
        for listener in entry.listeners.iter() {
            self.notices.push((listener.clone(), event));
        }
    }

    /// Goes on below an equal value too, since its `==` may overlook a part.
    fn visit(&mut self, entry: &Entry, old: Found, new: Found) {
        match (old, new) {
            (None, None) => return,
            (Some(old), Some(new)) if ptr::addr_eq(old, new) => return,
            (Some(old), Some(new)) => {
                if entry.interests > 0 && !entry.node.shape().same(old, new) {
                    self.mark(entry, Event::Changed);
                }
            }
            (None, Some(_)) => self.mark(entry, Event::Changed),
            (Some(old), None) => {
                if entry.node.step.is_optional()
                    && let Some(older) = entry.node.set_last_value(old.duplicate())
                {
                    deferred::drop_later(older);
                }
                self.mark(entry, Event::Went);
            }
        }
        self.children(entry, old, new);
    }

    #[inline]
    fn children(&mut self, entry: &Entry, old: Found, new: Found) {
        for part in &entry.parts {
            self.step_into(part, old, new);
        }
        if let Some(rows) = entry.rows() {
            self.rows(rows, old, new);
        }
    }

    #[inline(never)]
    fn rows(&mut self, rows: &hashbrown::HashTable<Entry>, old: Found, new: Found) {
        if rows.len() > FEW_ROWS
            && let (Some(old), Some(new)) = (old, new)
            && let Some(StepKind::Row(any)) = rows.iter().next().map(|row| &row.node.step.kind)
        {
            (any.access.pair_rows)(old, new, &mut |key, hash, old, new| {
                if let Some(row) = rows.find(hash, |row| row.node.step.has_key(key)) {
                    self.visit(row, old, new);
                }
            });
        } else {
            rows.iter().for_each(|row| self.step_into(row, old, new));
        }
    }

    #[inline(never)]
    fn projections_above(&mut self, tree: &Tree, changes: &[Change]) {
        for (index, change) in changes.iter().enumerate() {
            let Some(parent) = &change.node.parent else {
                continue;
            };
            tree.root.descend(parent, &mut |entry| {
                let is_done = (changes[..index].iter()).any(|it| entry.node.contains(it.node));
                if !is_done {
                    self.projections_of(entry, changes);
                }
            });
        }
    }

    /// A projection may read any part of its whole, so a write anywhere below `entry` may change
    /// it. Only a copy of the whole with the writes made in it can tell.
    fn projections_of(&mut self, entry: &Entry, changes: &[Change]) {
        let is_affected = |part: &&Entry| part.node.step.is_opaque() && part.needs_walks();
        let mut affected = entry.parts.iter().filter(is_affected).peekable();
        if affected.peek().is_some()
            && let Ok(mut new) = HeapDraft::new(&entry.node, self.model)
        {
            for change in changes.iter().filter(|it| entry.node.contains(it.node)) {
                let mut copy = HeapDraft::holding(change.node, change.draft.value());
                change
                    .node
                    .put(entry.node.depth, new.value_mut(), &mut copy);
            }
            let old = entry.node.get(self.model);
            affected.for_each(|part| self.step_into(part, old, Some(new.value())));
        }
    }

    fn step_into(&mut self, child: &Entry, old: Found, new: Found) {
        let step = &child.node.step;
        let (old, new) = (
            old.and_then(|old| step.get(old)),
            new.and_then(|new| step.get(new)),
        );
        self.visit(child, old, new);
    }
}
