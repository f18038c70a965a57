//! Notes what the function of a `computed` reads.

use std::sync::Arc;

use super::{
    Reading,
    evaluate::evaluate,
    input::{Chosen, Input},
    source::{Sample, Source},
};
use crate::store::View;

pub struct Tracker<'a> {
    reading: &'a mut Reading,
    /// What the last run read. An input that is read in the same position is used again.
    earlier: Option<&'a Chosen>,
    inputs: Vec<Arc<Input>>,
    samples: Vec<Sample>,
    must_start_again: bool,
}

impl<'a> Tracker<'a> {
    pub(super) fn new(reading: &'a mut Reading, earlier: Option<&'a Chosen>) -> Self {
        let expected = earlier.map_or(0, |earlier| earlier.len());
        Self {
            reading,
            earlier,
            inputs: Vec::with_capacity(expected),
            samples: Vec::with_capacity(expected),
            must_start_again: false,
        }
    }

    pub fn read(&mut self, source: &Source) -> View {
        if !self.must_start_again {
            self.add_input(source);
            if let Some(sample) = self.sample(source) {
                let view = sample.view.clone();
                self.samples.push(sample);
                return view;
            }
        }
        // The function cannot be stopped, so it goes on with current values. Its result is not used.
        self.must_start_again = true;
        source.view()
    }

    fn add_input(&mut self, source: &Source) {
        let earlier = self.earlier.and_then(|all| all.get(self.inputs.len()));
        self.inputs.push(match earlier {
            Some(input) if input.is_of(source) => input.clone(),
            _ => Arc::new(Input::new(source.clone())),
        });
    }

    fn sample(&mut self, source: &Source) -> Option<Sample> {
        match source {
            Source::Place(place) => self.reading.sample_place(place),
            Source::Derived(derived) => self.reading.result_or_begin(derived).or_else(|| {
                let result = evaluate(derived, self.reading)?;
                self.reading.finish(derived, &result);
                Some(result)
            }),
        }
    }

    /// `None` if the reading must start again.
    pub(super) fn finish(self) -> Option<(Vec<Sample>, Chosen)> {
        if self.must_start_again {
            return None;
        }
        assert!(
            self.inputs.len() == self.samples.len(),
            "a `computed` caught the panic of a value that it read: make that value a `Result`"
        );
        Some((self.samples, self.inputs.into()))
    }
}
