//! Finds whom a write concerns, before it is published.
//!
//! Only places that have a handle are visited, and only those with an interest are compared.

use std::{cell::LazyCell, ptr, sync::Arc};

use super::{
    Event, Listener, Node, StepKind, Version,
    tree::{Entry, Tree},
};
use crate::{
    reflect::value::AnyValue,
    store::{deferred, sync::Ordering},
};

/// Up to this many, looking each row up is cheaper than pairing the rows of two collections.
const FEW_ROWS: usize = 4;

type Found<'a> = Option<&'a dyn AnyValue>;

/// Parents come before their children, so a view is taken down before its parts hear anything.
pub type Notices = Vec<(Arc<dyn Listener>, Event)>;

/// For a write that replaces `old` with `new` at `target`, as the commit after `base`.
pub fn walk(
    tree: &mut Tree,
    target: &Node,
    old: &dyn AnyValue,
    new: &dyn AnyValue,
    base: &Version,
) -> Notices {
    tree.counter += 1;
    let mut walk = Walk {
        id: tree.counter,
        commit: base.commit + 1,
        notices: Vec::new(),
    };

    let differs = LazyCell::new(|| !(target.shape().same)(old, new));
    let mut mark_if_changed = |entry: &Entry| {
        if entry.interests > 0 && *differs {
            walk.mark(entry, Event::Changed);
        }
    };
    let entry = tree.root.descend(target, &mut mark_if_changed);
    mark_if_changed(entry);

    walk.children(entry, Some(old), Some(new));
    if tree.projections > 0 {
        for ancestor in target.ancestry().skip(1) {
            walk.projections(tree.entry(ancestor), target, new, &*base.root);
        }
    }
    walk.notices
}

struct Walk {
    id: u64,
    commit: u64,
    notices: Notices,
}

impl Walk {
    fn mark(&mut self, entry: &Entry, event: Event) {
        if event == Event::Changed {
            entry.node.changed_at.store(self.commit, Ordering::Release);
        }
        let listeners = entry.listeners.iter();
        self.notices
            .extend(listeners.map(|listener| (listener.clone(), event)));
    }

    /// Goes on below an equal value too, since its `==` may overlook a part.
    fn visit(&mut self, entry: &mut Entry, old: Found, new: Found) {
        match (old, new) {
            (None, None) => return,
            (Some(old), Some(new)) if ptr::addr_eq(old, new) => return,
            (Some(old), Some(new)) => {
                if entry.interests > 0 && !(entry.node.shape().same)(old, new) {
                    self.mark(entry, Event::Changed);
                }
            }
            (None, Some(_)) => self.mark(entry, Event::Changed),
            (Some(old), None) => {
                if entry.node.step.is_optional()
                    && let Some(older) = entry.last.replace(old.duplicate())
                {
                    deferred::drop_later(older);
                }
                self.mark(entry, Event::Went);
            }
        }
        self.children(entry, old, new);
    }

    fn children(&mut self, entry: &mut Entry, old: Found, new: Found) {
        for part in &mut entry.parts {
            self.step_into(part, old, new);
        }

        if entry.rows.len() > FEW_ROWS
            && let (Some(old), Some(new)) = (old, new)
            && let Some(StepKind::Row { access, .. }) =
                entry.rows.iter().next().map(|row| &row.node.step.kind)
        {
            (access.pair_rows)(old, new, &mut |key, hash, old, new| {
                if let Some(row) = entry.find_child(Some(hash), |row| row.step.has_key(key))
                    && row.last_walk != self.id
                {
                    row.last_walk = self.id;
                    self.visit(row, old, new);
                }
            });
        } else {
            for row in &mut entry.rows {
                self.step_into(row, old, new);
            }
        }
    }

    /// A projection may read any part of its whole, so a write anywhere below `entry` may change
    /// it. Only a copy of the whole with the write made in it can tell.
    fn projections(
        &mut self,
        entry: &mut Entry,
        target: &Node,
        new: &dyn AnyValue,
        root: &dyn AnyValue,
    ) {
        let is_affected = |part: &Entry| part.node.step.is_opaque() && part.needs_walks();
        if entry.parts.iter().any(is_affected)
            && let Some(old) = entry.node.get(root)
        {
            let new = target.written_into(entry.node.depth, old, new);
            deferred::drop_later(new.clone());
            for part in entry.parts.iter_mut().filter(|part| is_affected(part)) {
                self.step_into(part, Some(old), Some(&*new));
            }
        }
    }

    fn step_into(&mut self, child: &mut Entry, old: Found, new: Found) {
        let step = &child.node.step;
        let (old, new) = (
            old.and_then(|old| step.get(old)),
            new.and_then(|new| step.get(new)),
        );
        self.visit(child, old, new);
    }
}
