//! What is behind a handle, whatever its type.

use std::{
    any::Any,
    panic::RefUnwindSafe,
    sync::{Arc, OnceLock},
};

use crate::{
    derived::source::Source,
    reflect::{layout::Layout, shape::Inside, value::wrong_type},
    store::{Place, Step},
};

/// Shared by the clones of a handle.
pub struct FlowParts {
    pub(super) source: Source,
    pub(super) fields: FieldsCache,
}

/// A write that panics commits nothing, and a derived value that panics keeps its last result.
impl RefUnwindSafe for FlowParts {}

impl FlowParts {
    pub(super) fn new(source: Source) -> Arc<Self> {
        Arc::new(Self {
            source,
            fields: FieldsCache::default(),
        })
    }

    pub(super) fn field(&self, layout: &'static Layout, index: usize) -> Arc<Self> {
        Self::new(self.source.part(Step::field(layout, index)))
    }
}

/// A handle's parts. Those of a field are made when it is first used, since most never are.
pub(super) struct LazyParts {
    parts: OnceLock<Arc<FlowParts>>,
    /// For a handle in a struct of fields: the model's place, and the field's index.
    field_of: Option<(Arc<Place>, usize)>,
}

impl RefUnwindSafe for LazyParts {}
impl std::panic::UnwindSafe for LazyParts {}

impl LazyParts {
    #[inline]
    pub fn ready(parts: Arc<FlowParts>) -> Self {
        Self {
            parts: OnceLock::from(parts),
            field_of: None,
        }
    }

    pub fn field(model: &FlowParts, layout: &'static Layout, index: usize) -> Self {
        let Source::Place(place) = &model.source else {
            return Self::ready(model.field(layout, index));
        };
        let parts = match place.node.shape().inside {
            // Loom cannot see a `OnceLock` hand a node from one thread to another.
            Inside::Fields(_) if !cfg!(mutekt_loom) => OnceLock::new(),
            // The place does not know the layout, as in a model made by `from_value`.
            _ => OnceLock::from(model.field(layout, index)),
        };
        Self {
            parts,
            field_of: Some((place.clone(), index)),
        }
    }

    /// Whether it lives inside its model's handle, and so goes when that does.
    #[inline]
    pub fn is_in_struct_of_fields(&self) -> bool {
        self.field_of.is_some()
    }

    #[inline]
    pub fn get(&self) -> &Arc<FlowParts> {
        self.parts.get().unwrap_or_else(|| self.make())
    }

    #[cold]
    fn make(&self) -> &Arc<FlowParts> {
        self.parts.get_or_init(|| {
            let Some((model, index)) = &self.field_of else {
                wrong_type()
            };
            let Inside::Fields(layout) = model.node.shape().inside else {
                wrong_type()
            };
            FlowParts::new(Source::Place(model.child(Step::field(layout, *index))))
        })
    }
}

/// A model's structs of fields, as a list: one of `Mutable`s, one of `StateFlow`s, both or neither.
/// Each is built on first use, since a model may contain itself.
#[derive(Default)]
pub(super) struct FieldsCache(OnceLock<AnyFields>);

type AnyFields = Box<CachedFields<dyn Any + Send + Sync>>;

struct CachedFields<F: ?Sized> {
    next: FieldsCache,
    fields: F,
}

impl FieldsCache {
    #[inline]
    pub fn get_or_build<F: Any + Send + Sync>(&self, build: impl Fn() -> F) -> &F {
        let mut cache = self;
        loop {
            let cached = cache.0.get().unwrap_or_else(|| {
                let (next, fields) = (Self::default(), build());
                cache.keep(Box::new(CachedFields { next, fields }))
            });
            match cached.fields.downcast_ref() {
                Some(fields) => return fields,
                None => cache = &cached.next,
            }
        }
    }

    /// Building a derived value's fields takes locks, so it is done outside the cell's own.
    fn keep(&self, built: AnyFields) -> &AnyFields {
        let mut built = Some(built);
        self.0
            .get_or_init(|| built.take().unwrap_or_else(|| wrong_type()))
    }
}
