//! One flow for each field that a screen has asked about.

use std::collections::HashMap;
use std::sync::Mutex;

use crate::lock::lock;
use crate::{
    handles::{PlaceId, Readable, StateFlow},
    reflect::value::StateValue,
};

/// A field with its type erased.
#[derive(Clone)]
pub(super) struct Spot {
    pub id: PlaceId,
    pub presence: StateFlow<bool>,
}

impl Spot {
    pub fn of(field: &impl Readable) -> Self {
        Self {
            id: field.place_id(),
            presence: field.presence(),
        }
    }
}

impl PartialEq for Spot {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

type Entry<T> = (StateFlow<T>, StateFlow<bool>);

/// Gives an immediate-mode screen the same flow in each frame, so that it stays subscribed.
pub(super) struct FlowCache<T: StateValue>(Mutex<HashMap<PlaceId, Entry<T>>>);

impl<T: StateValue> FlowCache<T> {
    pub fn new() -> Self {
        Self(Mutex::default())
    }

    pub fn get(
        &self,
        place: &PlaceId,
        presence: impl FnOnce() -> StateFlow<bool>,
        make: impl FnOnce() -> StateFlow<T>,
    ) -> StateFlow<T> {
        if let Some((flow, _)) = lock(&self.0).get(place) {
            return flow.clone();
        }
        let made = (make(), presence());
        let mut flows = lock(&self.0);
        flows.entry(place.clone()).or_insert(made).0.clone()
    }

    pub fn forget_gone(&self) {
        // Reading a presence can run the user's code, so the lock is not held for it.
        let fields: Vec<_> = lock(&self.0)
            .iter()
            .map(|(place, (_, presence))| (place.clone(), presence.clone()))
            .collect();
        for (place, _) in fields.iter().filter(|(_, presence)| !presence.get()) {
            let _dropped_unlocked = lock(&self.0).remove(place);
        }
    }
}
