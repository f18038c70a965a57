//! What a derived value remembers of its last computation.

use std::sync::Arc;

use super::{Input, Reading};
use crate::{
    derived::source::{Sample, Stamp},
    store::{View, sync::unique_number},
};

pub(super) struct Cached {
    pub result: Sample,
    /// The stamp and presence of each input, then of the followed source.
    inputs: Vec<(Stamp, bool)>,
    pub followed: Option<Arc<Input>>,
    /// A value that several others share is evaluated once for each reading.
    pub checked_in: u64,
    /// For each model, its id and the latest commit at which the result was seen to hold.
    commits: Vec<(u64, u64)>,
}

impl Cached {
    pub fn new(
        result: Sample,
        samples: &[Sample],
        followed: Option<Arc<Input>>,
        reading: &Reading,
    ) -> Self {
        let inputs = samples.iter().map(|input| (input.stamp, input.is_present));
        Self {
            result,
            inputs: inputs.collect(),
            followed,
            checked_in: reading.id,
            commits: reading.commits().collect(),
        }
    }

    pub fn fallback(view: View) -> Self {
        Self {
            result: Sample {
                view,
                is_present: true,
                stamp: Stamp::Derived(unique_number()),
            },
            inputs: Vec::new(),
            followed: None,
            checked_in: 0,
            commits: Vec::new(),
        }
    }

    /// Whether these, the first or all of the inputs, are as they were.
    pub fn has_inputs(&self, samples: &[Sample]) -> bool {
        let is_unchanged =
            |(now, (stamp, _)): (&Sample, &(Stamp, bool))| now.stamp.is_unchanged_since(*stamp);
        samples.len() <= self.inputs.len() && samples.iter().zip(&self.inputs).all(is_unchanged)
    }

    pub fn has_presence(&self, sample: &Sample) -> bool {
        self.inputs
            .first()
            .is_some_and(|(_, is_present)| *is_present == sample.is_present)
    }

    pub fn follows(&self, followed: Option<&Arc<Input>>) -> bool {
        self.followed.as_ref().map(Arc::as_ptr) == followed.map(Arc::as_ptr)
    }

    /// Notes that the result holds for `reading` too.
    pub fn confirm(&mut self, reading: &Reading) {
        self.checked_in = reading.id;
        if !reading.commits().eq(self.commits.iter().copied()) && !self.is_newer_than(reading) {
            self.commits.clear();
            self.commits.extend(reading.commits());
        }
    }

    /// Whether `reading` is behind on some model, and ahead on none.
    pub fn is_newer_than(&self, reading: &Reading) -> bool {
        let pairs = || {
            reading.commits().filter_map(|(store, theirs)| {
                let (_, ours) = self.commits.iter().find(|(known, _)| *known == store)?;
                Some((*ours, theirs))
            })
        };
        pairs().any(|(ours, theirs)| ours > theirs) && pairs().all(|(ours, theirs)| ours >= theirs)
    }
}
