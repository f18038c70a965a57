//! The public, typed faces of the state.

mod binding;
pub(crate) mod collection;
mod combine;
pub(crate) mod composite;
mod computed;
pub(crate) mod field;
mod flow;
mod handle_parts;
pub(crate) mod items;
pub(crate) mod model;
mod mutable;
mod parts;
mod place_id;
mod readable;
pub(crate) mod row_order;
pub(crate) mod row_source;
mod selection;
#[cfg(feature = "serde")]
mod serde;
mod together;
pub(crate) mod variant;
mod weak_flow;

pub use binding::{Binding, Writable};
pub use collection::Collection;
pub use combine::{Combinable, combine};
pub use computed::{InputReader, computed};
pub use flow::StateFlow;
pub(crate) use handle_parts::FlowParts;
pub use items::ByPosition;
pub use mutable::Mutable;
pub(crate) use parts::value_in;
pub use place_id::PlaceId;
pub use readable::Readable;
pub use together::{MutablePlaces, update_together};
pub(crate) use weak_flow::WeakFlow;

/// What the sealed traits hide. The methods take no `self`, so they never shadow a user's own.
pub(crate) mod sealed {
    use std::sync::Arc;

    use super::flow::FlowParts;
    use crate::derived::source::Source;

    /// Code that is generic over `Readable` can call this, so what it returns is opaque out there.
    pub trait HasParts {
        fn flow_parts(this: &Self) -> &Arc<FlowParts>;
    }

    /// A source can write its place, so this is no supertrait of a public one.
    pub trait Handle: HasParts {
        #[inline]
        fn source(this: &Self) -> &Source {
            &Self::flow_parts(this).source
        }
    }

    impl<H: HasParts> Handle for H {}

    /// Implemented by `typing`, which lies above the handles.
    pub trait DiscardTyping {
        fn discard(this: &Self);
    }

    pub trait Edit<T> {
        /// One write of the current value as `edit` changes it.
        #[track_caller]
        fn edit(this: &Self, edit: &mut dyn FnMut(&mut T));
    }
}
