//! Notes what the function of a `computed` reads.

use std::sync::Arc;

use super::{
    Reading,
    cached::Inputs,
    evaluate::evaluate,
    input::{Chosen, Input},
    source::{Sample, Source},
};
use crate::store::View;

pub struct Tracker<'a> {
    reading: &'a mut Reading,
    /// What the last run read. An input that is read in the same position is used again.
    earlier: &'a [Arc<Input>],
    /// Of the first of those, up to the one that was found to have changed.
    checked: &'a [Sample],
    inputs: Vec<Arc<Input>>,
    samples: Vec<Sample>,
    must_start_again: bool,
}

impl<'a> Tracker<'a> {
    pub(super) fn new(reading: &'a mut Reading, checked: Inputs<'a>) -> Self {
        let earlier = checked.chosen.map_or(&[][..], |chosen| chosen);
        Self {
            reading,
            earlier,
            checked: checked.samples,
            inputs: Vec::with_capacity(earlier.len()),
            samples: Vec::with_capacity(earlier.len()),
            must_start_again: false,
        }
    }

    pub fn read(&mut self, source: &Source) -> View {
        if !self.must_start_again
            && let Some(sample) = self.add_input(source)
        {
            let view = sample.view.clone();
            self.samples.push(sample);
            return view;
        }
        // The function cannot be stopped, so it goes on with current values. Its result is not used.
        self.must_start_again = true;
        source.view()
    }

    /// `None` if the reading must start again.
    fn add_input(&mut self, source: &Source) -> Option<Sample> {
        let position = self.inputs.len();
        match self.earlier.get(position).filter(|it| it.is_of(source)) {
            Some(input) => {
                self.inputs.push(input.clone());
                if let Some(sample) = self.checked.get(position) {
                    return Some(sample.clone());
                }
            }
            None => self.inputs.push(Arc::new(Input::new(source.clone()))),
        }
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
