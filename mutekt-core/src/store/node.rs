//! The path from the root of a model to one place.

use std::{
    any::Any,
    iter, ptr,
    sync::{Arc, Weak, atomic},
};

use super::{
    deferred,
    draft::Draft,
    step::{Step, StepKind},
    sync::{AtomicU64, Mutex},
};
use crate::reflect::{layout::Layout, shape::Shape, value::AnyValue};

/// A model has one node for each place that is in use, so its address is the place's identity.
pub struct Node {
    pub parent: Option<Arc<Node>>,
    pub step: Step,
    pub depth: u32,
    /// It is a secret field, or lies inside one.
    pub is_secret: bool,
    /// Following the path calls a projection, or the `Hash` or `==` of a key of the user's.
    pub runs_user_code: bool,
    /// The path has an optional step.
    pub can_go: bool,
    /// The path has a projection, or goes on inside a keyed row.
    is_enclosed: bool,
    /// No earlier than the last commit that changed the value, while the place has an `Interest`.
    /// It is set before that commit can be seen.
    pub changed_at: AtomicU64,
    /// The writes made through a handle to this very place, those of an equal value included.
    writes: atomic::AtomicU64,
    /// Readers need these, so they are not under the tree lock. Nothing is called under this one.
    attached: Mutex<Attached>,
}

#[derive(Default)]
struct Attached {
    /// By index. Empty until the first is used.
    fields: Box<[Weak<Node>]>,
    /// Few nodes have any.
    kept: Option<Box<KeptValues>>,
}

#[derive(Default)]
struct KeptValues {
    /// On an optional step: the value when the place last went.
    last: Option<Arc<dyn AnyValue>>,
    memo: Option<Weak<dyn Any + Send + Sync>>,
}

impl Node {
    pub fn root(shape: &'static Shape) -> Self {
        Self {
            parent: None,
            step: Step::itself(shape),
            depth: 0,
            is_secret: false,
            runs_user_code: false,
            can_go: false,
            is_enclosed: false,
            changed_at: AtomicU64::new(0),
            attached: Mutex::default(),
            writes: atomic::AtomicU64::new(0),
        }
    }

    pub fn child(parent: &Arc<Self>, step: Step) -> Self {
        Self {
            parent: Some(parent.clone()),
            depth: parent.depth + 1,
            is_secret: parent.is_secret || step.shape.blank.is_some(),
            runs_user_code: parent.runs_user_code || step.runs_user_code(),
            can_go: parent.can_go || step.is_optional(),
            is_enclosed: parent.is_enclosed || parent.step.is_keyed_row() || step.is_opaque(),
            changed_at: AtomicU64::new(0),
            attached: Mutex::default(),
            writes: atomic::AtomicU64::new(0),
            step,
        }
    }

    /// The one node of this field.
    pub fn field(self: &Arc<Self>, layout: &'static Layout, index: usize) -> Arc<Self> {
        let fields = &mut self.attached.lock().fields;
        if fields.is_empty() {
            *fields = (layout.fields)().iter().map(|_| Weak::new()).collect();
        }
        fields[index].upgrade().unwrap_or_else(|| {
            let node = Arc::new(Self::child(self, Step::field(layout, index)));
            fields[index] = Arc::downgrade(&node);
            node
        })
    }

    pub fn writes(&self) -> u64 {
        self.writes.load(atomic::Ordering::Relaxed)
    }

    /// The caller holds the turn.
    #[inline]
    pub(super) fn count_write(&self) {
        (self.writes).store(self.writes() + 1, atomic::Ordering::Relaxed);
    }

    pub fn shape(&self) -> &'static Shape {
        self.step.shape
    }

    /// This node, then its parent, and so on up to the root.
    pub fn ancestry(&self) -> impl Iterator<Item = &Self> {
        iter::successors(Some(self), |node| node.parent.as_deref())
    }

    /// Whether `other` is this place, or lies inside it.
    pub fn contains(&self, other: &Self) -> bool {
        other.ancestry().any(|node| ptr::eq(node, self))
    }

    /// The ancestor that a write here must edit a copy of: the outermost keyed row, or the value
    /// under the outermost projection.
    #[inline]
    pub fn enclosing(self: &Arc<Self>) -> Option<&Arc<Self>> {
        self.is_enclosed
            .then(|| self.nearest(|node| !node.is_enclosed))
    }

    /// This place or the nearest ancestor that fields alone lead to. Unlike any other node, such a
    /// one stays the node of its place for as long as it is held, though it has no handle.
    pub fn nearest_plain_field(self: &Arc<Self>) -> &Arc<Self> {
        self.nearest(|node| {
            let mut steps = node.ancestry().take(node.depth as usize);
            steps.all(|node| matches!(node.step.kind, StepKind::Field(..)))
        })
    }

    /// What to copy from one version to another, to copy this place. For a row of a `List` that is
    /// the list: it is cheaper, and the two versions go on sharing their rows.
    pub fn copied_with(self: &Arc<Self>) -> &Arc<Self> {
        self.nearest(|node| !node.step.is_shared_row())
    }

    fn nearest(self: &Arc<Self>, is_wanted: fn(&Self) -> bool) -> &Arc<Self> {
        match &self.parent {
            Some(parent) if !is_wanted(self) => parent.nearest(is_wanted),
            _ => self,
        }
    }

    #[inline]
    pub fn get<'a>(&self, root: &'a dyn AnyValue) -> Option<&'a dyn AnyValue> {
        self.get_from(0, root)
    }

    /// For a place that cannot go, or that is known to be in `root`.
    #[inline]
    pub fn get_present<'a>(&self, root: &'a dyn AnyValue) -> &'a dyn AnyValue {
        self.get(root).expect("the place is present")
    }

    /// The value here, given the value of the ancestor at `depth`.
    #[inline]
    pub fn get_from<'a>(&self, depth: u32, base: &'a dyn AnyValue) -> Option<&'a dyn AnyValue> {
        match (self.depth - depth, &self.step.kind) {
            (0, _) => Some(base),
            // The commonest case, kept free of a second dispatch on the kind of step.
            (1, StepKind::Field(layout, index)) => Some((layout.get)(base, *index)),
            _ => self.get_deep(depth, base),
        }
    }

    fn get_deep<'a>(&self, depth: u32, base: &'a dyn AnyValue) -> Option<&'a dyn AnyValue> {
        self.step.get(self.parent.as_ref()?.get_from(depth, base)?)
    }

    pub fn get_mut<'a>(&self, root: &'a mut dyn AnyValue) -> Option<&'a mut dyn AnyValue> {
        self.get_mut_from(0, root)
    }

    pub fn get_mut_from<'a>(
        &self,
        depth: u32,
        base: &'a mut dyn AnyValue,
    ) -> Option<&'a mut dyn AnyValue> {
        match &self.parent {
            Some(parent) if self.depth > depth => {
                self.step.get_mut(parent.get_mut_from(depth, base)?)
            }
            _ => Some(base),
        }
    }

    /// Puts `draft` here, inside `base`, the value of the ancestor at `depth`.
    #[inline]
    pub fn put(&self, depth: u32, base: &mut dyn AnyValue, draft: &mut dyn Draft) {
        let Some(parent) = &self.parent else {
            return base.swap_with(draft.value_mut());
        };
        let whole = match parent.depth - depth {
            0 => Some(base),
            _ => parent.get_mut_from(depth, base),
        };
        if let Some(replaced) = self.step.put(whole.expect("the place is present"), draft) {
            deferred::drop_later(replaced);
        }
    }

    pub fn last_value(&self) -> Option<Arc<dyn AnyValue>> {
        self.attached.lock().kept.as_ref()?.last.clone()
    }

    /// Returns the value that it replaced.
    pub fn set_last_value(&self, value: Arc<dyn AnyValue>) -> Option<Arc<dyn AnyValue>> {
        let mut attached = self.attached.lock();
        attached.kept.get_or_insert_default().last.replace(value)
    }

    pub fn take_last_value(&self) -> Option<Arc<dyn AnyValue>> {
        self.attached.lock().kept.as_mut()?.last.take()
    }

    /// The value that `make` last made for this place, if somebody still holds it.
    pub fn memoized<T: Any + Send + Sync>(&self, make: impl FnOnce() -> Arc<T>) -> Arc<T> {
        let memo = self
            .attached
            .lock()
            .kept
            .as_ref()
            .and_then(|it| it.memo.clone());
        if let Some(Ok(known)) = memo.and_then(|memo| memo.upgrade()).map(Arc::downcast) {
            return known;
        }
        let made = make();
        self.attached.lock().kept.get_or_insert_default().memo =
            Some(Arc::<T>::downgrade(&made) as _);
        made
    }
}
