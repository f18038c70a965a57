//! A reference to a derived value that does not keep it alive.

use std::{
    marker::PhantomData,
    sync::{Arc, Weak},
};

use super::{StateFlow, flow::FlowParts, sealed::HasParts};
use crate::derived::{Derived, source::Source};

pub(crate) struct WeakFlow<T> {
    /// A subscription holds the derived value alone. While a handle lives too, no other is made.
    parts: Weak<FlowParts>,
    derived: Weak<Derived>,
    value_type: PhantomData<fn() -> T>,
}

impl<T> StateFlow<T> {
    pub(crate) fn downgrade(&self) -> WeakFlow<T> {
        let parts = HasParts::flow_parts(self);
        WeakFlow {
            parts: Arc::downgrade(parts),
            derived: match &parts.source {
                Source::Derived(derived) => Arc::downgrade(derived),
                Source::Place(_) => Weak::new(),
            },
            value_type: PhantomData,
        }
    }
}

impl<T> WeakFlow<T> {
    pub fn upgrade(&self) -> Option<StateFlow<T>> {
        let handle = self.parts.upgrade().map(StateFlow::from_parts);
        handle.or_else(|| {
            Some(StateFlow::from_source(Source::Derived(
                self.derived.upgrade()?,
            )))
        })
    }

    pub fn is_alive(&self) -> bool {
        self.parts.strong_count() + self.derived.strong_count() > 0
    }
}
