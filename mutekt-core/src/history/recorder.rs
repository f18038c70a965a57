//! Feeds a timeline from a handle, and writes the timeline's steps back to it.
//!
//! Lock order: the model's `update`, then that of `has_steps`, then `recording`.

use std::mem;
use std::sync::{Arc, Mutex, Weak};
use std::thread::{self, ThreadId};

use super::changes::Changes;
use super::timeline::{Direction, Timeline};
use crate::lock::lock;
use crate::{
    adapter,
    handles::{Mutable, PlaceId, Readable, StateFlow, combine},
    reflect::value::StateValue,
    typing::{board::Board, gesture::Grouping},
};

pub(super) struct Recorder<T> {
    pub(super) state: Mutable<T>,
    recording: Mutex<Recording<T>>,
    /// One value, so that `can_undo` and `can_redo` change in one commit.
    has_steps: Mutable<(bool, bool)>,
    pub(super) can_undo: StateFlow<bool>,
    pub(super) can_redo: StateFlow<bool>,
    /// Where gestures find this recorder.
    board: Arc<Board>,
}

struct Recording<T> {
    timeline: Timeline<T>,
    /// `None` for a place that is secret, of which nothing may be kept.
    changes: Option<Changes<T>>,
    undoing_threads: Vec<UndoingThread>,
    /// Whether the next change is the write of an undo or a redo.
    awaits_echo: bool,
    /// Like the timeline's discarded values, these are dropped with no lock held.
    spent: Vec<Box<dyn Send>>,
}

/// A thread inside `undo` or `redo`. What its observers write belongs to that move: as a new step it
/// would drop the redo steps, and be undone and written again for ever. A change does not name its
/// writer, so one that another thread makes at that moment may be taken for theirs.
struct UndoingThread {
    thread: ThreadId,
    was_corrected: bool,
}

/// Changes that may queue up unread beyond the limit, which a group can reduce to one step.
const BACKLOG: usize = 1024;

impl<T: StateValue> Recorder<T> {
    pub(super) fn start(state: Mutable<T>, limit: usize) -> Arc<Self> {
        let has_steps = Mutable::from_value((false, false));
        let inputs = (&has_steps, &state.presence());
        let can_undo = combine(inputs, |(steps, is_present)| steps.0 && *is_present);
        let can_redo = combine(inputs, |(steps, is_present)| steps.1 && *is_present);

        let recorder = Arc::new_cyclic(|recorder: &Weak<Self>| {
            let recorder = Weak::clone(recorder);
            let on_change = move || {
                if let Some(recorder) = recorder.upgrade() {
                    recorder.edit(|_| {});
                }
            };
            let changes = || Changes::new(&state, limit.saturating_add(BACKLOG), on_change);
            let recording = Mutex::new(Recording {
                timeline: Timeline::new(limit),
                changes: (!adapter::is_secret(&state)).then(changes),
                undoing_threads: Vec::new(),
                awaits_echo: false,
                spent: Vec::new(),
            });
            Self {
                board: Board::of(&state),
                state,
                recording,
                has_steps,
                can_undo,
                can_redo,
            }
        });
        recorder.edit(|_| {});
        recorder
            .board
            .add_history(Arc::<Self>::downgrade(&recorder));
        recorder
    }

    /// Runs `edit` on a timeline that has every change so far.
    pub(super) fn edit(&self, edit: impl FnOnce(&mut Timeline<T>)) {
        let _litter = self.with_recording(|recording| {
            self.catch_up(recording);
            edit(&mut recording.timeline);
            (
                recording.timeline.take_discarded(),
                mem::take(&mut recording.spent),
            )
        });
    }

    pub(super) fn travel(&self, direction: Direction) -> bool {
        let Some((start, mut was_corrected)) = self.step(direction, true) else {
            return false;
        };
        // If an observer has put it all back, as one that clamps does, nobody saw a step yet.
        while was_corrected && self.state.with(|now| self.same(now, &start)) {
            was_corrected = self.step(direction, false).is_some_and(|moved| moved.1);
        }
        true
    }

    /// Moves one step. Gives the value that it replaced, and whether an observer wrote in answer.
    fn step(&self, direction: Direction, can_return: bool) -> Option<(T, bool)> {
        let mut guard = None;
        // Inside the commit, no other change can come between the timeline's move and the model's.
        let replaced = self.state.try_update(|current| {
            let target = self.with_recording(|recording| {
                self.settle_on(recording, current)?;
                let target = recording.timeline.travel(direction, can_return)?;
                recording.awaits_echo = true;
                recording.undoing_threads.push(UndoingThread {
                    thread: thread::current().id(),
                    was_corrected: false,
                });
                Some(target)
            });
            let mut target = target.ok_or(())?;
            guard = Some(UndoingGuard(self));
            adapter::copy_secrets(&self.state, current, &mut target);
            Ok::<_, ()>(mem::replace(current, target))
        });
        self.edit(|_| {});
        let was_corrected = guard.is_some()
            && lock(&self.recording)
                .undoing_thread()
                .is_some_and(|t| t.was_corrected);
        Some((replaced.ok()?, was_corrected))
    }

    /// Makes `current` the present, while the model's `update` holds other writers off.
    ///
    /// Another thread may still be queueing earlier changes. They must not arrive after the move, so
    /// the stream starts again, and they count as one.
    fn settle_on(&self, recording: &mut Recording<T>, current: &T) -> Option<()> {
        self.catch_up(recording);
        let old_stream = recording.changes.as_mut()?.restart(&self.state);
        recording.spent.push(Box::new(old_stream));
        recording.awaits_echo = false;
        let current = self.without_secrets(current);
        recording
            .timeline
            .record(current, |a, b| self.may_be_same(a, b));
        Some(())
    }

    /// Runs `work` on the recording, and publishes what is possible.
    ///
    /// Reading changes can run wakers and observers, which may call us. Inside an `update` they are
    /// held back until it returns, and of two racing threads the later has the later answer.
    fn with_recording<R>(&self, work: impl FnOnce(&mut Recording<T>) -> R) -> R {
        let mut result = None;
        self.has_steps.update(|steps| {
            let recording = &mut *lock(&self.recording);
            result = Some(work(recording));
            *steps = (
                recording.timeline.has_step(Direction::Back),
                recording.timeline.has_step(Direction::Forward),
            );
        });
        result.expect("a whole value is never gone, so its closure runs")
    }

    fn catch_up(&self, recording: &mut Recording<T>) {
        let changes = recording
            .changes
            .as_mut()
            .map(Changes::read)
            .unwrap_or_default();
        for change in &changes {
            let value = self.without_secrets(change);
            let is_echo = mem::take(&mut recording.awaits_echo)
                && recording
                    .timeline
                    .present()
                    .is_some_and(|now| self.may_be_same(now, &value));
            if is_echo {
                recording.timeline.amend(value);
            } else if let Some(undoing_thread) = recording.undoing_thread() {
                undoing_thread.was_corrected = true;
                recording.timeline.amend(value);
            } else {
                recording.timeline.record(value, |a, b| self.same(a, b));
            }
        }
        recording.spent.push(Box::new(changes));
    }

    /// Two values that differ even from themselves, as a lone NaN does, may well be one.
    fn may_be_same(&self, a: &T, b: &T) -> bool {
        self.same(a, b) || !(self.same(a, a) || self.same(b, b))
    }

    fn same(&self, a: &T, b: &T) -> bool {
        adapter::same(&self.state, a, b)
    }

    fn without_secrets(&self, value: &T) -> T {
        let mut value = value.clone();
        adapter::blank_secrets(&self.state, &mut value);
        value
    }
}

impl<T: StateValue> Grouping for Recorder<T> {
    fn place(&self) -> PlaceId {
        self.state.place_id()
    }

    fn begin_group(&self) {
        self.edit(Timeline::begin_group);
    }

    fn end_group(&self) {
        self.edit(Timeline::end_group);
    }
}

impl<T> Recording<T> {
    /// This thread's innermost move.
    fn undoing_thread(&mut self) -> Option<&mut UndoingThread> {
        let is_ours =
            |undoing_thread: &&mut UndoingThread| undoing_thread.thread == thread::current().id();
        self.undoing_threads.iter_mut().rfind(is_ours)
    }
}

/// Takes this thread off the list, also after a panic.
struct UndoingGuard<'a, T: StateValue>(&'a Recorder<T>);

impl<T: StateValue> Drop for UndoingGuard<'_, T> {
    fn drop(&mut self) {
        let (undoing_threads, this) = (
            &mut lock(&self.0.recording).undoing_threads,
            thread::current().id(),
        );
        if let Some(index) = undoing_threads.iter().rposition(|t| t.thread == this) {
            undoing_threads.remove(index);
        }
    }
}
