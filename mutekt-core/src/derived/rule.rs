//! Computes a derived value from the samples of its inputs, or finds that the last result holds.

use std::{mem, sync::Arc};

use super::{
    Derived, Reading, Tracker,
    cached::{Age, Cached, Inputs},
    source::{Sample, Source, Stamp},
};
use crate::{
    reflect::value::AnyValue,
    store::{Step, View, deferred},
};

pub(super) type Compute = dyn Fn(&[Sample]) -> Arc<dyn AnyValue> + Send + Sync;
pub(super) type Choose = dyn Fn(&dyn AnyValue) -> Source + Send + Sync;
pub(super) type Track = dyn Fn(&mut Tracker) -> Arc<dyn AnyValue> + Send + Sync;

pub(super) enum Rule {
    /// `map` and `combine`.
    Compute(Box<Compute>),
    /// `flat_map`: the value of the source that the function chooses.
    Follow(Box<Choose>),
    /// `computed`: the function reads its inputs as it runs.
    Track(Box<Track>),
    /// A field or row of another derived value.
    Part(Step),
    Presence,
}

pub(super) enum Outcome {
    Value(Sample),
    /// Another thread has chosen which flow a `flat_map` follows, and that is yet to be sampled.
    SampleAgain,
}

impl Rule {
    pub fn chooses_inputs(&self) -> bool {
        matches!(self, Self::Follow(_) | Self::Track(_))
    }
}

impl Derived {
    /// `None` if the reading must start again.
    pub(super) fn result_from(&self, inputs: Inputs, reading: &mut Reading) -> Option<Outcome> {
        let previous = match &mut *self.cached.lock() {
            Some(cached) if self.still_holds(cached, inputs, cached.age_of(inputs)) => {
                return Some(Outcome::Value(self.reuse(cached, inputs)));
            }
            cached => cached.as_ref().map(|cached| cached.result.clone()),
        };
        let (samples, are_present) = (inputs.samples, inputs.are_present());
        let (view, is_present) = match &self.rule {
            Rule::Compute(compute) => (self.view_of(compute(samples)), are_present),
            Rule::Follow(_) => (samples.last()?.view.clone().detach(), are_present),
            Rule::Presence => (self.view_of(Arc::new(are_present)), true),
            Rule::Part(step) => match step.get(samples[0].view.get()) {
                Some(part) => (self.view_of(part.duplicate()), are_present),
                None => (previous.as_ref()?.view.clone(), false),
            },
            Rule::Track(compute) => {
                let mut tracker = Tracker::new(reading, inputs);
                let view = self.view_of(compute(&mut tracker));
                let (samples, chosen) = tracker.finish()?;
                let inputs = Inputs {
                    samples: &samples,
                    chosen: Some(&chosen),
                };
                return Some(self.keep(view, inputs.are_present(), inputs, previous));
            }
        };
        Some(self.keep(view, is_present, inputs, previous))
    }

    fn still_holds(&self, cached: &Cached, inputs: Inputs, age: Age) -> bool {
        let is_as_present = || cached.inputs_were_present == inputs.are_present();
        match self.rule {
            Rule::Presence => is_as_present(),
            Rule::Part(_) => is_as_present() && age == Age::Same,
            _ => age == Age::Same,
        }
    }

    /// An input that goes keeps its value, so the result needs only its presence set.
    fn reuse(&self, cached: &mut Cached, inputs: Inputs) -> Sample {
        if !matches!(self.rule, Rule::Presence | Rule::Part(_)) {
            let is_present = inputs.are_present();
            cached.revision += u64::from(cached.result.is_present != is_present);
            cached.result.is_present = is_present;
        }
        cached.result.clone()
    }

    /// Another thread may have computed meanwhile. For the same inputs the first result stands, so
    /// that all readers agree, and an older result never replaces a newer one.
    fn keep(
        &self,
        view: View,
        is_present: bool,
        inputs: Inputs,
        previous: Option<Sample>,
    ) -> Outcome {
        let is_same = |previous: &&Sample| {
            let (old, new) = (previous.view.get(), view.get());
            std::ptr::addr_eq(old, new) || self.shape.same(old, new)
        };
        let stamp = previous.as_ref().filter(is_same).map(|it| it.stamp);
        let mut result = Sample {
            view,
            is_present,
            stamp: stamp.unwrap_or(Stamp::OUTDATED),
        };

        let mut slot = self.cached.lock();
        let mut stamps = Vec::new();
        if let Some(cached) = &mut *slot {
            let standing = match cached.age_of(inputs) {
                age if self.still_holds(cached, inputs, age) => {
                    Some(Outcome::Value(self.reuse(cached, inputs)))
                }
                Age::OtherChoice if matches!(self.rule, Rule::Follow(_)) => {
                    Some(Outcome::SampleAgain)
                }
                Age::Older => Some(Outcome::Value(result.clone())),
                _ => None,
            };
            if let Some(outcome) = standing {
                drop(slot);
                deferred::release((result, previous, inputs.chosen.cloned()));
                return outcome;
            }
            stamps = mem::take(&mut cached.stamps);
        }

        // Drawn under the lock, so that the stamps of one value only ever grow.
        let is_latest = |cached: &Cached| result.stamp.is_unchanged_since(cached.result.stamp);
        let is_new = !slot.as_ref().is_some_and(is_latest);
        if is_new {
            result.stamp = Stamp::of_new_result();
        }
        let revision = slot.as_ref().map_or(1, |cached| {
            cached.revision + u64::from(is_new || cached.result.is_present != is_present)
        });
        stamps.clear();
        stamps.extend(inputs.samples.iter().map(|sample| sample.stamp));
        let replaced = slot.replace(Cached {
            result: result.clone(),
            stamps,
            inputs_were_present: inputs.are_present(),
            chosen: inputs.chosen.cloned(),
            last_read: None,
            revision,
        });
        drop(slot);
        deferred::release((replaced, previous));
        Outcome::Value(result)
    }
}
