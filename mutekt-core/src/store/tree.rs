//! The places of a model that have a handle, and who listens to each.
//!
//! Nothing of the user's is dropped in here: the caller holds the tree lock.

use std::{
    any::Any,
    ptr,
    sync::{Arc, Weak},
};

use hashbrown::HashTable;

use super::{Listener, Node, Step, listeners::Listeners};
use crate::reflect::value::AnyValue;

pub struct Tree {
    pub root: Entry,
    /// Interests, and places that can go. A commit must walk the tree while there is any.
    pub concerned: usize,
    /// Places that the user's functions lead to.
    pub projections: usize,
    /// Numbers listeners and walks.
    pub counter: u64,
}

pub struct Entry {
    pub node: Arc<Node>,
    pub handles: usize,
    pub interests: usize,
    pub listeners: Listeners,
    /// On an optional step: the value when the place last went.
    pub last: Option<Arc<dyn AnyValue>>,
    /// A derived value that every asker shares.
    pub memo: Option<Weak<dyn Any + Send + Sync>>,
    pub last_walk: u64,
    pub rows: HashTable<Entry>,
    /// The children that are not rows.
    pub parts: Vec<Entry>,
}

impl Tree {
    pub fn new(root: Arc<Node>) -> Self {
        let root = Entry {
            handles: 1,
            ..Entry::new(root)
        };
        Self {
            root,
            concerned: 0,
            projections: 0,
            counter: 0,
        }
    }

    /// A node's entry exists while it, or a node below it, has a handle.
    pub fn entry(&mut self, node: &Node) -> &mut Entry {
        self.root.descend(node, &mut |_| {})
    }

    /// Counts a new handle to a child of `parent`. Gives `step` back if the child was known.
    pub fn add_handle(&mut self, parent: &Arc<Node>, step: Step) -> (Arc<Node>, Option<Step>) {
        let entry = self.entry(parent);
        if let Some(known) = entry.find_child(step.row_hash(), |node| node.step.is_same_as(&step)) {
            known.handles += 1;
            return (known.node.clone(), Some(step));
        }

        let node = Arc::new(Node::child(parent, step));
        let child = Entry {
            handles: 1,
            ..Entry::new(node.clone())
        };
        match node.step.row_hash() {
            Some(hash) => drop(entry.rows.insert_unique(hash, child, Entry::hash)),
            None => entry.parts.push(child),
        }
        self.concerned += usize::from(node.step.is_optional());
        self.projections += usize::from(node.step.is_opaque());
        (node, None)
    }

    /// Returns the entries that are no longer needed.
    pub fn remove_handle(&mut self, node: &Node) -> Vec<Entry> {
        let mut removed = Vec::new();
        let entry = self.entry(node);
        entry.handles -= 1;
        let mut is_unused = entry.is_unused();

        for (node, parent) in node.ancestry().zip(node.ancestry().skip(1)) {
            if !is_unused {
                break;
            }
            self.concerned -= usize::from(node.step.is_optional());
            self.projections -= usize::from(node.step.is_opaque());
            let parent = self.entry(parent);
            removed.extend(parent.remove_child(node));
            is_unused = parent.is_unused();
        }
        removed
    }

    pub fn for_each_listener(&self, visit: &mut dyn FnMut(&Arc<dyn Listener>)) {
        let mut entries = vec![&self.root];
        while let Some(entry) = entries.pop() {
            entry.listeners.iter().for_each(&mut *visit);
            entries.extend(entry.parts.iter().chain(&entry.rows));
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
            last: None,
            memo: None,
            last_walk: 0,
            rows: HashTable::new(),
            parts: Vec::new(),
        }
    }

    /// From the root's entry to `node`'s, passing each ancestor on the way down.
    pub fn descend(&mut self, node: &Node, pass: &mut dyn FnMut(&Self)) -> &mut Self {
        let Some(parent) = &node.parent else {
            return self;
        };
        let parent = self.descend(parent, pass);
        pass(parent);
        parent
            .find_child(node.step.row_hash(), |child| ptr::eq(child, node))
            .expect("a place with a handle has an entry")
    }

    pub fn find_child(
        &mut self,
        row_hash: Option<u64>,
        is_wanted: impl Fn(&Node) -> bool,
    ) -> Option<&mut Self> {
        match row_hash {
            Some(hash) => self.rows.find_mut(hash, |row| is_wanted(&row.node)),
            None => self.parts.iter_mut().find(|part| is_wanted(&part.node)),
        }
    }

    /// Whether this place, or one below it, has an interest or can go.
    pub fn needs_walks(&self) -> bool {
        self.interests > 0
            || self.node.step.is_optional()
            || self.parts.iter().chain(&self.rows).any(Self::needs_walks)
    }

    fn remove_child(&mut self, node: &Node) -> Option<Self> {
        let is_it = |child: &Self| ptr::eq(&*child.node, node);
        let Some(hash) = node.step.row_hash() else {
            let removed = self.parts.remove(self.parts.iter().position(is_it)?);
            if self.parts.len() <= self.parts.capacity() / 8 {
                self.parts.shrink_to_fit();
            }
            return Some(removed);
        };
        let (removed, _) = self.rows.find_entry(hash, is_it).ok()?.remove();
        if self.rows.len() <= self.rows.num_buckets() / 8 {
            self.rows.shrink_to_fit(Self::hash);
        }
        Some(removed)
    }

    fn hash(&self) -> u64 {
        self.node.step.row_hash().unwrap_or_default()
    }

    fn is_unused(&self) -> bool {
        self.handles == 0 && self.parts.is_empty() && self.rows.is_empty()
    }
}
