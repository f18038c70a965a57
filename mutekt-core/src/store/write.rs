//! Turns `set` and `update` into drafts, and hands them to the commit.
//!
//! A draft on the stack is declared before its `Write`. If a closure panics, the turn is then given
//! up before the draft is dropped.

use std::sync::Arc;

use super::{
    Node, Place, Store, WriteError, deferred,
    draft::{Change, Draft, Edit, HeapDraft},
    turn::Turn,
    versions::Version,
};
use crate::reflect::value::StateValue;

/// One write under way: the turn, and the version that it starts from.
pub struct Write<'a> {
    pub(super) base: Option<Version>,
    pub(super) turn: Turn<'a>,
}

impl Store {
    #[inline]
    #[track_caller]
    pub fn begin_write(&self) -> Write<'_> {
        let (turn, state) = self.take_turn();
        let base = Some(self.version_in(&state));
        drop(state);
        Write { base, turn }
    }
}

impl Write<'_> {
    #[inline]
    pub(super) fn base(&self) -> &Version {
        self.base.as_ref().expect("a write commits once")
    }

    /// A clone of the value at `node`.
    #[inline]
    pub fn draft_of<T: StateValue>(&self, node: &Node) -> Result<T, WriteError> {
        let value = node.get(self.base().root.model());
        Ok(value.ok_or(WriteError::Gone)?.cast::<T>().clone())
    }

    #[inline(never)]
    #[track_caller]
    fn edit_inside(
        &mut self,
        enclosing: &Arc<Node>,
        node: &Node,
        edit: &mut Edit,
    ) -> Result<(), WriteError> {
        let mut draft = HeapDraft::new(enclosing, self.base().root.model())?;
        if draft.edit(node, edit)? {
            self.commit(&mut [draft.as_change()])?;
        }
        Ok(())
    }
}

impl Place {
    #[inline]
    #[track_caller]
    pub fn set<T: StateValue>(&self, value: T) -> Result<(), WriteError> {
        let mut draft = Some(value);
        let written = self.set_draft(&mut draft);
        deferred::release_some(draft);
        written
    }

    #[track_caller]
    fn set_draft(&self, draft: &mut dyn Draft) -> Result<(), WriteError> {
        let (mut write, node) = (self.store.begin_write(), &self.node);
        node.count_write();
        match node.enclosing() {
            None => write.commit(&mut [Change { node, draft }]),
            Some(enclosing) => write.edit_inside(enclosing, node, &mut |old| {
                old.swap_with(draft.value_mut());
                true
            }),
        }
    }

    #[inline]
    #[track_caller]
    pub fn try_update<T: StateValue, R, E>(
        &self,
        edit: impl FnOnce(&mut T) -> Result<R, E>,
    ) -> Result<R, WriteError<E>> {
        let (mut draft, mut outcome) = (None::<T>, None);
        let (mut write, node) = (self.store.begin_write(), &self.node);
        let edit = |value: &mut T| edit(value).inspect(|_| node.count_write());
        let written = match node.enclosing() {
            None => {
                let value = draft.insert(write.draft_of(node).map_err(|_| WriteError::Gone)?);
                if outcome.insert(edit(value)).is_ok() {
                    let draft = &mut draft;
                    write.commit(&mut [Change { node, draft }])
                } else {
                    Ok(())
                }
            }
            Some(enclosing) => {
                let mut edit = Some(edit);
                write.edit_inside(enclosing, node, &mut |value| {
                    outcome = edit.take().map(|edit| edit(value.cast_mut()));
                    matches!(outcome, Some(Ok(_)))
                })
            }
        };
        drop(write);
        deferred::release_some(draft);

        match (written, outcome) {
            (Ok(()), Some(outcome)) => outcome.map_err(WriteError::Rejected),
            (Err(WriteError::KeyChanged), _) => Err(WriteError::KeyChanged),
            _ => Err(WriteError::Gone),
        }
    }
}
