use std::{
    any::{Any, TypeId},
    fmt,
    marker::PhantomData,
    ops::Deref,
    panic::RefUnwindSafe,
    sync::{Arc, OnceLock},
};

use super::{Readable, sealed::HasParts};
use crate::{
    derived::{Derived, source::Source},
    handles::Mutable,
    model::{Field, FieldBuilder, MutableModel, StateFlowKind},
    reflect::{
        shape::Layout,
        value::{StateValue, wrong_type},
    },
    store::Step,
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
    parts: Arc<FlowParts>,
    value_type: PhantomData<fn() -> T>,
}

pub struct FlowParts {
    pub(super) source: Source,
    fields: FieldsCache,
}

/// A derived value that panics keeps its last result.
impl RefUnwindSafe for FlowParts {}

impl FlowParts {
    pub(super) fn new(source: Source) -> Arc<Self> {
        Arc::new(Self {
            source,
            fields: FieldsCache::default(),
        })
    }
}

/// A handle's struct of fields, built on first use, since a model may contain itself.
#[derive(Default)]
pub(super) struct FieldsCache(OnceLock<Box<dyn Any + Send + Sync>>);

impl FieldsCache {
    #[inline]
    pub fn get_or_build<F: Any + Send + Sync>(&self, build: impl FnOnce() -> F) -> &F {
        let fields = self.0.get().unwrap_or_else(|| self.keep(Box::new(build())));
        fields.downcast_ref().unwrap_or_else(|| wrong_type())
    }

    /// Building takes the tree lock, so it is done outside the cell's own.
    fn keep(&self, fields: Box<dyn Any + Send + Sync>) -> &Box<dyn Any + Send + Sync> {
        let mut fields = Some(fields);
        self.0
            .get_or_init(|| fields.take().unwrap_or_else(|| wrong_type()))
    }
}

impl<T> StateFlow<T> {
    pub(crate) fn from_source(source: Source) -> Self {
        Self::from_parts(FlowParts::new(source))
    }

    pub(super) fn from_parts(parts: Arc<FlowParts>) -> Self {
        Self {
            parts,
            value_type: PhantomData,
        }
    }
}

impl<M: MutableModel> StateFlow<M> {
    pub(crate) fn field_at<T>(&self, index: usize) -> StateFlow<T> {
        StateFlow::from_source(
            self.parts
                .source
                .part(Step::field(Layout::of::<M>(), index)),
        )
    }
}

impl<T> HasParts for StateFlow<T> {
    #[inline]
    fn flow_parts(this: &Self) -> &Arc<FlowParts> {
        &this.parts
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
        self.parts
            .fields
            .get_or_build(|| M::build_fields(&mut FieldsOf(self)))
    }
}

struct FieldsOf<'a, M>(&'a StateFlow<M>);

impl<M: MutableModel> FieldBuilder<M> for FieldsOf<'_, M> {
    type Kind = StateFlowKind;

    fn field<T: StateValue>(&mut self, field: Field<M, T>) -> StateFlow<T> {
        field.of_flow(self.0)
    }
}

impl<T> Clone for StateFlow<T> {
    fn clone(&self) -> Self {
        Self::from_parts(self.parts.clone())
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
