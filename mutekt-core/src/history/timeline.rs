//! The steps in order, and which commits share one.
//!
//! It is used under a lock and inside an `update`, so whatever may hold the last reference to a
//! value of the user's is left to `deferred` to drop.

use std::collections::VecDeque;
use std::mem;
use std::sync::Arc;
use std::time::Duration;
#[cfg(not(target_arch = "wasm32"))]
use std::time::Instant;

#[cfg(target_arch = "wasm32")]
use web_time::Instant;

use super::step::{Reversal, Step};
use crate::{
    reflect::{diff::Comparison, shape::Shape, value::AnyValue},
    store::{
        deferred::{self, discard},
        origin::Origin,
    },
};

/// Asking whether a step is void costs all that it holds, so a longer one is asked once, at its end.
const MOST_REVERSALS_TO_TRY: usize = 8;

#[derive(Clone, Copy)]
pub(super) enum Direction {
    Back,
    Forward,
}

pub(super) struct Timeline {
    shape: &'static Shape,
    /// In both, the back is nearest to the present.
    past: VecDeque<Step>,
    future: VecDeque<Step>,
    /// `None` until the first value is recorded.
    present: Option<Arc<dyn AnyValue>>,
    limit: usize,
    pause: Duration,
    /// The time of the last change, while its step can still grow.
    open_since: Option<Instant>,
    groups: usize,
    /// For the step of the groups that are open.
    label: Option<Arc<str>>,
    /// An observer wrote in answer to the last undo or redo.
    was_answered: bool,
}

impl Timeline {
    pub fn new(shape: &'static Shape, limit: usize) -> Self {
        Self {
            shape,
            past: VecDeque::new(),
            future: VecDeque::new(),
            present: None,
            limit,
            pause: Duration::ZERO,
            open_since: None,
            groups: 0,
            label: None,
            was_answered: false,
        }
    }

    /// Takes the value that a commit left.
    pub fn record(&mut self, new: Arc<dyn AnyValue>, origin: Origin) {
        let Some(old) = self.present.replace(new.clone()) else {
            return;
        };
        if origin != Origin::Ignored
            && let Some(reversal) = Reversal::of(self.shape, &*old, &*new)
        {
            match origin {
                Origin::Travel => self.record_answer(reversal, &*old, &*new),
                Origin::Rollback => self.record_rollback(reversal, &*old, &*new),
                _ => self.record_edit(reversal, &*old, &*new),
            }
        }
        deferred::drop_later(old);
    }

    fn record_edit(&mut self, mut reversal: Reversal, old: &dyn AnyValue, new: &dyn AnyValue) {
        if !self.future.is_empty() {
            discard(mem::take(&mut self.future));
        }
        self.was_answered = false;
        let now = Instant::now();
        let last_change = self.open_since.replace(now);
        if last_change.is_some_and(|last| self.groups > 0 || now - last < self.pause)
            && let Some(step) = self.past.back_mut()
        {
            step.extend(self.shape, reversal, old, new);
            if step.reversals.len() <= MOST_REVERSALS_TO_TRY {
                self.drop_if_void(Direction::Back);
            }
        } else {
            if let Some(earlier) = self.past.back().and_then(|step| step.reversals.last()) {
                reversal.share_values_with(self.shape, earlier);
            }
            self.past.push_back(Step {
                reversals: vec![reversal],
                label: self.label.clone(),
            });
            if self.past.len() > self.limit {
                discard(self.past.pop_front());
            }
        }
    }

    /// An observer's answer to a move is part of it. As a step of its own it would drop the redo
    /// steps, and be undone and written again for ever. So the steps on either side start from it.
    fn record_answer(&mut self, reversal: Reversal, old: &dyn AnyValue, new: &dyn AnyValue) {
        self.was_answered = true;
        for step in [self.past.back_mut(), self.future.back_mut()]
            .into_iter()
            .flatten()
        {
            step.extend(self.shape, reversal.clone(), old, new);
        }
    }

    /// Forgets the latest edits of the place, back to the value that it has again.
    fn record_rollback(&mut self, reversal: Reversal, old: &dyn AnyValue, new: &dyn AnyValue) {
        let (shape, places) = (self.shape, reversal.paths(self.shape));
        let is_rolled_back = |path: &String| places.contains(path);
        if let Some(typed) = self.edits_between(&is_rolled_back, old, new) {
            for (step, index) in typed {
                discard(self.past[step].reversals.remove(index));
            }
            if self.past.back().is_some_and(|it| it.reversals.is_empty()) {
                self.open_since = None;
            }
            return self.past.retain(|step| !step.reversals.is_empty());
        }
        // The typing has joined an earlier edit, which must still be undone.
        if (self.groups > 0 || !self.pause.is_zero())
            && let Some(step) = self.past.back_mut()
            && (step.reversals.iter()).any(|it| it.paths(shape).iter().any(is_rolled_back))
        {
            step.extend(shape, reversal, old, new);
            self.drop_if_void(Direction::Back);
        }
    }

    /// The latest edits of some places that lead back from `now` to `start`, latest first: each as
    /// the position of its step, and its own in that.
    fn edits_between(
        &self,
        is_wanted: &dyn Fn(&String) -> bool,
        now: &dyn AnyValue,
        start: &dyn AnyValue,
    ) -> Option<Vec<(usize, usize)>> {
        let (mut value, mut edits) = (now.duplicate(), Vec::new());
        for (position, step) in self.past.iter().enumerate().rev() {
            for (index, reversal) in step.reversals.iter().enumerate().rev() {
                if reversal.paths(self.shape).iter().all(is_wanted) {
                    reversal.try_on(self.shape, &mut value).then_some(())?;
                    edits.push((position, index));
                    if Comparison::UNDONE.are_alike(self.shape, &*value, start) {
                        return Some(edits);
                    }
                }
            }
        }
        None
    }

    /// Writes the next step into `value`, and returns the step as it was.
    pub fn travel(&mut self, direction: Direction, value: &mut dyn AnyValue) -> Option<Step> {
        // A copy, so that the step stays if the user's `Clone` or `==` panics.
        let mut step = self.next_step(direction)?.clone();
        step.take(self.shape, value);
        self.steps(direction.opposite()).push_back(step);
        (self.open_since, self.was_answered) = (None, false);
        self.steps(direction).pop_back()
    }

    /// Reverses the `travel` that returned `step`, whose value was never committed.
    pub fn put_back(&mut self, direction: Direction, step: Step) {
        discard(self.steps(direction.opposite()).pop_back());
        self.steps(direction).push_back(step);
    }

    /// Whether an observer has put back all that the last move wrote, as one that clamps does.
    /// Nobody saw that step, so it is forgotten.
    pub fn drop_refused_step(&mut self, direction: Direction) -> bool {
        mem::take(&mut self.was_answered) && {
            self.drop_if_void(direction);
            self.drop_if_void(direction.opposite())
        }
    }

    /// A step that has come back to its start would undo nothing.
    fn drop_if_void(&mut self, direction: Direction) -> bool {
        let is_void = (self.next_step(direction).zip(self.present.as_deref()))
            .is_some_and(|(step, present)| step.is_void(self.shape, present));
        if is_void {
            discard(self.steps(direction).pop_back());
            self.open_since = None;
        }
        is_void
    }

    fn steps(&mut self, direction: Direction) -> &mut VecDeque<Step> {
        match direction {
            Direction::Back => &mut self.past,
            Direction::Forward => &mut self.future,
        }
    }

    pub fn next_step(&self, direction: Direction) -> Option<&Step> {
        match direction {
            Direction::Back => self.past.back(),
            Direction::Forward => self.future.back(),
        }
    }

    pub fn merge_within(&mut self, pause: Duration) {
        self.pause = pause;
    }

    pub fn begin_group(&mut self) {
        self.end_step();
        self.groups += 1;
    }

    /// Names the step of the groups that are open, unless one of them has.
    pub fn label_group(&mut self, label: Arc<str>) {
        let label = self.label.get_or_insert(label);
        if let Some(step) = self.past.back_mut().filter(|_| self.open_since.is_some()) {
            step.label = Some(label.clone());
        }
    }

    pub fn end_group(&mut self) {
        self.groups -= 1;
        self.end_step();
    }

    pub fn end_step(&mut self) {
        if self.groups == 0 {
            self.label = None;
            if self.open_since.take().is_some() {
                self.drop_if_void(Direction::Back);
            }
        }
    }

    pub fn clear(&mut self) {
        discard((mem::take(&mut self.past), mem::take(&mut self.future)));
        self.open_since = None;
    }
}

impl Direction {
    fn opposite(self) -> Self {
        match self {
            Self::Back => Self::Forward,
            Self::Forward => Self::Back,
        }
    }
}
