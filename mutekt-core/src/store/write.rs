//! Turns `set` and `update` into a draft: the new value of one place, not yet visible.
//!
//! A draft is always declared before its turn. If a closure panics, the turn is then given up
//! before the draft is dropped.

use std::{mem, sync::Arc};

use super::{Node, Place, State, trace, turn::Turn};
use crate::{
    reflect::value::{AnyValue, StateValue, is_inert},
    store::{WriteError, deferred},
};

/// Edits a value, and says whether to commit it.
type Edit<'f> = dyn FnMut(&mut dyn AnyValue) -> bool + 'f;

impl Place {
    #[inline(always)]
    #[track_caller]
    pub fn set<T: StateValue>(&self, value: T) -> Result<(), WriteError> {
        if self.node.holds_number::<T>() && !trace::is_enabled() {
            let mut state = self.store.state.lock();
            let had_spares = state.storage.has_spares();
            let is_done = state.turns.is_free() && self.cache_unwatched(&mut state, &value);
            drop(state);
            if is_done {
                if had_spares {
                    deferred::settle();
                }
                return Ok(());
            }
        }
        self.set_any(value)
    }

    #[inline(never)]
    #[track_caller]
    fn set_any<T: StateValue>(&self, mut value: T) -> Result<(), WriteError> {
        let is_untraced = !trace::is_enabled();
        let mut state = self.store.state.lock();
        let is_done =
            is_untraced && state.turns.is_free() && self.swap_unwatched(&mut state, &mut value);
        drop(state);

        if !is_done {
            return self.set_with_turn(Arc::new(value));
        }
        deferred::settle();
        deferred::release(value);
        Ok(())
    }

    #[inline]
    #[track_caller]
    pub fn try_update<T: StateValue, R, E>(
        &self,
        edit: impl FnOnce(&mut T) -> Result<R, E>,
    ) -> Result<R, WriteError<E>> {
        if let Some(target) = &self.node.lifted_to {
            let (mut edit, mut outcome) = (Some(edit), None);
            let written = self.edit_inside(target, &mut |value| {
                outcome = edit.take().map(|edit| edit(value.cast_mut()));
                matches!(outcome, Some(Ok(_)))
            });
            written.map_err(widen)?;
            return outcome
                .ok_or(WriteError::Gone)?
                .map_err(WriteError::Rejected);
        }

        let is_untraced = !trace::is_enabled();
        let mut draft: T;
        let mut turn;
        (draft, turn) = self.begin().ok_or(WriteError::Gone)?;
        let outcome = edit(&mut draft).map_err(WriteError::Rejected);

        if outcome.is_ok() {
            let mut state = self.store.state.lock();
            if is_untraced
                && (self.cache_unwatched(&mut state, &draft)
                    || self.swap_unwatched(&mut state, &mut draft))
            {
                turn.pass_on(&mut state);
            } else {
                drop(state);
                self.store
                    .commit(&self.node, Arc::new(draft), turn)
                    .map_err(widen)?;
                return outcome;
            }
        }
        drop(turn);
        deferred::release(draft);
        outcome
    }

    /// The whole commit of a number, where nobody needs to hear of it or holds a snapshot.
    #[inline(always)]
    fn cache_unwatched<T: StateValue>(&self, state: &mut State, value: &T) -> bool {
        self.node.holds_number::<T>()
            && !state.is_watched
            && state.storage.set_number(&self.node, value)
    }

    /// The whole commit, where nobody needs to hear of it.
    #[inline]
    fn swap_unwatched<T: StateValue>(&self, state: &mut State, value: &mut T) -> bool {
        if state.is_watched || !self.node.is_fixed {
            return false;
        }
        let Some(stored) = state
            .storage
            .writable(&self.node)
            .and_then(|root| self.node.get_mut(root))
        else {
            return false;
        };
        mem::swap(stored.cast_mut(), value);
        state.storage.wrote(&self.node, is_inert::<T>());
        true
    }

    /// Takes the turn, and a copy of the value.
    #[inline]
    #[track_caller]
    fn begin<T: StateValue>(&self) -> Option<(T, Turn<'_>)> {
        let (turn, mut state) = self.store.take_turn();
        let draft = if self.node.holds_number::<T>() {
            let draft = state.storage.number(&self.node);
            drop(state);
            draft
        } else {
            let root = state.storage.current().clone();
            drop(state);
            self.node.get(&*root).map(|value| value.cast::<T>().clone())
        };
        Some((draft?, turn))
    }

    #[track_caller]
    fn set_with_turn(&self, mut value: Arc<dyn AnyValue>) -> Result<(), WriteError> {
        if let Some(target) = &self.node.lifted_to {
            let written = self.edit_inside(target, &mut |stored| {
                Arc::get_mut(&mut value)
                    .map(|value| stored.swap_with(value))
                    .is_some()
            });
            deferred::release(value);
            return written;
        }
        let (turn, state) = self.store.take_turn();
        drop(state);
        self.store.commit(&self.node, value, turn)
    }

    /// Edits this place inside a draft of its ancestor, `target`.
    #[track_caller]
    fn edit_inside(&self, target: &Arc<Node>, edit: &mut Edit) -> Result<(), WriteError> {
        let mut draft;
        let (turn, mut state) = self.store.take_turn();
        let root = state.storage.current().clone();
        drop(state);
        draft = target.get(&*root).ok_or(WriteError::Gone)?.duplicate();
        drop(root);

        let path: Vec<_> = self
            .node
            .ancestry()
            .take_while(|node| node.depth > target.depth)
            .collect();
        let value = Arc::get_mut(&mut draft).expect("a fresh copy is not shared");
        match edit_at(&path, value, edit) {
            Ok(true) => self.store.commit(target, draft, turn),
            unwritten => {
                deferred::drop_later(draft);
                unwritten.map(drop)
            }
        }
    }
}

/// Follows `path` from its last node to its first, and checks each row's key on the way back.
fn edit_at(path: &[&Node], value: &mut dyn AnyValue, edit: &mut Edit) -> Result<bool, WriteError> {
    let Some((node, rest)) = path.split_last() else {
        return Ok(edit(value));
    };
    let part = node.step.get_mut(value).ok_or(WriteError::Gone)?;
    let is_accepted = edit_at(rest, part, edit)?;
    if is_accepted && !node.step.keeps_key(part) {
        return Err(WriteError::KeyChanged);
    }
    Ok(is_accepted)
}

fn widen<E>(error: WriteError) -> WriteError<E> {
    match error {
        WriteError::Gone => WriteError::Gone,
        WriteError::KeyChanged => WriteError::KeyChanged,
    }
}
