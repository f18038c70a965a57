//! A counted reference to one place of a model, and how it is read.

use std::{any::Any, sync::Arc};

use super::{LengthOf, Node, Step, StepKind, Store, Version, View, deferred};
use crate::reflect::{shape::Shape, value::AnyValue};

/// A field's place is free of the tree, so making one waits for no commit. Any other keeps its
/// entry there.
pub struct Place {
    pub store: Arc<Store>,
    pub node: Arc<Node>,
    /// Another place that keeps the entries that this one needs: for a field, what it is part of.
    whole: Option<Arc<Place>>,
}

impl Place {
    /// The root of a new model.
    pub fn root(value: Arc<dyn AnyValue>, shape: &'static Shape) -> Arc<Self> {
        let node = Arc::new(Node::root(shape));
        Arc::new(Self {
            store: Store::new(value, node.clone()),
            node,
            whole: None,
        })
    }

    /// The root of a model that exists.
    #[cfg(feature = "scope")]
    pub fn root_of(store: Arc<Store>) -> Self {
        let node = store.tree.lock().root.node.clone();
        Self {
            store,
            node,
            whole: None,
        }
    }

    /// For an optional step, check [`is_present`](Self::is_present) afterwards and not before:
    /// only from now on does a commit that removes the place leave its last value.
    pub fn child(self: &Arc<Self>, step: Step) -> Arc<Self> {
        let (node, whole) = match step.kind {
            StepKind::Field(layout, index) => (self.node.field(layout, index), Some(self.clone())),
            _ => {
                let (node, _unused_step) = self.store.tree.lock().add_handle(&self.node, step);
                (node, None)
            }
        };
        Arc::new(Self {
            store: self.store.clone(),
            node,
            whole,
        })
    }

    /// Each `Vec` that holds this place by its position.
    pub fn lists_around(self: &Arc<Self>) -> Vec<(Self, LengthOf)> {
        let list_of = |node: &Node| {
            let StepKind::Lens { lens, .. } = &node.step.kind else {
                return None;
            };
            let (length_of, node) = (lens.length_of_whole()?, node.parent.clone()?);
            let (store, whole) = (self.store.clone(), Some(self.clone()));
            Some((Self { store, node, whole }, length_of))
        };
        self.node.ancestry().filter_map(list_of).collect()
    }

    pub fn is_present(&self) -> bool {
        !self.node.can_go || self.node.get(self.store.current().model()).is_some()
    }

    /// For a place that cannot go.
    #[inline]
    pub fn current_view(&self) -> View {
        View::in_model(self.store.current(), &self.node)
    }

    /// The value in `version`, or else the last that the place had, and whether it is present.
    /// `None` if the place first appeared after `version`.
    #[inline]
    pub fn view_in(&self, version: Version) -> Option<(View, bool)> {
        if !self.node.can_go || self.node.get(version.root.model()).is_some() {
            Some((View::in_model(version.root, &self.node), true))
        } else {
            Some((self.last_view()?, false))
        }
    }

    fn last_view(&self) -> Option<View> {
        let optional = self.node.ancestry().find(|node| node.step.is_optional())?;
        let last = optional.last_value()?;
        Some(View::in_part(last, optional.depth, &self.node))
    }

    /// The value that `make` last made for this place, if somebody still holds it.
    pub fn memoized<T: Any + Send + Sync>(&self, make: impl FnOnce() -> Arc<T>) -> Arc<T> {
        self.node.memoized(make)
    }
}

impl Drop for Place {
    fn drop(&mut self) {
        if self.whole.is_none() && self.node.parent.is_some() {
            let last_values = self.store.tree.lock().remove_handle(&self.node);
            last_values.into_iter().for_each(deferred::release);
        }
    }
}
