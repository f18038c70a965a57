//! A persistent map from `u64` to `V`, in the order of its labels, that also finds by position.
//!
//! It is a 16-way radix trie with no single-child branches, so it is at most 16 levels deep and
//! its shape depends only on the labels that it holds. A write copies the shared nodes on its own
//! path, and changes the others in place.

mod compare;
mod cursor;
mod node;

pub(super) use cursor::Entries;
use node::Node;

#[derive(Clone)]
pub(crate) struct Trie<V> {
    root: Option<Node<V>>,
}

impl<V: Clone> Trie<V> {
    pub(super) fn get_mut(&mut self, label: u64) -> Option<&mut V> {
        self.root.as_mut()?.get_mut(label)
    }

    /// `label` must be vacant.
    pub(crate) fn insert(&mut self, label: u64, value: V) {
        match &mut self.root {
            Some(root) => root.insert(label, value),
            None => self.root = Some(Node::Leaf { label, value }),
        }
    }

    pub(crate) fn remove(&mut self, label: u64) -> Option<V> {
        let value = self.get(label)?.clone();
        match &mut self.root {
            Some(root @ Node::Branch(_)) => root.remove(label),
            root => *root = None,
        }
        Some(value)
    }
}

impl<V> Trie<V> {
    pub(crate) const fn new() -> Self {
        Self { root: None }
    }

    /// `labels` must rise, and `values` must have one for each.
    pub(super) fn from_sorted(labels: &[u64], mut values: impl Iterator<Item = V>) -> Self {
        let mut next = || values.next().expect("a value for each label");
        let root = (!labels.is_empty()).then(|| Node::from_sorted(labels, &mut next));
        Self { root }
    }

    pub(crate) fn len(&self) -> usize {
        self.root.as_ref().map_or(0, Node::len)
    }

    pub(crate) fn get(&self, label: u64) -> Option<&V> {
        self.root.as_ref()?.get(label)
    }

    /// How many labels are less than `label`.
    pub(super) fn rank(&self, label: u64) -> usize {
        let (mut nodes, mut rank) = (self.top(), 0);
        while let Some((node, rest)) = nodes.split_first() {
            if *node.span().end() < label {
                rank += node.len();
                nodes = rest;
            } else {
                nodes = node.children();
            }
        }
        rank
    }

    pub(crate) fn entries(&self) -> Entries<'_, V> {
        Entries::new(self.top(), self.len())
    }

    fn top(&self) -> &[Node<V>] {
        self.root.as_slice()
    }
}
