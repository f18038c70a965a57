//! The user's ways to make a new value, by type.

use std::any::{Any, TypeId};
use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use crate::lock::lock;

pub(super) type Make<T> = Arc<dyn Fn() -> T + Send + Sync>;

#[derive(Default)]
pub(in crate::form) struct Makers(Mutex<HashMap<TypeId, Box<dyn Any + Send>>>);

impl Makers {
    pub(super) fn insert<T: 'static>(&self, make: impl Fn() -> T + Send + Sync + 'static) {
        let make: Make<T> = Arc::new(make);
        let _dropped_unlocked = lock(&self.0).insert(TypeId::of::<T>(), Box::new(make));
    }

    pub(super) fn get<T: 'static>(&self) -> Option<Make<T>> {
        lock(&self.0)
            .get(&TypeId::of::<T>())?
            .downcast_ref()
            .cloned()
    }
}
