//! Tells listeners that compute nothing themselves which places a derived value has just read.

use std::{ptr, sync::Arc};

use super::Reading;
use crate::store::sync::Mutex;

pub trait ReadHook: Send + Sync {
    /// Called with no lock held, after a reading of the value itself and not of one made from it.
    fn was_read(self: Arc<Self>, reading: &Reading);
}

#[derive(Default)]
pub struct ReadHooks(Mutex<Vec<Arc<dyn ReadHook>>>);

impl ReadHooks {
    pub fn add(&self, hook: Arc<dyn ReadHook>) {
        self.0.lock().push(hook);
    }

    /// The caller holds the hook too, so nothing is dropped under the lock.
    pub fn remove(&self, hook: &dyn ReadHook) {
        let mut hooks = self.0.lock();
        hooks.retain(|known| !ptr::addr_eq(Arc::as_ptr(known), hook));
        hooks.shrink_to_fit();
    }

    pub(super) fn run(&self, reading: &Reading) {
        let hooks = self.0.lock().clone();
        for hook in hooks {
            hook.was_read(reading);
        }
    }
}
