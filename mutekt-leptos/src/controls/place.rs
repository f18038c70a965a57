//! What every control needs of its place, whatever the value's type.

use std::{rc::Rc, sync::Arc};

use mutekt_core::{Binding, PlaceId, Readable, StateValue, Subscription, adapter};

pub(super) trait Place: Send + Sync {
    /// Calls `changed` now, and after each change.
    fn watch(&self, changed: Arc<dyn Fn() + Send + Sync>) -> Subscription;

    /// A function that writes the present value back.
    fn checkpoint(&self) -> Rc<dyn Fn()>;

    fn id(&self) -> PlaceId;
}

impl<T: StateValue> Place for Binding<T> {
    fn watch(&self, changed: Arc<dyn Fn() + Send + Sync>) -> Subscription {
        if !adapter::is_derived(self) {
            return self.observe(move |_| changed());
        }
        // An observer is not told of a result that came and went, though the control may show it.
        let later = changed.clone();
        let subscription = adapter::on_change(self, move || later());
        changed();
        subscription
    }

    fn checkpoint(&self) -> Rc<dyn Fn()> {
        let (binding, value) = (self.clone(), self.get());
        Rc::new(move || binding.set(value.clone()))
    }

    fn id(&self) -> PlaceId {
        self.place_id()
    }
}
