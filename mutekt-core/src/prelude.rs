//! Everything that a view-model needs: `use mutekt_core::prelude::*;`.

pub use crate::{
    Binding, Collection, Keyed, Kind, Lagged, List, Mutable, MutableModel, PlaceId, Readable,
    Snapshot, StateFlow, StateValue, Subscription, WaitError, Writable, WriteError, combine,
};
