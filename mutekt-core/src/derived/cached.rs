//! What a derived value remembers of its last computation.

use std::sync::Arc;

use super::{
    Reading,
    input::{Chosen, Input},
    source::{Sample, Stamp},
};
use crate::store::{Store, View};

pub(super) struct Cached {
    pub result: Sample,
    /// The stamp of each fixed input, then of each chosen one.
    pub stamps: Vec<Stamp>,
    pub inputs_were_present: bool,
    pub chosen: Option<Chosen>,
    pub last_read: Option<LastRead>,
    /// How often the result, or its presence, has changed.
    pub revision: u64,
}

/// A read of the value itself that found the cached result.
pub(super) struct LastRead {
    /// Every model under the value, and the commit that was read.
    commits: Vec<(Arc<Store>, u64)>,
    is_present: bool,
}

/// The inputs of one computation.
#[derive(Clone, Copy)]
pub(super) struct Inputs<'a> {
    /// Of each fixed input, then of each chosen one.
    pub samples: &'a [Sample],
    pub chosen: Option<&'a Chosen>,
}

/// How the inputs of a computation stand to those of the cached one. The first that differs decides.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Age {
    Same,
    Older,
    Newer,
    /// From equal inputs, the function chose another source.
    OtherChoice,
}

impl Inputs<'_> {
    pub fn are_present(&self) -> bool {
        self.samples.iter().all(|sample| sample.is_present)
    }
}

impl Cached {
    pub fn fallback(view: View) -> Self {
        Self {
            result: Sample {
                view,
                is_present: true,
                stamp: Stamp::of_new_result(),
            },
            stamps: Vec::new(),
            inputs_were_present: true,
            chosen: None,
            last_read: None,
            revision: 0,
        }
    }

    pub fn age_of(&self, inputs: Inputs) -> Age {
        let (ours, theirs) = (list(self.chosen.as_ref()), list(inputs.chosen));
        let fixed = self.stamps.len() - ours.len();
        for (index, (sample, stamp)) in inputs.samples.iter().zip(&self.stamps).enumerate() {
            if index >= fixed && !ours[index - fixed].is_of(&theirs[index - fixed].source) {
                return Age::OtherChoice;
            }
            if !sample.stamp.is_unchanged_since(*stamp) {
                let is_older = sample.stamp.is_older_than(*stamp);
                return if is_older { Age::Older } else { Age::Newer };
            }
        }
        // A `computed` that has yet to run has no list of inputs, which is not an empty list.
        let is_whole = inputs.samples.len() == self.stamps.len()
            && inputs.chosen.is_some() == self.chosen.is_some();
        if is_whole { Age::Same } else { Age::Newer }
    }

    /// The result, if no model has had a commit since the last read.
    pub fn current(&self) -> Option<Sample> {
        let read = self.last_read.as_ref()?;
        let is_latest = |(store, commit): &(Arc<Store>, u64)| store.last_commit() == *commit;
        read.commits.iter().all(is_latest).then(|| Sample {
            is_present: read.is_present,
            ..self.result.clone()
        })
    }

    /// Notes that `reading` found `sample`. Returns what that replaced, to drop with no lock held.
    pub fn note_commits(&mut self, sample: &Sample, reading: &Reading) -> Option<LastRead> {
        if !sample.stamp.is_unchanged_since(self.result.stamp) {
            return None;
        }
        self.last_read.replace(LastRead {
            commits: reading.commits().collect(),
            is_present: sample.is_present,
        })
    }
}

fn list(chosen: Option<&Chosen>) -> &[Arc<Input>] {
    chosen.map_or(&[], |chosen| chosen)
}
