//! The path from the root of a model to one place.

use std::{iter, sync::Arc};

use super::{
    numbers::is_number,
    step::{Step, StepKind},
};
use crate::{
    reflect::{shape::Shape, value::AnyValue},
    store::{deferred, sync::AtomicU64},
};

/// A model has one node for each place that has a handle, so its address is the place's identity.
pub struct Node {
    pub parent: Option<Arc<Node>>,
    pub step: Step,
    pub depth: u32,
    /// It is a secret field, or lies inside one.
    pub is_secret: bool,
    /// The path is all fields, so following it runs none of the user's code.
    pub is_fixed: bool,
    /// The path has an optional step.
    pub can_go: bool,
    /// The ancestor that a write here must edit a copy of: the outermost keyed row, whose key the
    /// write may change, or the value under the outermost projection, which may overlap any other.
    pub lifted_to: Option<Arc<Node>>,
    /// No earlier than the last commit that changed the value, while the place has an `Interest`.
    /// It is set before that commit can be seen.
    pub changed_at: AtomicU64,
}

impl Node {
    pub fn root(shape: &'static Shape) -> Self {
        Self {
            parent: None,
            step: Step::itself(shape),
            depth: 0,
            is_secret: false,
            is_fixed: true,
            can_go: false,
            lifted_to: None,
            changed_at: AtomicU64::new(0),
        }
    }

    pub fn child(parent: &Arc<Self>, step: Step) -> Self {
        let lifts = parent.step.is_keyed_row() || step.is_opaque();
        Self {
            parent: Some(parent.clone()),
            depth: parent.depth + 1,
            is_secret: parent.is_secret || step.shape.blank.is_some(),
            is_fixed: parent.is_fixed && matches!(step.kind, StepKind::Field(..)),
            can_go: parent.can_go || step.is_optional(),
            lifted_to: parent
                .lifted_to
                .as_ref()
                .or(lifts.then_some(parent))
                .cloned(),
            changed_at: AtomicU64::new(0),
            step,
        }
    }

    pub fn shape(&self) -> &'static Shape {
        self.step.shape
    }

    /// Whether it is a number that is reached through fields alone. `T` is its type.
    #[inline]
    pub fn holds_number<T: 'static>(&self) -> bool {
        is_number::<T>() && self.is_fixed
    }

    /// This node, then its parent, and so on up to the root.
    pub fn ancestry(&self) -> impl Iterator<Item = &Self> {
        iter::successors(Some(self), |node| node.parent.as_deref())
    }

    #[inline]
    pub fn get<'a>(&self, root: &'a dyn AnyValue) -> Option<&'a dyn AnyValue> {
        self.get_from(0, root)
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

    #[inline]
    pub fn get_mut<'a>(&self, root: &'a mut dyn AnyValue) -> Option<&'a mut dyn AnyValue> {
        match (self.depth, &self.step.kind) {
            (0, _) => Some(root),
            (1, StepKind::Field(layout, index)) => Some((layout.get_mut)(root, *index)),
            _ => self.get_deep_mut(root),
        }
    }

    fn get_deep_mut<'a>(&self, root: &'a mut dyn AnyValue) -> Option<&'a mut dyn AnyValue> {
        self.step.get_mut(self.parent.as_ref()?.get_mut(root)?)
    }

    /// A copy of `base`, the value of the ancestor at `depth`, with a copy of `value` here.
    pub fn written_into(
        &self,
        depth: u32,
        base: &dyn AnyValue,
        value: &dyn AnyValue,
    ) -> Arc<dyn AnyValue> {
        let mut copy = base.duplicate();
        let above = self
            .ancestry()
            .skip(1)
            .take_while(|node| node.depth > depth);
        let parent = Vec::from_iter(above)
            .iter()
            .rfold(Arc::get_mut(&mut copy), |whole, node| {
                node.step.get_mut(whole?)
            });
        if let Some(replaced) =
            parent.and_then(|parent| self.step.replace(parent, value.duplicate()))
        {
            deferred::drop_later(replaced);
        }
        copy
    }
}
