//! The places that a commit must look at: those that are watched, and those that can go.
//!
//! Nothing of the user's is dropped in here: the caller holds the tree lock, and holds the node that
//! it passes.

use std::{mem, ptr, sync::Arc};

use hashbrown::HashTable;

use super::{Listener, Node, Step, listeners::Listeners};
use crate::reflect::value::AnyValue;

pub struct Tree {
    pub root: Entry,
    /// Places that the user's functions lead to.
    pub projections: usize,
    pub listeners_added: u64,
    #[cfg(feature = "inspector")]
    pub taps: super::tap::Taps,
}

/// It exists while it, or an entry below it, has a handle or an interest.
pub struct Entry {
    pub node: Arc<Node>,
    /// A field's handles are not counted.
    handles: u32,
    pub interests: u32,
    pub listeners: Listeners,
    rows: Option<Box<HashTable<Entry>>>,
    /// The children that are not rows. Most entries have one or none.
    pub parts: Box<[Entry]>,
}

impl Tree {
    pub fn new(root: Arc<Node>) -> Self {
        Self {
            root: Entry::new(root),
            projections: 0,
            listeners_added: 0,
            #[cfg(feature = "inspector")]
            taps: Default::default(),
        }
    }

    /// Makes the entries of any fields on the way that have none.
    pub fn entry(&mut self, node: &Arc<Node>) -> &mut Entry {
        let Some(parent) = &node.parent else {
            return &mut self.root;
        };
        let parent = self.entry(parent);
        if let Some(hash) = node.step.row_hash() {
            let rows = parent.rows.as_mut();
            let row = rows.and_then(|rows| rows.find_mut(hash, |row| row.is_of(node)));
            return row.expect("a row that is in use has an entry");
        }
        match parent.parts.iter().position(|part| part.is_of(node)) {
            Some(position) => &mut parent.parts[position],
            None => parent.add_child(node.clone()),
        }
    }

    /// Counts a new handle to a child of `parent`. Gives `step` back if the child was known.
    pub fn add_handle(&mut self, parent: &Arc<Node>, step: Step) -> (Arc<Node>, Option<Step>) {
        let entry = self.entry(parent);
        let is_it = |child: &Entry| child.node.step.is_same_as(&step);
        let known = match (step.row_hash(), &mut entry.rows) {
            (Some(hash), rows) => rows.as_mut().and_then(|rows| rows.find_mut(hash, is_it)),
            (None, _) => entry.parts.iter_mut().find(|part| is_it(part)),
        };
        if let Some(known) = known {
            known.handles += 1;
            return (known.node.clone(), Some(step));
        }

        let node = Arc::new(Node::child(parent, step));
        entry.add_child(node.clone()).handles = 1;
        self.projections += usize::from(node.step.is_opaque());
        (node, None)
    }

    /// Returns the last values that nobody can read any more.
    pub fn remove_handle(&mut self, node: &Arc<Node>) -> Vec<Arc<dyn AnyValue>> {
        self.entry(node).handles -= 1;
        self.prune(node)
    }

    /// Removes the entry of `node`, and then its ancestors', while they are unused.
    pub fn prune(&mut self, mut node: &Arc<Node>) -> Vec<Arc<dyn AnyValue>> {
        let mut last_values = Vec::new();
        while let Some(parent) = &node.parent
            && self.entry(parent).remove_child_if_unused(node)
        {
            self.projections -= usize::from(node.step.is_opaque());
            if node.step.is_optional() {
                last_values.extend(node.take_last_value());
            }
            node = parent;
        }
        last_values
    }

    pub fn for_each_listener(&self, visit: &mut dyn FnMut(&Arc<dyn Listener>)) {
        let mut entries = vec![&self.root];
        while let Some(entry) = entries.pop() {
            entry.listeners.iter().for_each(&mut *visit);
            entries.extend(entry.children());
        }
    }
}

impl Entry {
    fn new(node: Arc<Node>) -> Self {
        Self {
            node,
            handles: 0,
            interests: 0,
            listeners: Listeners::default(),
            rows: None,
            parts: Box::default(),
        }
    }

    /// From the root's entry towards `node`'s, passing each entry on the way, and that one too.
    pub fn descend(&self, node: &Node, pass: &mut impl FnMut(&Self)) -> Option<&Self> {
        let entry = match &node.parent {
            None => self,
            Some(parent) => {
                let parent = self.descend(parent, pass)?;
                match node.step.row_hash() {
                    Some(hash) => parent.rows()?.find(hash, |row| row.is_of(node))?,
                    None => parent.parts.iter().find(|part| part.is_of(node))?,
                }
            }
        };
        pass(entry);
        Some(entry)
    }

    pub fn rows(&self) -> Option<&HashTable<Self>> {
        self.rows.as_deref()
    }

    /// Whether this place, or one below it, has an interest or can go.
    pub fn needs_walks(&self) -> bool {
        self.interests > 0 || self.node.step.is_optional() || self.children().any(Self::needs_walks)
    }

    pub fn children(&self) -> impl Iterator<Item = &Self> {
        self.parts.iter().chain(self.rows().into_iter().flatten())
    }

    fn add_child(&mut self, node: Arc<Node>) -> &mut Self {
        let child = Self::new(node);
        if let Some(hash) = child.node.step.row_hash() {
            let rows = self.rows.get_or_insert_default();
            return rows.insert_unique(hash, child, Self::hash).into_mut();
        }
        let mut parts = mem::take(&mut self.parts).into_vec();
        parts.reserve_exact(1);
        parts.push(child);
        self.parts = parts.into();
        &mut self.parts[self.parts.len() - 1]
    }

    fn remove_child_if_unused(&mut self, node: &Node) -> bool {
        let is_it = |child: &Self| child.is_of(node) && child.is_unused();
        match (node.step.row_hash(), &mut self.rows) {
            (Some(hash), Some(rows)) => {
                let Ok(row) = rows.find_entry(hash, is_it) else {
                    return false;
                };
                row.remove();
                if rows.is_empty() {
                    self.rows = None;
                } else if rows.len() <= rows.num_buckets() / 8 {
                    rows.shrink_to_fit(Self::hash);
                }
            }
            _ => {
                let Some(position) = self.parts.iter().position(is_it) else {
                    return false;
                };
                let mut parts = mem::take(&mut self.parts).into_vec();
                parts.remove(position);
                self.parts = parts.into();
            }
        }
        true
    }

    fn is_of(&self, node: &Node) -> bool {
        ptr::eq(&*self.node, node)
    }

    fn hash(&self) -> u64 {
        self.node.step.row_hash().unwrap_or_default()
    }

    fn is_unused(&self) -> bool {
        self.handles == 0 && self.interests == 0 && self.parts.is_empty() && self.rows.is_none()
    }
}
