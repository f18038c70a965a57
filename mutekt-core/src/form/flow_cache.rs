//! One flow for each field that a screen has asked about.

use std::collections::HashMap;
use std::sync::Mutex;

use crate::lock::lock;
use crate::{
    handles::{PlaceId, Readable, StateFlow, WeakFlow},
    reflect::value::StateValue,
};

/// A field with its type erased.
#[derive(Clone)]
pub(super) struct FieldRef {
    pub id: PlaceId,
    pub presence: StateFlow<bool>,
}

impl FieldRef {
    pub fn of(field: &impl Readable) -> Self {
        Self {
            id: field.place_id(),
            presence: field.presence(),
        }
    }
}

impl PartialEq for FieldRef {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

/// Gives an immediate-mode screen the same flow in each frame, so that it stays subscribed.
///
/// It keeps no flow alive, and so no place: a flow that nobody holds is as good as a new one.
pub(super) struct FlowCache<T>(Mutex<HashMap<usize, WeakFlow<T>>>);

impl<T: StateValue> FlowCache<T> {
    pub fn new() -> Self {
        Self(Mutex::default())
    }

    /// The flow that `make` gives must hold `place`, so that no other place gets its address.
    pub fn get(&self, place: &PlaceId, make: impl FnOnce() -> StateFlow<T>) -> StateFlow<T> {
        let known = |flows: &HashMap<_, WeakFlow<T>>| flows.get(&place.address())?.upgrade();
        if let Some(flow) = known(&lock(&self.0)) {
            return flow;
        }
        let made = make();
        let mut flows = lock(&self.0);
        if let Some(flow) = known(&flows) {
            return flow;
        }
        if flows.len() == flows.capacity() {
            flows.retain(|_, flow| flow.is_alive());
        }
        flows.insert(place.address(), made.downgrade());
        made
    }
}
