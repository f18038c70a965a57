//! The steps themselves, and which changes share one. It knows nothing of handles or threads.

use std::collections::VecDeque;
use std::mem;
use std::time::Duration;
#[cfg(not(target_arch = "wasm32"))]
use std::time::Instant;

#[cfg(target_arch = "wasm32")]
use web_time::Instant;

#[derive(Clone, Copy)]
pub(super) enum Direction {
    Back,
    Forward,
}

pub(super) struct Timeline<T> {
    /// In both, the back is nearest to the present.
    past: VecDeque<T>,
    future: VecDeque<T>,
    /// `None` until the first value is recorded.
    present: Option<T>,
    limit: usize,
    pause: Duration,
    /// The time of the last change, while its step can still grow.
    open_since: Option<Instant>,
    groups: usize,
    /// Left for the caller to drop with no lock held.
    discarded: Vec<T>,
}

impl<T: Clone> Timeline<T> {
    pub(super) fn new(limit: usize) -> Self {
        Self {
            past: VecDeque::new(),
            future: VecDeque::new(),
            present: None,
            limit,
            pause: Duration::ZERO,
            open_since: None,
            groups: 0,
            discarded: Vec::new(),
        }
    }

    pub(super) fn record(&mut self, value: T, same: impl Fn(&T, &T) -> bool) {
        let Some(before) = self.present.take_if(|present| !same(present, &value)) else {
            return self.amend(value);
        };
        self.discarded.extend(self.future.drain(..));

        let now = Instant::now();
        let last_change = self.open_since.replace(now);
        if last_change.is_some_and(|last| self.groups > 0 || now - last < self.pause) {
            self.discarded.push(before);
            // A step that has come back to its start would undo nothing.
            if let Some(start) = self.past.pop_back_if(|start| same(start, &value)) {
                self.discarded.push(start);
                self.open_since = None;
            }
        } else {
            self.past.push_back(before);
            if self.past.len() > self.limit {
                self.discarded.extend(self.past.pop_front());
            }
        }
        self.present = Some(value);
    }

    /// Takes a new present without making a step.
    pub(super) fn amend(&mut self, value: T) {
        self.discarded.extend(self.present.replace(value));
    }

    pub(super) fn present(&self) -> Option<&T> {
        self.present.as_ref()
    }

    /// Moves one step, and gives the new present. The old one is kept only if we `can_return` to it.
    pub(super) fn travel(&mut self, direction: Direction, can_return: bool) -> Option<T> {
        let (ahead, behind) = match direction {
            Direction::Back => (&mut self.past, &mut self.future),
            Direction::Forward => (&mut self.future, &mut self.past),
        };
        let target = ahead.pop_back()?;
        behind.extend(self.present.take_if(|_| can_return));
        self.open_since = None;
        self.amend(target.clone());
        Some(target)
    }

    pub(super) fn has_step(&self, direction: Direction) -> bool {
        match direction {
            Direction::Back => !self.past.is_empty(),
            Direction::Forward => !self.future.is_empty(),
        }
    }

    pub(super) fn merge_within(&mut self, pause: Duration) {
        self.pause = pause;
    }

    pub(super) fn begin_group(&mut self) {
        self.end_step();
        self.groups += 1;
    }

    pub(super) fn end_group(&mut self) {
        self.groups -= 1;
        self.end_step();
    }

    pub(super) fn end_step(&mut self) {
        if self.groups == 0 {
            self.open_since = None;
        }
    }

    pub(super) fn clear(&mut self) {
        self.discarded.extend(self.past.drain(..));
        self.discarded.extend(self.future.drain(..));
        self.open_since = None;
    }

    pub(super) fn take_discarded(&mut self) -> Vec<T> {
        mem::take(&mut self.discarded)
    }
}
