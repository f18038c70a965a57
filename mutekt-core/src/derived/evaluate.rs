//! Walks the inputs of a derived value, deepest first, on a stack of its own.

use std::{mem, sync::Arc};

use super::{
    Derived, Reading,
    cached::Inputs,
    input::{Chosen, Input},
    rule::{Outcome, Rule},
    source::{Sample, Source, Stamp},
};

/// `None` if the reading must start again.
pub(super) fn evaluate(root: &Arc<Derived>, reading: &mut Reading) -> Option<Sample> {
    let mut samples = Vec::with_capacity(root.inputs.len());
    let mut parents = Vec::new();
    let mut visit = Visit::new(root.clone(), 0);
    loop {
        let sample = match visit.next_input(&samples[visit.start..]) {
            Some(Source::Place(place)) => reading.sample_place(place)?,
            Some(Source::Derived(input)) => match reading.result_or_begin(input) {
                Some(known) => known,
                None => {
                    let child = Visit::new(input.clone(), samples.len());
                    parents.push(mem::replace(&mut visit, child));
                    continue;
                }
            },
            None => {
                let inputs = Inputs {
                    samples: &samples[visit.start..],
                    chosen: visit.chosen.as_ref(),
                };
                let outcome = visit.derived.result_from(inputs, reading)?;
                samples.truncate(visit.start);
                let Outcome::Value(result) = outcome else {
                    visit = Visit::new(visit.derived, visit.start);
                    continue;
                };
                let Some(parent) = parents.pop() else {
                    return Some(result);
                };
                reading.finish(&mem::replace(&mut visit, parent).derived, &result);
                result
            }
        };
        samples.push(sample);
    }
}

/// A derived value whose inputs are being sampled.
struct Visit {
    derived: Arc<Derived>,
    /// Where its samples begin on the stack of them.
    start: usize,
    chosen: Option<Chosen>,
    /// For a `computed`, the stamp that each of `chosen` had.
    stamps: Vec<Stamp>,
}

impl Visit {
    fn new(derived: Arc<Derived>, start: usize) -> Self {
        let (mut chosen, mut stamps) = (None, Vec::new());
        if let Rule::Track(_) = derived.rule
            && let Some(cached) = &*derived.cached.lock()
        {
            (chosen, stamps) = (cached.chosen.clone(), cached.stamps.clone());
        }
        Self {
            derived,
            start,
            chosen,
            stamps,
        }
    }

    /// What to sample after `samples`. `None` once the rule has all that it needs.
    fn next_input(&mut self, samples: &[Sample]) -> Option<&Source> {
        match (&self.derived.rule, samples) {
            (Rule::Follow(choose), [selector]) => {
                let known = match &*self.derived.cached.lock() {
                    Some(cached) if selector.stamp.is_unchanged_since(cached.stamps[0]) => {
                        cached.chosen.clone()
                    }
                    _ => None,
                };
                let choose = || [Arc::new(Input::new(choose(selector.view.get())))].into();
                self.chosen = Some(known.unwrap_or_else(choose));
            }
            // After a change, the function may no longer read the rest, nor be safe to.
            (Rule::Track(_), [earlier @ .., last])
                if !last.stamp.is_unchanged_since(self.stamps[earlier.len()]) =>
            {
                return None;
            }
            _ => {}
        }
        let fixed = &self.derived.inputs;
        let input = match fixed.get(samples.len()) {
            Some(input) => input,
            None => self.chosen.as_ref()?.get(samples.len() - fixed.len())?,
        };
        Some(&input.source)
    }
}
