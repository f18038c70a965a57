//! A counted reference to one place of a model, and how it is read.

use std::{any::Any, sync::Arc};

use super::{Node, Step, Store, Version, View, tree::Tree};
use crate::{
    reflect::{
        shape::Shape,
        value::{AnyValue, StateValue},
    },
    store::deferred,
};

/// Keeps the place's entry in the tree.
pub struct Place {
    pub store: Arc<Store>,
    pub node: Arc<Node>,
}

impl Place {
    /// The root of a new model.
    pub fn root(value: Arc<dyn AnyValue>, shape: &'static Shape) -> Self {
        let node = Arc::new(Node::root(shape));
        Self {
            store: Arc::new(Store::new(value, node.clone())),
            node,
        }
    }

    /// The root of a model that exists.
    #[cfg(feature = "scope")]
    pub fn root_of(store: Arc<Store>) -> Self {
        let node = store.edit_tree(|tree| {
            tree.root.handles += 1;
            tree.root.node.clone()
        });
        Self { store, node }
    }

    /// For an optional step, check [`is_present`](Self::is_present) afterwards and not before:
    /// only from now on does a commit that removes the place leave its last value.
    pub fn child(&self, step: Step) -> Self {
        let (node, _unused_step) = self
            .store
            .edit_tree(|tree| tree.add_handle(&self.node, step));
        Self {
            store: self.store.clone(),
            node,
        }
    }

    pub fn is_present(&self) -> bool {
        !self.node.can_go || self.node.get(&*self.store.version().root).is_some()
    }

    /// A number is copied under the lock, which is quicker than sharing the version.
    #[inline(always)]
    pub fn get_number<T: StateValue>(&self) -> Option<T> {
        if !self.node.holds_number::<T>() {
            return None;
        }
        self.store.state.lock().storage.number(&self.node)
    }

    /// For a place that cannot go.
    #[inline(always)]
    pub fn current_view(&self) -> View {
        let root = self.store.state.lock().storage.current().clone();
        View::inside(root, 0, &self.node)
    }

    /// The value in `version`, or else the last that the place had, and whether it is present.
    /// `None` if the place first appeared after `version`.
    #[inline]
    pub fn view_in(&self, version: Version) -> Option<(View, bool)> {
        if !self.node.can_go || self.node.get(&*version.root).is_some() {
            Some((View::inside(version.root, 0, &self.node), true))
        } else {
            Some((self.last_view()?, false))
        }
    }

    fn last_view(&self) -> Option<View> {
        let optional = self.node.ancestry().find(|node| node.step.is_optional())?;
        let last = self.store.tree.lock().entry(optional).last.clone()?;
        Some(View::inside(last, optional.depth, &self.node))
    }

    /// The value that `make` last made for this place, if somebody still holds it.
    pub fn memoized<T: Any + Send + Sync>(&self, make: impl FnOnce() -> Arc<T>) -> Arc<T> {
        let known = self.store.tree.lock().entry(&self.node).memo.clone();
        if let Some(Ok(known)) = known.and_then(|memo| memo.upgrade()).map(Arc::downcast) {
            return known;
        }
        let made = make();
        self.store.tree.lock().entry(&self.node).memo = Some(Arc::<T>::downgrade(&made) as _);
        made
    }
}

impl Drop for Place {
    fn drop(&mut self) {
        let removed = self.store.edit_tree(|tree| tree.remove_handle(&self.node));
        if removed.iter().any(|entry| entry.last.is_some()) {
            deferred::release(removed);
        }
    }
}

impl Store {
    /// Keeps `is_watched` true to the tree.
    pub(super) fn edit_tree<R>(&self, edit: impl FnOnce(&mut Tree) -> R) -> R {
        let mut tree = self.tree.lock();
        let was_watched = tree.concerned > 0;
        let result = edit(&mut tree);
        if was_watched != (tree.concerned > 0) {
            self.state.lock().is_watched = !was_watched;
        }
        result
    }
}
