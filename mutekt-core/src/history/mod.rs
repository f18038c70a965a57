//! Undo and redo for any `Mutable`.

mod commits;
mod recorder;
mod step;
mod timeline;

use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;
use std::time::Duration;

#[cfg_attr(not(feature = "persist"), allow(unused_imports))]
pub(crate) use crate::store::origin::unrecorded;
use crate::{
    handles::{Mutable, PlaceId, Readable, StateFlow},
    reflect::value::StateValue,
    store::origin::Origin,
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
/// A step holds the places that changed, as a [`Patch`](crate::patch::Patch) does. Undo writes those
/// and no others, and skips any that no longer holds what the step wrote.
///
/// Changing a field marked `#[mutekt(no_undo)]` or `#[mutekt(secret)]` is not a step, and undo leaves
/// it as it is. A step keeps one only inside a row, an option or a variant that it added or removed.
///
/// Clones share one history. Recording ends when the last is dropped.
#[must_use = "recording stops when this is dropped"]
pub struct History<T> {
    recorder: Arc<Recorder<T>>,
}

// As with a handle, a panic leaves the steps whole.
impl<T> UnwindSafe for History<T> {}
impl<T> RefUnwindSafe for History<T> {}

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

    /// Like [`group`](Self::group), and gives the step a label, for a menu's "Undo rename".
    ///
    /// ```
    /// use mutekt_core::prelude::*;
    ///
    /// let title = Mutable::from_value(String::from("Draft"));
    /// let history = History::new(&title, 100);
    /// history.labelled("rename", || title.set("Final".into()));
    /// assert_eq!(history.undo_label().get().as_deref(), Some("rename"));
    /// ```
    pub fn labelled<R>(&self, label: impl Into<String>, writes: impl FnOnce() -> R) -> R {
        let _group = self.begin_group().labelled(label);
        writes()
    }

    /// The label of the step that [`undo`](Self::undo) would take back, if it has one.
    pub fn undo_label(&self) -> StateFlow<Option<String>> {
        self.recorder.label(Direction::Back)
    }

    /// The label of the step that [`redo`](Self::redo) would make again, if it has one.
    pub fn redo_label(&self) -> StateFlow<Option<String>> {
        self.recorder.label(Direction::Forward)
    }

    /// Makes no step of what this thread writes while `writes` runs, and keeps the redo steps. Undo
    /// leaves those writes alone.
    ///
    /// Other threads' writes are recorded meanwhile, and other histories record these.
    ///
    /// ```
    /// use mutekt_core::prelude::*;
    ///
    /// #[derive(Clone, PartialEq, Default, MutableModel)]
    /// struct Holding { shares: u32, price: u32 }
    ///
    /// let holding = MutableHolding::default();
    /// let history = History::new(&holding, 100);
    /// holding.shares.set(10);
    /// history.ignore(|| holding.price.set(250));
    /// history.undo();
    /// assert_eq!((holding.shares.get(), holding.price.get()), (0, 250));
    /// ```
    pub fn ignore<R>(&self, writes: impl FnOnce() -> R) -> R {
        self.recorder.marking(Origin::Ignored, writes)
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

impl<T: StateValue> HistoryGroup<T> {
    /// Gives the step a label. Of groups that nest or overlap, the first to give one names the step.
    pub fn labelled(self, label: impl Into<String>) -> Self {
        let label = Arc::from(label.into());
        (self.history.recorder).edit(|timeline| timeline.label_group(label));
        self
    }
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
