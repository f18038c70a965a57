//! See the state, see who changed it, and look back in time. Needs the feature `inspector`.
//!
//! An app adds its models to an [`Inspector`], and hands that to its adapter's `InspectorPanel`.
//! The panels use no more than this module, so a tool of your own can show all that they do.
//!
//! ```
//! use mutekt_core::{inspector::Inspector, prelude::*};
//!
//! #[derive(Clone, PartialEq, Default, MutableModel)]
//! struct Player { volume: u8, position: u32 }
//!
//! let (inspector, player) = (Inspector::new(), MutablePlayer::default());
//! inspector.add("player", &player);
//!
//! player.volume.set(7);
//! let commits = inspector.commits("volume");
//! let change = &commits[0].changes()[0];
//! assert_eq!((change.path(), change.before(), change.after()), ("player.volume", Some("0"), Some("7")));
//! assert_eq!(commits[0].caller().unwrap().file(), file!());
//! ```
//!
//! No text from this module holds a `#[mutekt(secret)]` field.
//!
//! # Locking
//!
//! A commit takes the lock of the timeline last of all, and nothing is called under that. Like any
//! write, a restore panics inside its model's own `update`.

mod children;
mod commit;
mod layout;
mod log;
mod model;
mod path;
mod recorder;
mod restore;
mod text;
mod tree;
mod value;

use std::{
    collections::BTreeMap,
    fmt,
    sync::{Arc, Mutex},
};

pub use commit::{ChangedPlace, Commit};
pub use layout::TreeRow;
pub use model::Inspectable;
pub use tree::StateTree;

use crate::{handles::StateFlow, lock::lock, store::call_site::CallSite};
use log::Log;
use model::Model;

const DEFAULT_CAPACITY: usize = 1000;

/// Records the commits of the models that are added to it. Clones share one timeline.
///
/// It is neither a subscriber nor a writer of a model: it starts no lazy flow, and keeps no stream
/// from ending. It does keep a model's memory, and copies of the values that its commits replaced.
#[derive(Clone)]
pub struct Inspector {
    log: Arc<Log>,
    /// In the order of adding. Nothing is called or dropped under the lock.
    models: Arc<Mutex<Vec<Arc<Model>>>>,
}

impl Inspector {
    /// An inspector that keeps the last 1,000 commits.
    pub fn new() -> Self {
        Self::with_capacity(DEFAULT_CAPACITY)
    }

    /// An inspector that keeps the last `commits` commits, and at least one.
    pub fn with_capacity(commits: usize) -> Self {
        Self {
            log: Log::new(commits.max(1)),
            models: Arc::default(),
        }
    }

    /// Shows and records `model` under `name`, in place of any other of that name.
    ///
    /// A [`Mutable`](crate::Mutable) can also be edited and restored. A row, the inside of an option
    /// or of a variant, a projection and a derived value are followed by an observer: they can only
    /// be read, and their commits have no [`caller`](Commit::caller).
    pub fn add(&self, name: &str, model: &impl Inspectable) {
        let mut model = Arc::new(Model::new(name, model, &self.log));
        let mut models = lock(&self.models);
        match models.iter_mut().find(|known| &*known.name == name) {
            Some(known) => std::mem::swap(known, &mut model),
            None => models.push(model.clone()),
        }
        drop(models);
        self.log.announce();
    }

    /// Lets go of the model of that name. Its commits stay in the timeline.
    pub fn remove(&self, name: &str) {
        let is_it = |model: &mut Arc<Model>| &*model.name == name;
        let _removed = Vec::from_iter(lock(&self.models).extract_if(.., is_it));
        self.log.announce();
    }

    /// The recorded commits, oldest first, that changed a path which holds `filter` in either case.
    ///
    /// A write that changes nothing is not recorded.
    pub fn commits(&self, filter: &str) -> Vec<Commit> {
        let mut commits = self.log.commits();
        if !filter.is_empty() {
            commits.retain(|commit| commit.changes().iter().any(|it| it.matches(filter)));
        }
        commits
    }

    /// How many commits have made room for later ones, since the timeline was last cleared.
    pub fn dropped(&self) -> u64 {
        self.log.dropped()
    }

    /// Forgets every commit.
    pub fn clear(&self) {
        self.log.clear();
    }

    /// Stops recording, or goes on. Meanwhile the tree stays live, and the past stays exact.
    pub fn set_paused(&self, is_paused: bool) {
        self.log.set_paused(is_paused);
    }

    /// Whether recording is stopped.
    pub fn is_paused(&self) -> bool {
        self.log.is_paused()
    }

    /// Writes back what `commit` replaced, in its places alone. Says whether that changed anything.
    ///
    /// It is an ordinary commit, and ends a pause so that it can be taken back in its turn. Secrets
    /// stay as they are now.
    #[track_caller]
    pub fn take_back(&self, commit: &Commit) -> bool {
        let _site = CallSite::here().enter();
        let model = self.model_of(commit);
        model.is_some_and(|model| model.write(&mut |value| commit.record.undo_in(value)))
    }

    /// Whether the model of `commit` is still here, and can be written.
    pub fn can_take_back(&self, commit: &Commit) -> bool {
        (self.model_of(commit)).is_some_and(|model| model.is_writable())
    }

    /// The path of each place that has subscribers, and their number. The largest comes first.
    ///
    /// A subscriber of a derived value counts at each place that the value reads.
    pub fn watchers(&self) -> Vec<(String, usize)> {
        let mut counts = BTreeMap::<String, usize>::new();
        for (path, count) in self.models().iter().flat_map(|model| model.watchers()) {
            *counts.entry(path.to_string()).or_default() += count;
        }
        let mut counts = Vec::from_iter(counts);
        counts.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
        counts
    }

    /// A flow that changes when there is more to show, but for a change of the watchers.
    ///
    /// It changes once, and not again until [`commits`](Self::commits) or
    /// [`StateTree::rows`] is called. So a flood of writes wakes a panel only as often as that looks.
    pub fn revision(&self) -> StateFlow<u64> {
        self.log.revision()
    }

    fn models(&self) -> Vec<Arc<Model>> {
        lock(&self.models).clone()
    }

    fn model_of(&self, commit: &Commit) -> Option<Arc<Model>> {
        (self.models().into_iter()).find(|model| model.id == commit.record.model)
    }
}

impl Default for Inspector {
    fn default() -> Self {
        Self::new()
    }
}

/// Equal to its own clones.
impl PartialEq for Inspector {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.log, &other.log)
    }
}

impl fmt::Debug for Inspector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = Vec::from_iter(self.models().iter().map(|model| model.name.clone()));
        f.debug_tuple("Inspector").field(&names).finish()
    }
}
