//! Undo and redo for any `Mutable`.

mod changes;
mod recorder;
mod timeline;

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use crate::{
    handles::{Mutable, PlaceId, Readable, StateFlow},
    reflect::value::StateValue,
};
use recorder::Recorder;
use timeline::{Direction, Timeline};

/// Undo and redo for a model, a field or a row. It records every change, whoever makes it.
///
/// ```
/// use mutekt_core::prelude::*;
///
/// let title = Mutable::from_value(String::from("Draft"));
/// let history = History::new(&title, 100);
///
/// title.set("Final".into());
/// assert!(history.undo());
/// assert_eq!(title.get(), "Draft");
/// assert!(history.redo());
/// assert_eq!(title.get(), "Final");
/// ```
///
/// A step holds a clone of the value, so keep large collections in a [`List`](crate::List), whose
/// clones share their rows. No step holds a field marked `#[mutekt(secret)]`: changing one is not a
/// step, and undo leaves it as it is.
///
/// Clones share one history. Recording ends when the last is dropped.
#[must_use = "recording stops when this is dropped"]
pub struct History<T> {
    recorder: Arc<Recorder<T>>,
}

impl<T: StateValue> History<T> {
    /// Starts recording `state`, and keeps its last `limit` steps. One change is one step.
    pub fn new(state: &Mutable<T>, limit: usize) -> Self {
        let recorder = Recorder::start(state.clone(), limit);
        Self { recorder }
    }

    /// Lets a change join the step before it if less than `pause` has passed since the last change,
    /// so that a burst of typing is one step.
    pub fn merge_within(self, pause: Duration) -> Self {
        self.recorder.edit(|timeline| timeline.merge_within(pause));
        self
    }

    /// Goes back one step, and says whether there was one.
    ///
    /// While the place is gone, as a removed row is, this does nothing and keeps the step.
    ///
    /// # Panics
    ///
    /// Like any write, inside the model's own `update`.
    pub fn undo(&self) -> bool {
        self.recorder.travel(Direction::Back)
    }

    /// Makes an undone step again, and says whether there was one. A new change drops such steps.
    ///
    /// # Panics
    ///
    /// Like any write, inside the model's own `update`.
    pub fn redo(&self) -> bool {
        self.recorder.travel(Direction::Forward)
    }

    /// Whether [`undo`](Self::undo) would go back a step.
    pub fn can_undo(&self) -> StateFlow<bool> {
        self.recorder.can_undo.clone()
    }

    /// Whether [`redo`](Self::redo) would make a step again.
    pub fn can_redo(&self) -> StateFlow<bool> {
        self.recorder.can_redo.clone()
    }

    /// Records all changes made while `writes` runs as one step, which merges with no other.
    ///
    /// ```
    /// use mutekt_core::prelude::*;
    ///
    /// let count = Mutable::from_value(0);
    /// let history = History::new(&count, 100);
    /// history.group(|| (1..=3).for_each(|n| count.set(n)));
    /// history.undo();
    /// assert_eq!(count.get(), 0);
    /// ```
    pub fn group<R>(&self, writes: impl FnOnce() -> R) -> R {
        let _group = self.begin_group();
        writes()
    }

    /// Like [`group`](Self::group), until the guard is dropped: for a drag, or across an `.await`.
    ///
    /// Groups that nest or overlap make one step.
    pub fn begin_group(&self) -> HistoryGroup<T> {
        self.recorder.edit(Timeline::begin_group);
        HistoryGroup {
            history: self.clone(),
        }
    }

    /// Makes the next change start a new step, however soon it comes.
    pub fn end_step(&self) {
        self.recorder.edit(Timeline::end_step);
    }

    /// Forgets every step, and leaves the value as it is.
    pub fn clear(&self) {
        self.recorder.edit(Timeline::clear);
    }

    /// The place that is recorded.
    pub fn place_id(&self) -> PlaceId {
        self.recorder.state.place_id()
    }
}

impl<T> Clone for History<T> {
    fn clone(&self) -> Self {
        let recorder = Arc::clone(&self.recorder);
        Self { recorder }
    }
}

impl<T> fmt::Debug for History<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("History")
            .field("can_undo", &self.recorder.can_undo.get())
            .field("can_redo", &self.recorder.can_redo.get())
            .finish_non_exhaustive()
    }
}

/// Keeps one step of a [`History`] open. From [`History::begin_group`].
#[must_use = "the group ends when this is dropped"]
pub struct HistoryGroup<T: StateValue> {
    history: History<T>,
}

impl<T: StateValue> Drop for HistoryGroup<T> {
    fn drop(&mut self) {
        self.history.recorder.edit(Timeline::end_group);
    }
}

impl<T: StateValue> fmt::Debug for HistoryGroup<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("HistoryGroup").finish_non_exhaustive()
    }
}
