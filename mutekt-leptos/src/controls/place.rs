//! What every control needs of its place, whatever the value's type.

use mutekt_core::adapter::ParseProblem;
use mutekt_core::{Binding, PlaceId, Readable, StateValue, Subscription};

pub(super) trait Place: Send + Sync {
    fn watch(&self, changed: Box<dyn Fn() + Send>) -> Subscription;

    /// A function that writes the present value back.
    fn checkpoint(&self) -> Box<dyn Fn()>;

    fn parse_problem(&self) -> ParseProblem;

    fn id(&self) -> PlaceId;
}

impl<T: StateValue> Place for Binding<T> {
    fn watch(&self, changed: Box<dyn Fn() + Send>) -> Subscription {
        self.observe(move |_| changed())
    }

    fn checkpoint(&self) -> Box<dyn Fn()> {
        let (binding, value) = (self.clone(), self.get());
        Box::new(move || binding.set(value.clone()))
    }

    fn parse_problem(&self) -> ParseProblem {
        ParseProblem::new(self)
    }

    fn id(&self) -> PlaceId {
        self.place_id()
    }
}
