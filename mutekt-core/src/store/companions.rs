//! What the layers above keep once for each model.

use std::{
    any::Any,
    sync::{Arc, Mutex, Weak},
};

use super::Store;
use crate::lock::lock;

/// One of each type. They are weak, since a companion may hold places of its model.
#[derive(Default)]
pub(super) struct Companions(Mutex<Vec<Weak<dyn Any + Send + Sync>>>);

impl Store {
    /// This model's one `T`, made anew if nobody holds it. `make` must not touch the model.
    pub fn companion<T: Any + Send + Sync>(&self, make: impl FnOnce() -> T) -> Arc<T> {
        let mut companions = lock(&self.companions.0);
        companions.retain(|companion| companion.strong_count() > 0);
        let alive: Vec<_> = companions.iter().filter_map(Weak::upgrade).collect();
        let known = alive.iter().find_map(|it| it.clone().downcast().ok());
        let companion = known.unwrap_or_else(|| {
            let made = Arc::new(make());
            companions.push(Arc::<T>::downgrade(&made) as _);
            made
        });
        // Before `alive`, which may hold the last reference to another companion.
        drop(companions);
        companion
    }
}
