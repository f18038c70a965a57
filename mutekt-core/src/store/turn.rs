//! The right to write a model, which one thread has at a time.
//!
//! It is a flag under the state lock and not a lock of its own. So readers pass while a closure
//! runs, a writer gets the turn and the current version at once, and a thread that asks twice can be
//! told instead of hanging.

use std::{collections::VecDeque, hint, mem};

use super::{
    State, Store, Version,
    deferred::{self, ThreadTag},
    sync::MutexGuard,
};

// Loom takes each of these paths once, which is all that it can afford.

/// How often a woken writer may lose the turn to a newcomer. Strict order would cost a thread
/// switch for each write; no order would let a flood shut it out.
const PATIENCE: u32 = if cfg!(mutekt_loom) { 1 } else { 8 };
/// How often a writer looks again before it sleeps, which costs far more than most closures do.
const RETRIES: u32 = if cfg!(mutekt_loom) { 1 } else { 5 };

#[derive(Default)]
pub struct Turns {
    holder: Option<ThreadTag>,
    waiting: u32,
    /// Writers out of patience, who go next, in this order.
    starving: VecDeque<ThreadTag>,
}

impl Turns {
    #[inline]
    pub fn is_free(&self) -> bool {
        self.holder.is_none() && self.starving.is_empty()
    }
}

/// Dropping it runs what the write deferred, so no lock may be held then.
pub struct Turn<'a> {
    pub(super) store: &'a Store,
    is_held: bool,
    /// What the write published, for the observers that run when the turn is dropped.
    pub(super) committed: Option<Version>,
}

impl Store {
    /// Returns the state lock too, which the caller must drop first.
    #[inline]
    #[track_caller]
    pub(super) fn take_turn(&self) -> (Turn<'_>, MutexGuard<'_, State>) {
        let mut state = self.state.lock();
        if !state.turns.is_free() {
            state = self.wait_for_turn(state);
        }
        (self.take_free_turn(&mut state), state)
    }

    pub(super) fn try_take_turn(&self, state: &mut State) -> Option<Turn<'_>> {
        state.turns.is_free().then(|| self.take_free_turn(state))
    }

    #[inline]
    fn take_free_turn(&self, state: &mut State) -> Turn<'_> {
        state.turns.holder = Some(deferred::turn_taken());
        Turn {
            store: self,
            is_held: true,
            committed: None,
        }
    }

    #[cold]
    #[track_caller]
    fn wait_for_turn<'a>(&'a self, mut state: MutexGuard<'a, State>) -> MutexGuard<'a, State> {
        let me = deferred::this_thread();
        if state.turns.holder == Some(me) {
            drop(state);
            panic!(
                "a model was written inside its own `update`: change the value that the closure \
                 was given, or update the whole model, or write after `update` returns"
            );
        }

        for retry in 0..RETRIES {
            drop(state);
            (0..32 << retry).for_each(|_| hint::spin_loop());
            state = self.state.lock();
            if state.turns.is_free() {
                return state;
            }
        }

        state.turns.waiting += 1;
        let mut losses = 0;
        loop {
            state = self.turn_freed.wait(state);
            let turns = &mut state.turns;
            if turns.holder.is_none() && turns.starving.front().is_none_or(|next| *next == me) {
                turns.starving.pop_front();
                turns.waiting -= 1;
                return state;
            }
            losses += 1;
            if losses == PATIENCE {
                turns.starving.push_back(me);
            }
        }
    }
}

impl Turn<'_> {
    /// Lets the next writer in, under a state lock that the caller already holds.
    #[inline]
    pub(super) fn pass_on(&mut self, state: &mut State) {
        self.is_held = false;
        state.versions.lend_outdated();
        let turns = &mut state.turns;
        turns.holder = None;
        if !turns.starving.is_empty() {
            self.store.turn_freed.notify_all();
        } else if turns.waiting > 0 {
            self.store.turn_freed.notify_one();
        }
    }

    /// For a turn in which nothing was committed or queued.
    pub(super) fn end_without_settling(mut self, mut state: MutexGuard<'_, State>) {
        self.pass_on(&mut state);
        deferred::turn_ended();
        mem::forget(self);
    }
}

impl Drop for Turn<'_> {
    #[inline]
    fn drop(&mut self) {
        if self.is_held {
            self.pass_on(&mut self.store.state.lock());
        }
        deferred::turn_ended();
        deferred::settle_commit(self.committed.take());
    }
}
