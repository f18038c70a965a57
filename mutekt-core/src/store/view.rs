//! An immutable value, with its type erased.

use std::sync::Arc;

use super::{Node, versions::Root};
use crate::reflect::{shape::Shape, value::AnyValue};

/// Shares a whole version and remembers the way in, so that making one clones nothing.
#[derive(Clone)]
pub struct View {
    base: Base,
    /// `None` if the value is the base itself.
    node: Option<Arc<Node>>,
    pub shape: &'static Shape,
    pub is_secret: bool,
}

#[derive(Clone)]
enum Base {
    Model(Arc<Root>),
    /// With the depth of its place.
    Part(Arc<dyn AnyValue>, u32),
}

impl View {
    pub fn whole(value: Arc<dyn AnyValue>, shape: &'static Shape, is_secret: bool) -> Self {
        Self {
            base: Base::Part(value, 0),
            node: None,
            shape,
            is_secret,
        }
    }

    /// `root` must hold the place.
    #[inline]
    pub(super) fn in_model(root: Arc<Root>, node: &Arc<Node>) -> Self {
        Self::inside(Base::Model(root), 0, node)
    }

    /// `part` is the value of the ancestor at `depth`, and must hold the place.
    pub(super) fn in_part(part: Arc<dyn AnyValue>, depth: u32, node: &Arc<Node>) -> Self {
        Self::inside(Base::Part(part, depth), depth, node)
    }

    #[inline]
    fn inside(base: Base, depth: u32, node: &Arc<Node>) -> Self {
        Self {
            base,
            node: (node.depth > depth).then(|| node.clone()),
            shape: node.shape(),
            is_secret: node.is_secret,
        }
    }

    #[inline]
    pub fn get(&self) -> &dyn AnyValue {
        let (base, depth) = match &self.base {
            Base::Model(root) => (root.model(), 0),
            Base::Part(value, depth) => (&**value, *depth),
        };
        match &self.node {
            None => base,
            Some(node) => node
                .get_from(depth, base)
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
