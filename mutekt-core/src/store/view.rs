//! An immutable value, with its type erased.

use std::sync::Arc;

use super::Node;
use crate::reflect::{shape::Shape, value::AnyValue};

/// Shares a whole version and remembers the way in, so that making one clones nothing.
#[derive(Clone)]
pub struct View {
    base: Arc<dyn AnyValue>,
    /// `None` if the value is `base` itself.
    node: Option<Arc<Node>>,
    base_depth: u32,
    pub shape: &'static Shape,
    pub is_secret: bool,
}

impl View {
    pub fn whole(value: Arc<dyn AnyValue>, shape: &'static Shape, is_secret: bool) -> Self {
        Self {
            base: value,
            node: None,
            base_depth: 0,
            shape,
            is_secret,
        }
    }

    /// `base` is the value of the ancestor at `base_depth`, and must hold the place.
    #[inline]
    pub(super) fn inside(base: Arc<dyn AnyValue>, base_depth: u32, node: &Arc<Node>) -> Self {
        Self {
            base,
            node: (node.depth > base_depth).then(|| node.clone()),
            base_depth,
            shape: node.shape(),
            is_secret: node.is_secret,
        }
    }

    #[inline]
    pub fn get(&self) -> &dyn AnyValue {
        match &self.node {
            None => &*self.base,
            Some(node) => node
                .get_from(self.base_depth, &*self.base)
                .expect("a projection must give the same answer for the same value"),
        }
    }

    /// The same value on its own, to keep without keeping the rest of the model alive.
    pub fn detach(self) -> Self {
        match self.node {
            None => self,
            Some(_) => Self::whole(self.get().duplicate(), self.shape, self.is_secret),
        }
    }
}
