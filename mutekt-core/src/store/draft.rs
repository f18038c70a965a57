//! A draft: the new value of one place, which nobody can see until it is committed.

use std::sync::Arc;

use super::{Node, WriteError, deferred};
use crate::reflect::value::{AnyValue, StateValue};

const TAKEN: &str = "a draft is not used after it is shared";

/// Once it is committed, it holds the value that it replaced, or nothing.
pub trait Draft {
    fn value(&self) -> &dyn AnyValue;
    fn value_mut(&mut self) -> &mut dyn AnyValue;
    /// Moves the value, if it is still there, to the heap.
    fn share(&mut self) -> Option<Arc<dyn AnyValue>>;
}

/// A draft on the writer's stack.
impl<T: StateValue> Draft for Option<T> {
    fn value(&self) -> &dyn AnyValue {
        self.as_ref().expect(TAKEN)
    }

    fn value_mut(&mut self) -> &mut dyn AnyValue {
        self.as_mut().expect(TAKEN)
    }

    fn share(&mut self) -> Option<Arc<dyn AnyValue>> {
        Some(Arc::new(self.take()?))
    }
}

/// A draft and its place.
pub struct Change<'a> {
    pub node: &'a Arc<Node>,
    pub draft: &'a mut dyn Draft,
}

/// A draft of a value whose type the writer does not know. A write inside a row or a projection
/// needs one of the enclosing value: only that shows a changed key, or what a projection overlaps.
pub struct HeapDraft<'a> {
    pub node: &'a Arc<Node>,
    copy: Option<Arc<dyn AnyValue>>,
}

/// Edits a value, and says whether to commit it.
pub type Edit<'f> = dyn FnMut(&mut dyn AnyValue) -> bool + 'f;

impl<'a> HeapDraft<'a> {
    pub fn new(node: &'a Arc<Node>, model: &dyn AnyValue) -> Result<Self, WriteError> {
        let value = node.get(model).ok_or(WriteError::Gone)?;
        Ok(Self::holding(node, value))
    }

    pub fn holding(node: &'a Arc<Node>, value: &dyn AnyValue) -> Self {
        let copy = Some(value.duplicate());
        Self { node, copy }
    }

    /// Runs `edit` on the part of the draft at `place`, and returns its answer.
    pub fn edit(&mut self, place: &Node, edit: &mut Edit) -> Result<bool, WriteError> {
        let depth = self.node.depth;
        let path = Vec::from_iter(place.ancestry().take_while(|node| node.depth > depth));
        edit_at(&path, self.value_mut(), edit)
    }

    pub fn as_change(&mut self) -> Change<'_> {
        Change {
            node: self.node,
            draft: self,
        }
    }
}

impl Draft for HeapDraft<'_> {
    fn value(&self) -> &dyn AnyValue {
        self.copy.as_deref().expect(TAKEN)
    }

    fn value_mut(&mut self) -> &mut dyn AnyValue {
        self.copy.as_mut().and_then(Arc::get_mut).expect(TAKEN)
    }

    fn share(&mut self) -> Option<Arc<dyn AnyValue>> {
        self.copy.take()
    }
}

/// It lives within a turn, whose end settles this.
impl Drop for HeapDraft<'_> {
    fn drop(&mut self) {
        if let Some(copy) = self.copy.take() {
            deferred::drop_later(copy);
        }
    }
}

/// Follows `path` from its last node to its first, and checks each row's key on the way back.
fn edit_at(path: &[&Node], value: &mut dyn AnyValue, edit: &mut Edit) -> Result<bool, WriteError> {
    let Some((node, rest)) = path.split_last() else {
        return Ok(edit(value));
    };
    let part = node.step.get_mut(value).ok_or(WriteError::Gone)?;
    let is_accepted = edit_at(rest, part, edit)?;
    if is_accepted && !node.step.keeps_key(part) {
        return Err(WriteError::KeyChanged);
    }
    Ok(is_accepted)
}
