//! Turns one model's commits into records, on the writer's thread.
//!
//! A record is the difference that a commit made. The past is found by taking records back from the
//! present, so none may be missing: the first commit of a pause leaves an *anchor*, a whole copy.

use std::{
    panic::Location,
    sync::{
        Arc, OnceLock,
        atomic::{AtomicU64, Ordering},
    },
    time::Duration,
};

use super::{
    ChangedPlace,
    log::{Log, is_pause},
};
use crate::{
    reflect::{
        diff::{Change as Difference, Comparison, Writer},
        value::AnyValue,
    },
    store::{
        Change, Node, Version,
        tap::{Note, Tap},
    },
};

pub(super) struct Recorder {
    pub log: Arc<Log>,
    pub model: u64,
    pub name: Arc<str>,
    /// The inspected place. It cannot go, and no projection leads to it.
    pub root: Arc<Node>,
    /// False if the place is a copy, which only we write.
    pub knows_callers: bool,
    /// The last pause that has an anchor. The tree lock orders its uses.
    pub anchored_in: AtomicU64,
}

pub(super) struct Record {
    pub model: u64,
    pub name: Arc<str>,
    pub root_depth: u32,
    /// Models that are parts of one share it, and so each may have a record of one commit.
    pub store: u64,
    /// The store's own number for the commit.
    pub commit: u64,
    pub period: u64,
    pub time: Duration,
    pub caller: Option<&'static Location<'static>>,
    pub edits: Vec<(Arc<Node>, Difference)>,
    /// Dropping it runs none of the user's code.
    pub is_inert: bool,
    /// Put into words when it is first shown, which most never are.
    pub places: OnceLock<Vec<ChangedPlace>>,
}

impl Recorder {
    fn edit_of(&self, change: &Change, model: &dyn AnyValue) -> Option<(Arc<Node>, Difference)> {
        let (node, after) = match change.node {
            inside if self.root.contains(inside) => (inside, change.draft.value()),
            around if around.contains(&self.root) => {
                let after = self.root.get_from(around.depth, change.draft.value())?;
                (&self.root, after)
            }
            _ => return None,
        };
        let difference = Comparison::EVERYTHING.between(node.shape(), node.get(model)?, after)?;
        Some((node.clone(), difference))
    }

    fn anchor(&self, model: &dyn AnyValue) -> (Arc<Node>, Difference) {
        let before = self.root.get_present(model).duplicate();
        let after = before.clone();
        (self.root.clone(), Difference::Whole { before, after })
    }
}

impl Tap for Recorder {
    fn prepare(
        &self,
        changes: &[Change],
        base: &Version,
        caller: &'static Location<'static>,
    ) -> Option<Note> {
        let (period, model) = (self.log.period(), base.root.model());
        let mut edits = Vec::new();
        if !is_pause(period) {
            edits.reserve_exact(changes.len());
            edits.extend(changes.iter().filter_map(|it| self.edit_of(it, model)));
        } else if self.anchored_in.load(Ordering::Relaxed) != period {
            edits.push(self.anchor(model));
        }
        if edits.is_empty() {
            return None;
        }
        let is_inert = |it: &Change| it.draft.value().is_inert() && !it.node.runs_user_code;
        Some(Arc::new(Record {
            model: self.model,
            name: self.name.clone(),
            root_depth: self.root.depth,
            store: base.store,
            commit: base.commit + 1,
            period,
            time: self.log.elapsed(),
            caller: self.knows_callers.then_some(caller),
            edits,
            is_inert: !is_pause(period) && changes.iter().all(is_inert),
            places: OnceLock::new(),
        }))
    }

    fn deliver(&self, note: Option<Note>) {
        let record = note.and_then(|note| note.downcast::<Record>().ok());
        if let Some(anchor) = record.as_ref().filter(|it| is_pause(it.period)) {
            self.anchored_in.store(anchor.period, Ordering::Relaxed);
        }
        self.log.push(record);
    }
}

impl Record {
    /// Writes what the commit replaced into a value of the inspected place.
    pub fn undo_in(&self, value: &mut dyn AnyValue) {
        for (node, difference) in &self.edits {
            if let Some(place) = node.get_mut_from(self.root_depth, value) {
                let mut inverse = difference.clone();
                inverse.invert();
                Writer::overwriting().write(node.shape(), &mut inverse, place);
            }
        }
    }
}
