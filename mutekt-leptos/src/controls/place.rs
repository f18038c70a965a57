//! What every control needs of its place, whatever the value's type.

use std::rc::Rc;

use mutekt_core::{Binding, PlaceId, Readable, StateValue, Subscription};

pub(super) trait Place: Send + Sync {
    fn watch(&self, changed: Box<dyn Fn() + Send>) -> Subscription;

    /// A function that writes the present value back.
    fn checkpoint(&self) -> Rc<dyn Fn()>;

    fn id(&self) -> PlaceId;
}

impl<T: StateValue> Place for Binding<T> {
    fn watch(&self, changed: Box<dyn Fn() + Send>) -> Subscription {
        self.observe(move |_| changed())
    }

    fn checkpoint(&self) -> Rc<dyn Fn()> {
        let (binding, value) = (self.clone(), self.get());
        Rc::new(move || binding.set(value.clone()))
    }

    fn id(&self) -> PlaceId {
        self.place_id()
    }
}
