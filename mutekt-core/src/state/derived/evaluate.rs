//! Computes a derived value, or finds that the last result still holds.

use std::sync::Arc;

use super::{Derived, Input, Reading, Rule};
use crate::{
    model::value::AnyValue,
    state::{
        deferred,
        source::{Sample, Stamp},
        store::View,
        sync::unique_number,
    },
};

pub struct Cached {
    result: Sample,
    /// The stamp and presence of each input, then of the followed source.
    inputs: Vec<(Stamp, bool)>,
    followed: Option<Arc<Input>>,
    /// A value that several others share is evaluated once for each reading.
    checked_in: u64,
}

impl Cached {
    pub fn fallback(view: View) -> Self {
        let stamp = Stamp::Derived(unique_number());
        Self {
            result: Sample {
                view,
                is_present: true,
                stamp,
            },
            inputs: Vec::new(),
            followed: None,
            checked_in: 0,
        }
    }

    /// Whether these, the first or all of the inputs, are as they were.
    fn has_inputs(&self, samples: &[Sample]) -> bool {
        let is_unchanged =
            |(now, (stamp, _)): (&Sample, &(Stamp, bool))| now.stamp.is_unchanged_since(*stamp);
        samples.len() <= self.inputs.len() && samples.iter().zip(&self.inputs).all(is_unchanged)
    }

    fn has_presence(&self, sample: &Sample) -> bool {
        self.inputs
            .first()
            .is_some_and(|(_, is_present)| *is_present == sample.is_present)
    }
}

impl Derived {
    /// `None` if the reading must start again.
    pub(super) fn evaluate(&self, reading: &mut Reading) -> Option<Sample> {
        if let Some(cached) = &*self.cached.lock()
            && cached.checked_in == reading.id
        {
            return Some(cached.result.clone());
        }

        let mut samples = Vec::with_capacity(self.inputs.len());
        for input in &self.inputs {
            samples.push(reading.sample(&input.source)?);
        }
        let followed = self.choose_followed(&samples);
        if let Some(followed) = &followed {
            samples.push(reading.sample(&followed.source)?);
        }
        let inputs_are_present = samples.iter().all(|sample| sample.is_present);

        let previous = match &mut *self.cached.lock() {
            Some(cached) if self.still_holds(cached, &samples, followed.as_ref()) => {
                cached.checked_in = reading.id;
                if matches!(self.rule, Rule::Compute(_) | Rule::Follow(_)) {
                    cached.result.is_present = inputs_are_present;
                }
                return Some(cached.result.clone());
            }
            cached => cached.as_ref().map(|cached| cached.result.clone()),
        };

        let result = self.compute_result(&samples, inputs_are_present, previous)?;
        let replaced = self.cached.lock().replace(Cached {
            result: result.clone(),
            inputs: samples
                .iter()
                .map(|sample| (sample.stamp, sample.is_present))
                .collect(),
            followed,
            checked_in: reading.id,
        });
        deferred::release(replaced);
        Some(result)
    }

    fn choose_followed(&self, samples: &[Sample]) -> Option<Arc<Input>> {
        let Rule::Follow(choose) = &self.rule else {
            return None;
        };
        let known = match &*self.cached.lock() {
            Some(cached) if cached.has_inputs(samples) => cached.followed.clone(),
            _ => None,
        };
        Some(known.unwrap_or_else(|| Arc::new(Input::new(choose(samples[0].view.get())))))
    }

    fn still_holds(
        &self,
        cached: &Cached,
        samples: &[Sample],
        followed: Option<&Arc<Input>>,
    ) -> bool {
        match self.rule {
            Rule::Compute(_) => cached.has_inputs(samples),
            Rule::Follow(_) => {
                cached.followed.as_ref().map(Arc::as_ptr) == followed.map(Arc::as_ptr)
                    && cached.has_inputs(samples)
            }
            Rule::Part(_) => cached.has_inputs(samples) && cached.has_presence(&samples[0]),
            Rule::Presence => cached.has_presence(&samples[0]),
        }
    }

    fn compute_result(
        &self,
        samples: &[Sample],
        inputs_are_present: bool,
        previous: Option<Sample>,
    ) -> Option<Sample> {
        let (view, is_present) = match &self.rule {
            Rule::Compute(compute) => (self.view_of(compute(samples)), inputs_are_present),
            Rule::Follow(_) => (samples.last()?.view.clone().detach(), inputs_are_present),
            Rule::Presence => (self.view_of(Arc::new(inputs_are_present)), true),
            Rule::Part(step) => match step.get(samples[0].view.get()) {
                Some(part) => (self.view_of(part.duplicate()), inputs_are_present),
                None => {
                    return Some(Sample {
                        is_present: false,
                        ..previous?
                    });
                }
            },
        };
        let stamp = match previous {
            Some(previous) if (self.shape.same)(previous.view.get(), view.get()) => previous.stamp,
            _ => Stamp::Derived(unique_number()),
        };
        Some(Sample {
            view,
            is_present,
            stamp,
        })
    }

    pub(super) fn view_of(&self, value: Arc<dyn AnyValue>) -> View {
        View::whole(value, self.shape, self.is_secret)
    }
}
