//! Takes back what the prefixes of a bad text wrote.

use std::sync::Arc;

use super::{
    open_edit::OpenEdit,
    target::{Target, Value},
};
use crate::{derived::source::Source, store::origin::rolling_back};

/// The field as an edit last saw it.
#[derive(Clone)]
pub(super) struct Seen {
    pub value: Value,
    /// Someone who stores the very value that a prefix left means it, though nobody is woken.
    pub writes: u64,
    writes_around: u64,
}

impl Seen {
    pub fn now(target: &dyn Target, edit: &OpenEdit) -> Self {
        Self {
            writes: own_writes(target),
            writes_around: writes_around(edit),
            value: target.current(),
        }
    }
}

pub(super) struct Rollback {
    pub target: Arc<dyn Target>,
    pub before: Value,
    pub seen: Seen,
}

impl Rollback {
    /// Writes the value from before the edit, unless someone else has written the field since.
    pub fn run(self) {
        if self.target.answers_later() {
            // The prefixes may still be on their way.
            rolling_back(|| self.target.set(&self.before));
        } else if own_writes(&*self.target) == self.seen.writes {
            rolling_back(|| self.target.replace(&self.seen.value, &self.before));
        }
    }

    /// A program that loads a whole record and then discards the typing means every field of it.
    pub fn run_unless_anything_around_was_written(self, edit: &OpenEdit) {
        if writes_around(edit) == self.seen.writes_around {
            self.run();
        }
    }
}

/// A derived value's inputs may be written for other reasons, so only its value can tell.
pub(super) fn own_writes(target: &dyn Target) -> u64 {
    match target.source() {
        Source::Place(place) => place.node.writes(),
        Source::Derived(_) => 0,
    }
}

fn writes_around(edit: &OpenEdit) -> u64 {
    let nodes = edit
        .fields
        .iter()
        .flat_map(|field| field.place.node.ancestry());
    nodes.map(|node| node.writes()).sum()
}
