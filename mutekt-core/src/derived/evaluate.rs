//! Computes a derived value, or finds that the last result still holds.

use std::sync::Arc;

use super::{Cached, Derived, Input, Reading, Rule};
use crate::{
    derived::source::{Sample, Stamp},
    reflect::value::AnyValue,
    store::{View, deferred, sync::unique_number},
};

impl Derived {
    /// `None` if the reading must start again.
    ///
    /// A chain of derived values recurses through here, so all else is kept out of its stack frame.
    pub(super) fn evaluate(&self, reading: &mut Reading) -> Option<Sample> {
        if let known @ Some(_) = self.result_in(reading) {
            return known;
        }
        let mut samples = Vec::with_capacity(self.inputs.len());
        for input in &self.inputs {
            samples.push(reading.sample(&input.source)?);
        }
        self.evaluate_from(samples, reading)
    }

    #[inline(never)]
    fn result_in(&self, reading: &Reading) -> Option<Sample> {
        match &*self.cached.lock() {
            Some(cached) if cached.checked_in == reading.id => Some(cached.result.clone()),
            _ => {
                let outdated = reading.outdated.iter().find(|(id, _)| *id == self.id);
                outdated.map(|(_, result)| result.clone())
            }
        }
    }

    #[inline(never)]
    fn evaluate_from(&self, mut samples: Vec<Sample>, reading: &mut Reading) -> Option<Sample> {
        let followed = self.choose_followed(&samples);
        if let Some(followed) = &followed {
            samples.push(reading.sample(&followed.source)?);
        }

        let previous = match &mut *self.cached.lock() {
            Some(cached) if self.still_holds(cached, &samples, followed.as_ref()) => {
                return Some(self.reuse(cached, &samples, reading));
            }
            cached => cached.as_ref().map(|cached| cached.result.clone()),
        };
        let result = self.compute_result(&samples, previous)?;
        let fresh = Cached::new(result, &samples, followed, reading);
        self.keep(fresh, &samples, reading)
            .or_else(|| self.evaluate(reading))
    }

    /// Another thread may have computed meanwhile. For the same inputs the first result stands, so
    /// that all readers agree, and an older result never replaces a newer one.
    ///
    /// `None` if that thread has chosen which flow a `flat_map` follows, which is yet to be read.
    fn keep(&self, fresh: Cached, samples: &[Sample], reading: &mut Reading) -> Option<Sample> {
        let followed = fresh.followed.as_ref();
        let mut slot = self.cached.lock();
        let (result, unused) = match &mut *slot {
            Some(cached) if self.still_holds(cached, samples, followed) => {
                (Some(self.reuse(cached, samples, reading)), Some(fresh))
            }
            Some(cached) if !cached.follows(followed) && cached.has_inputs(&samples[..1]) => {
                (None, Some(fresh))
            }
            Some(cached) if cached.is_newer_than(reading) => {
                reading.outdated.push((self.id, fresh.result.clone()));
                (Some(fresh.result.clone()), Some(fresh))
            }
            slot => (Some(fresh.result.clone()), slot.replace(fresh)),
        };
        drop(slot);
        deferred::release(unused);
        result
    }

    fn reuse(&self, cached: &mut Cached, samples: &[Sample], reading: &Reading) -> Sample {
        cached.confirm(reading);
        if matches!(self.rule, Rule::Compute(_) | Rule::Follow(_)) {
            cached.result.is_present = are_present(samples);
        }
        cached.result.clone()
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
            Rule::Compute(_) | Rule::Follow(_) => {
                cached.follows(followed) && cached.has_inputs(samples)
            }
            Rule::Part(_) => cached.has_inputs(samples) && cached.has_presence(&samples[0]),
            Rule::Presence => cached.has_presence(&samples[0]),
        }
    }

    fn compute_result(&self, samples: &[Sample], previous: Option<Sample>) -> Option<Sample> {
        let inputs_are_present = are_present(samples);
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

fn are_present(samples: &[Sample]) -> bool {
    samples.iter().all(|sample| sample.is_present)
}
