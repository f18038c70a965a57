//! Walks over two versions of a trie that skip the branches they share.

use std::ops::RangeInclusive;

use super::{Trie, node::Node};

impl<V> Trie<V> {
    /// Whether the roots are one branch. A trie with fewer than two entries has none.
    pub(in crate::list) fn shares_root(&self, other: &Self) -> bool {
        matches!((&self.root, &other.root), (Some(a), Some(b)) if a.is_same_branch(b))
    }

    /// Whether the lengths agree and `test` passes at each position outside shared branches.
    /// Labels play no part.
    pub(in crate::list) fn all_pairs(&self, other: &Self, test: &dyn Fn(&V, &V) -> bool) -> bool {
        self.len() == other.len() && all_pairs(self.top(), other.top(), 0, test)
    }

    /// Visits each label outside shared branches, with the value that either side has there.
    pub(in crate::list) fn diff(&self, other: &Self, visit: &mut Visit<'_, V>) {
        diff(self.top(), other.top(), visit);
    }
}

type Visit<'a, V> = dyn FnMut(Option<&V>, Option<&V>) + 'a;

/// Pairs the leaves of `ours` with those of `theirs` from `offset` on, of which there are enough.
fn all_pairs<V>(
    ours: &[Node<V>],
    mut theirs: &[Node<V>],
    mut offset: usize,
    test: &dyn Fn(&V, &V) -> bool,
) -> bool {
    for node in ours {
        (theirs, offset) = skip_to(theirs, offset);
        if !node.is_same_branch(&theirs[0]) && !node_pairs(node, theirs, offset, test) {
            return false;
        }
        offset += node.len();
    }
    true
}

fn node_pairs<V>(
    node: &Node<V>,
    mut theirs: &[Node<V>],
    mut offset: usize,
    test: &dyn Fn(&V, &V) -> bool,
) -> bool {
    // Go down their side for as long as one node holds all of our positions.
    while offset + node.len() <= theirs[0].len() {
        if let (Some((_, a)), Some((_, b))) = (node.entry(), theirs[0].entry()) {
            return test(a, b);
        }
        if node.is_same_branch(&theirs[0]) {
            return true;
        }
        (theirs, offset) = skip_to(theirs[0].children(), offset);
    }
    all_pairs(node.children(), theirs, offset, test)
}

/// Drops the nodes that end before `offset`.
fn skip_to<V>(mut nodes: &[Node<V>], mut offset: usize) -> (&[Node<V>], usize) {
    while offset >= nodes[0].len() {
        offset -= nodes[0].len();
        nodes = &nodes[1..];
    }
    (nodes, offset)
}

fn diff<V>(mut ours: &[Node<V>], mut theirs: &[Node<V>], visit: &mut Visit<'_, V>) {
    loop {
        while let ([a, our_rest @ ..], [b, their_rest @ ..]) = (ours, theirs)
            && a.span() == b.span()
        {
            match (a.entry(), b.entry()) {
                (Some((_, a)), Some((_, b))) => visit(Some(a), Some(b)),
                _ if a.is_same_branch(b) => {}
                _ => diff(a.children(), b.children(), visit),
            }
            (ours, theirs) = (our_rest, their_rest);
        }
        // The shapes part here. Take the node that starts first, or the wider of two that tie.
        let next = ours.first().into_iter().chain(theirs.first());
        let Some(span) = next.map(Node::span).min_by_key(|s| (*s.start(), !s.end())) else {
            return;
        };
        let (a, b) = (
            take_to(&mut ours, *span.end()),
            take_to(&mut theirs, *span.end()),
        );
        if span.start() == span.end() {
            visit(value(a), value(b));
        } else {
            diff(inside(a, &span), inside(b, &span), visit);
        }
    }
}

/// Splits off the nodes that start at or before `last`.
fn take_to<'a, V>(nodes: &mut &'a [Node<V>], last: u64) -> &'a [Node<V>] {
    let count = nodes
        .iter()
        .take_while(|n| *n.span().start() <= last)
        .count();
    let taken;
    (taken, *nodes) = nodes.split_at(count);
    taken
}

/// Opens the branch that has exactly this span, if that is what `nodes` is.
fn inside<'a, V>(nodes: &'a [Node<V>], span: &RangeInclusive<u64>) -> &'a [Node<V>] {
    match nodes {
        [node] if node.span() == *span => node.children(),
        _ => nodes,
    }
}

fn value<V>(leaf: &[Node<V>]) -> Option<&V> {
    Some(leaf.first()?.entry()?.1)
}
