use std::ops::Range;

use super::node::Node;

/// Walks a trie from either end, and allocates nothing.
///
/// It keeps no stack: it reads a run of sibling leaves, then seeks the next position from the top.
pub(crate) struct Entries<'a, V> {
    top: &'a [Node<V>],
    positions: Range<usize>,
    /// Siblings that begin at the first position left. Empty when that is unknown.
    ahead: &'a [Node<V>],
    /// Siblings that end at the last position left. Empty when that is unknown.
    behind: &'a [Node<V>],
}

impl<'a, V> Entries<'a, V> {
    pub(super) fn new(top: &'a [Node<V>], len: usize) -> Self {
        Self {
            top,
            positions: 0..len,
            ahead: &[],
            behind: &[],
        }
    }

    /// The leaf at a position in bounds, as its siblings and its place among them.
    fn seek(&self, mut position: usize) -> (&'a [Node<V>], usize) {
        let (mut nodes, mut slot) = (self.top, 0);
        loop {
            let node = &nodes[slot];
            if position >= node.len() {
                position -= node.len();
                slot += 1;
            } else if node.entry().is_some() {
                return (nodes, slot);
            } else {
                (nodes, slot) = (node.children(), 0);
            }
        }
    }
}

impl<V> Clone for Entries<'_, V> {
    fn clone(&self) -> Self {
        Self {
            positions: self.positions.clone(),
            ..*self
        }
    }
}

impl<'a, V> Iterator for Entries<'a, V> {
    type Item = (u64, &'a V);

    fn next(&mut self) -> Option<Self::Item> {
        let position = self.positions.next()?;
        if self.ahead.first().and_then(Node::entry).is_none() {
            let (siblings, slot) = self.seek(position);
            self.ahead = &siblings[slot..];
        }
        self.ahead.split_off_first()?.entry()
    }

    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        if n > 0 {
            self.positions.nth(n - 1);
            self.ahead = &[];
        }
        self.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.positions.size_hint()
    }
}

impl<V> DoubleEndedIterator for Entries<'_, V> {
    fn next_back(&mut self) -> Option<Self::Item> {
        let position = self.positions.next_back()?;
        if self.behind.last().and_then(Node::entry).is_none() {
            let (siblings, slot) = self.seek(position);
            self.behind = &siblings[..=slot];
        }
        self.behind.split_off_last()?.entry()
    }

    fn nth_back(&mut self, n: usize) -> Option<Self::Item> {
        if n > 0 {
            self.positions.nth_back(n - 1);
            self.behind = &[];
        }
        self.next_back()
    }
}
