//! Lets the inspector see each commit's drafts, which no listener can, and count the listeners.

use std::{any::Any, panic::Location, sync::Arc};

use super::{Change, Node, Store, Version, call_site::CallSite, deferred, small_queue::SmallQueue};

/// What a tap has made of a commit that may yet fail.
pub type Note = Arc<dyn Any + Send + Sync>;

/// Both methods are called under the tree lock, and so in commit order. A tap is no subscriber.
pub trait Tap: Send + Sync {
    /// Comes before anybody can see the changes, so it may run the user's `==` and `Clone`.
    fn prepare(
        &self,
        changes: &[Change],
        base: &Version,
        caller: &'static Location<'static>,
    ) -> Option<Note>;

    /// The commit stands. It may do what a listener may.
    fn deliver(&self, note: Option<Note>);
}

#[derive(Default)]
pub struct Taps(Vec<Arc<dyn Tap>>);

/// One for each tap.
pub(super) struct Notes<'a>(SmallQueue<(&'a dyn Tap, Option<Note>)>);

impl Taps {
    #[inline]
    #[track_caller]
    pub(super) fn prepare(&self, changes: &[Change], base: &Version) -> Notes<'_> {
        let mut notes = Notes(SmallQueue::new());
        for tap in &self.0 {
            let note = tap.prepare(changes, base, CallSite::here().location);
            notes.0.push((&**tap, note));
        }
        notes
    }
}

impl Notes<'_> {
    #[inline]
    pub fn deliver(mut self) {
        while let Some((tap, note)) = self.0.pop() {
            tap.deliver(note);
        }
    }
}

/// Notes are left only by a panic, and hold values that may not be dropped under the lock.
impl Drop for Notes<'_> {
    #[inline]
    fn drop(&mut self) {
        while let Some((_, note)) = self.0.pop() {
            deferred::discard(note);
        }
    }
}

/// Keeps a tap on a model.
pub struct Tapped {
    store: Arc<Store>,
    tap: Arc<dyn Tap>,
}

impl Tapped {
    pub fn new(store: Arc<Store>, tap: Arc<dyn Tap>) -> Self {
        store.tree.lock().taps.0.push(tap.clone());
        Self { store, tap }
    }

    /// The current version, once the tap has been given every commit up to it.
    pub fn delivered_version(&self) -> Version {
        let _between_commits = self.store.tree.lock();
        self.store.version()
    }
}

impl Drop for Tapped {
    fn drop(&mut self) {
        let taps = &mut self.store.tree.lock().taps;
        taps.0.retain(|tap| !Arc::ptr_eq(tap, &self.tap));
    }
}

impl Store {
    /// Each place that has listeners, and their number.
    pub fn listener_counts(&self) -> Vec<(Arc<Node>, usize)> {
        let tree = self.tree.lock();
        let (mut entries, mut counts) = (vec![&tree.root], Vec::new());
        while let Some(entry) = entries.pop() {
            let count = entry.listeners.iter().count();
            counts.extend((count > 0).then(|| (entry.node.clone(), count)));
            entries.extend(entry.children());
        }
        counts
    }
}
