//! The clean value, and what differs from it.

use super::Form;
use super::flow_cache::FlowCache;
use super::problem::{Held, unchanged};
use super::validation::{Validation, findings_of};
use crate::{
    handles::{Mutable, PlaceId, Readable, StateFlow, Writable, combine},
    reflect::value::StateValue,
};

pub(super) struct CleanValue<T: StateValue> {
    value: Mutable<Held<T>>,
    is_model_dirty: StateFlow<bool>,
    is_field_dirty: FlowCache<bool>,
}

impl<T: StateValue> CleanValue<T> {
    pub fn new(model: &Mutable<T>, validation: &Validation) -> Self {
        let clean = Mutable::from_value(Held::new(model.get()));
        let (flow, unparsed) = (
            model.as_state_flow(),
            has_unparsed_text(validation, model.place_id()),
        );
        Self {
            is_model_dirty: combine(
                (model, &clean, &unparsed),
                move |(now, clean, &unparsed)| unparsed || !unchanged(&flow, now, clean),
            ),
            value: clean,
            is_field_dirty: FlowCache::new(),
        }
    }
}

fn has_unparsed_text(validation: &Validation, within: PlaceId) -> StateFlow<bool> {
    findings_of(&validation.unparsed).map(move |problems| {
        problems
            .iter()
            .any(|problem| within.contains(&problem.place))
    })
}

impl<T: StateValue> Form<T> {
    /// Whether the model differs from its clean value, or a box holds text that does not parse.
    ///
    /// Typing the old value back in makes the form clean again.
    pub fn is_dirty(&self) -> StateFlow<bool> {
        self.0.clean.is_model_dirty.clone()
    }

    /// Like [`is_dirty`](Self::is_dirty), for one field. Every field of a new row is dirty.
    pub fn is_field_dirty(&self, field: &impl Readable) -> StateFlow<bool> {
        let make = || {
            let (model, field) = (self.model().as_state_flow(), field.to_state_flow());
            let unparsed = has_unparsed_text(&self.0.validation, field.place_id());
            let inputs = (self.model(), &self.0.clean.value, &unparsed);
            combine(inputs, move |(now, clean, &unparsed)| {
                let in_clean = crate::handles::value_in(&model, clean, &field);
                match (crate::handles::value_in(&model, now, &field), in_clean) {
                    (Some(now), Some(clean)) => unparsed || !unchanged(&field, now, clean),
                    (now, clean) => now.is_some() != clean.is_some(),
                }
            })
        };
        self.0.clean.is_field_dirty.get(&field.place_id(), make)
    }

    /// Puts the clean value back, and forgets touches, submits, servers' errors and half-typed text.
    pub fn reset(&self) {
        // Errors are hidden first, so that none shows for the clean value on the way.
        self.0.validation.touches.clear();
        self.clear_errors();
        self.model().set(T::clone(&self.0.clean.value.get()));
        self.model().discard_typing();
    }

    /// Makes the present value the clean one.
    pub fn mark_clean(&self) {
        self.mark_clean_as(self.model().get());
    }

    /// Makes `value` the clean one, and leaves the model alone.
    ///
    /// After a save, pass what was saved: an edit made while it ran then still counts as dirty.
    pub fn mark_clean_as(&self, value: T) {
        self.0.clean.value.set(Held::new(value));
    }
}
