use std::{any::TypeId, fmt, marker::PhantomData, ops::Deref, sync::Arc};

pub(super) use super::handle_parts::FlowParts;
use super::{
    Mutable, Readable,
    field::{Field, FieldBuilder, StateFlowKind},
    handle_parts::LazyParts,
    model::MutableModel,
    sealed::HasParts,
};
use crate::{
    derived::{Derived, source::Source},
    reflect::{layout::Layout, value::StateValue},
};

/// A handle that only reads: what a view-model hands to its screen.
///
/// Its methods are those of [`Readable`]. It is cheap to clone, and nothing turns it back into a
/// [`Mutable`]. Where `T` is a model, each field is a `StateFlow` too.
///
/// ```
/// use mutekt_core::prelude::*;
///
/// #[derive(Clone, PartialEq, Default, MutableModel)]
/// struct Download { percent: u8 }
///
/// let download = MutableDownload::default();
/// let shown: StateFlow<Download> = download.as_state_flow();
///
/// download.percent.set(40);
/// assert_eq!(shown.percent.get(), 40);
/// ```
pub struct StateFlow<T> {
    parts: LazyParts,
    value_type: PhantomData<fn() -> T>,
}

impl<T> StateFlow<T> {
    pub(crate) fn from_source(source: Source) -> Self {
        Self::from_parts(FlowParts::new(source))
    }

    pub(super) fn from_parts(parts: Arc<FlowParts>) -> Self {
        Self {
            parts: LazyParts::ready(parts),
            value_type: PhantomData,
        }
    }
}

impl<M: MutableModel> StateFlow<M> {
    pub(crate) fn field_at<T>(&self, index: usize) -> StateFlow<T> {
        StateFlow::from_parts(self.parts.get().field(Layout::of::<M>(), index))
    }
}

impl<T> HasParts for StateFlow<T> {
    #[inline]
    fn flow_parts(this: &Self) -> &Arc<FlowParts> {
        this.parts.get()
    }
}

impl<T: StateValue> Readable for StateFlow<T> {
    type Value = T;
}

impl<M: MutableModel> Deref for StateFlow<M>
where
    M::Fields<StateFlowKind>: Send + Sync + 'static,
{
    type Target = M::Fields<StateFlowKind>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        let parts = self.parts.get();
        parts
            .fields
            .get_or_build(|| M::build_fields(&mut FieldsOf(parts)))
    }
}

struct FieldsOf<'a>(&'a FlowParts);

impl<M: MutableModel> FieldBuilder<M> for FieldsOf<'_> {
    type Kind = StateFlowKind;

    fn field<T: StateValue>(&mut self, field: Field<M, T>) -> StateFlow<T> {
        StateFlow {
            parts: LazyParts::field(self.0, Layout::of::<M>(), field.index()),
            value_type: PhantomData,
        }
    }
}

impl<T> Clone for StateFlow<T> {
    fn clone(&self) -> Self {
        Self::from_parts(self.parts.get().clone())
    }
}

impl<T: StateValue> From<Mutable<T>> for StateFlow<T> {
    fn from(mutable: Mutable<T>) -> Self {
        mutable.as_state_flow()
    }
}

impl<T: StateValue> From<&Mutable<T>> for StateFlow<T> {
    fn from(mutable: &Mutable<T>) -> Self {
        mutable.as_state_flow()
    }
}

/// Shows the current value, with secrets masked.
impl<T: StateValue + fmt::Debug> fmt::Debug for StateFlow<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("StateFlow").field(&self.snapshot()).finish()
    }
}

impl<T: StateValue> StateFlow<T> {
    /// A flow that never changes. It has no model, so it costs a subscriber nothing.
    pub(crate) fn constant(value: T) -> Self {
        let value = Arc::new(value);
        let compute = Box::new(move |_: &[_]| value.clone() as _);
        Self::from_source(Source::Derived(Derived::compute(
            &[],
            TypeId::of::<T>(),
            compute,
        )))
    }
}
