//! Feeds a timeline from a handle, and writes the timeline's steps back to it.
//!
//! It reads `transitions` because an observer may skip values, and every change must be a step.
//! Lock order: a model's `update`, then `tape`. Nothing is written while `tape` is held.

use std::mem;
use std::pin::Pin;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::task::{Context, Poll, Wake, Waker};
use std::thread::{self, ThreadId};

use futures_core::Stream;

use super::timeline::{Direction, Timeline};
use crate::{Mutable, Readable, StateFlow, StateValue, Transitions, adapter};

pub(super) struct Recorder<T> {
    pub(super) state: Mutable<T>,
    tape: Mutex<Tape<T>>,
    on_change: Waker,
    /// One value, so that `can_undo` and `can_redo` change in one commit.
    has_steps: Mutable<(bool, bool)>,
    pub(super) can_undo: StateFlow<bool>,
    pub(super) can_redo: StateFlow<bool>,
}

struct Tape<T> {
    timeline: Timeline<T>,
    /// `None` for a place that is secret, of which nothing may be kept.
    changes: Option<Transitions<T>>,
    /// Threads inside `undo` or `redo`. What their observers write belongs to that move: as a new
    /// step it would drop the redo steps, and be undone and written again for ever.
    travellers: Vec<ThreadId>,
}

/// Changes that may queue up unread beyond the limit, which a group can reduce to one step.
const BACKLOG: usize = 1024;

impl<T: StateValue> Recorder<T> {
    pub(super) fn start(state: Mutable<T>, limit: usize) -> Arc<Self> {
        let capacity = limit.saturating_add(BACKLOG);
        let tape = Tape {
            timeline: Timeline::new(limit),
            changes: (!adapter::is_secret(&state)).then(|| state.transitions(capacity)),
            travellers: Vec::new(),
        };
        let has_steps = Mutable::from_value((false, false));
        let recorder = Arc::new_cyclic(|recorder| Self {
            state,
            tape: Mutex::new(tape),
            on_change: Waker::from(Arc::new(OnChange(Weak::clone(recorder)))),
            can_undo: has_steps.map(|steps| steps.0),
            can_redo: has_steps.map(|steps| steps.1),
            has_steps,
        });
        recorder.edit(|_| {});
        recorder
    }

    /// Runs `edit` on a timeline that has every change so far.
    pub(super) fn edit(&self, edit: impl FnOnce(&mut Timeline<T>)) {
        edit(&mut self.caught_up().timeline);
        self.publish();
    }

    pub(super) fn travel(&self, direction: Direction) -> bool {
        let Some(start) = self.step(direction, true) else {
            return false;
        };
        // If an observer has put it all back, as one that clamps does, nobody saw a step yet.
        let is_back = || {
            self.state
                .with(|now| adapter::same(&self.state, now, &start))
        };
        while is_back() && self.step(direction, false).is_some() {}
        true
    }

    /// Moves one step, and gives the value that it replaced.
    fn step(&self, direction: Direction, can_return: bool) -> Option<T> {
        let mut travelling = None;
        // Inside the commit, no other change can come between the timeline's move and the model's.
        let replaced = self.state.try_update(|current| {
            let left = can_return.then(|| without_secrets(&self.state, current.clone()));
            let target = self.caught_up().timeline.travel(direction, left);
            let mut target = target.ok_or(())?;
            travelling = Some(Travelling::begin(self));
            adapter::copy_secrets(&self.state, current, &mut target);
            Ok::<_, ()>(mem::replace(current, target))
        });
        drop(travelling);
        self.publish();
        replaced.ok()
    }

    fn caught_up(&self) -> MutexGuard<'_, Tape<T>> {
        let mut tape = self.tape.lock().unwrap_or_else(PoisonError::into_inner);
        while let Some(value) = tape.changes.as_mut().and_then(|c| next(c, &self.on_change)) {
            let value = without_secrets(&self.state, value);
            if tape.travellers.contains(&thread::current().id()) {
                tape.timeline.amend(value);
            } else {
                let same = |a: &T, b: &T| adapter::same(&self.state, a, b);
                tape.timeline.record(value, same);
            }
        }
        tape
    }

    fn publish(&self) {
        let mut discarded = Vec::new();
        // Read inside the commit, so that of two racing threads the later has the later answer.
        self.has_steps.update(|steps| {
            let timeline = &mut self.caught_up().timeline;
            discarded = timeline.take_discarded();
            *steps = (
                timeline.has_step(Direction::Back),
                timeline.has_step(Direction::Forward),
            );
        });
    }
}

struct Travelling<'a, T: StateValue>(&'a Recorder<T>);

impl<'a, T: StateValue> Travelling<'a, T> {
    fn begin(recorder: &'a Recorder<T>) -> Self {
        recorder.caught_up().travellers.push(thread::current().id());
        Self(recorder)
    }
}

impl<T: StateValue> Drop for Travelling<'_, T> {
    fn drop(&mut self) {
        let (travellers, this) = (&mut self.0.caught_up().travellers, thread::current().id());
        if let Some(index) = travellers.iter().position(|thread| *thread == this) {
            travellers.swap_remove(index);
        }
    }
}

struct OnChange<T>(Weak<Recorder<T>>);

impl<T: StateValue> Wake for OnChange<T> {
    fn wake(self: Arc<Self>) {
        if let Some(recorder) = self.0.upgrade() {
            recorder.edit(|_| {});
        }
    }
}

/// The next change that is ready. Changes lost to lag merge into the one after them.
fn next<T: StateValue>(changes: &mut Transitions<T>, waker: &Waker) -> Option<T> {
    loop {
        match Pin::new(&mut *changes).poll_next(&mut Context::from_waker(waker)) {
            Poll::Ready(Some(Ok(snapshot))) => return Some(T::clone(&snapshot)),
            Poll::Ready(Some(Err(_lagged))) => {}
            Poll::Ready(None) | Poll::Pending => return None,
        }
    }
}

fn without_secrets<T: StateValue>(state: &Mutable<T>, mut value: T) -> T {
    adapter::blank_secrets(state, &mut value);
    value
}
