//! What a recorder keeps under its lock: the versions that wait, and the values made of them.

use std::{collections::VecDeque, mem, sync::Arc, task::Waker};

use crate::{
    derived::id_map::IdMap,
    store::{
        Place, Version, View,
        deferred::{self, ThreadTag},
    },
    subscribe::watch::LastSeen,
};

/// A change of an input need not change a derived value, so more may wait than the capacity.
const LEAST_ROOM_FOR_VERSIONS: usize = 1024;

#[derive(Default)]
pub struct Queue {
    pub capacity: usize,
    pub versions: VecDeque<Version>,
    /// How many versions have left the front of `versions`.
    pub passed: u64,
    /// Versions that left it unread, and are not yet counted in `lagged`.
    skipped: u64,
    /// If the value reads several models, each as it was just before the first of `versions`.
    before: IdMap<Version>,
    pub values: VecDeque<View>,
    pub lagged: u64,
    /// `None` until the first value is recorded, and after the end.
    pub cursor: Option<Arc<Cursor>>,
    /// A thread is reading a source that only one may read at a time.
    pub is_busy: bool,
    /// The threads that have yet to catch up with a commit of theirs.
    pub scheduled_on: Vec<ThreadTag>,
    pub is_finished: bool,
    pub waker: Option<Waker>,
}

/// What was last read.
#[derive(Default)]
pub struct Cursor {
    /// The commit of each model, by its id.
    pub commits: IdMap<u64>,
    /// Empty unless the value can switch.
    pub places: IdMap<Arc<Place>>,
    pub last: LastSeen,
}

/// A reading, and its value if that is a change.
pub struct ReadResult {
    pub cursor: Arc<Cursor>,
    /// The version of each model that was read, if there are several.
    pub versions: IdMap<Version>,
    pub news: Option<View>,
}

impl Queue {
    pub fn new(capacity: usize) -> Self {
        Self {
            capacity,
            ..Self::default()
        }
    }

    pub fn push(&mut self, version: &Version) {
        let is_repeat =
            |last: &Version| (last.store, last.commit) == (version.store, version.commit);
        if !self.versions.back().is_some_and(is_repeat) {
            self.versions.push_back(version.clone());
        }
        if self.versions.len() > self.capacity.max(LEAST_ROOM_FOR_VERSIONS) {
            self.skipped += 1;
            self.pass_version();
        }
    }

    /// The next version, and each other model as it was at that commit: its current version would
    /// run ahead. Empty if the next has been read already.
    pub fn next_versions(&self, cursor: &Cursor) -> Vec<Version> {
        let Some(next) = self.versions.front().filter(|next| cursor.is_behind(next)) else {
            return Vec::new();
        };
        let others = self.before.values().iter();
        let others = others.filter(|other| other.store != next.store);
        [next].into_iter().chain(others).cloned().collect()
    }

    /// The oldest version that waits, of the same model as `version` and later.
    pub fn version_after(&self, version: &Version) -> Option<&Version> {
        let is_later = |it: &&Version| it.store == version.store && it.commit > version.commit;
        self.versions.iter().find(is_later)
    }

    /// Like everything here that lets go of a value, it leaves the drop for the caller to settle.
    pub fn pass_version(&mut self) {
        if let Some(mut version) = self.versions.pop_front() {
            self.passed += 1;
            let before = self.before.get_mut(version.store);
            if let Some(before) = before.filter(|before| before.commit < version.commit) {
                mem::swap(before, &mut version);
            }
            deferred::drop_root_later(version.root);
        }
    }

    /// Values that are older than a skipped version go too, so that `Lagged` marks the one gap.
    pub fn count_skipped(&mut self) {
        if self.skipped > 0 {
            self.lagged += mem::take(&mut self.skipped) + self.values.len() as u64;
            deferred::queue(deferred::AfterCommit::DropOther(Box::new(mem::take(
                &mut self.values,
            ))));
        }
    }

    /// Returns what that displaced, to drop with no lock held.
    #[must_use]
    pub fn record(&mut self, result: ReadResult) -> impl Sized + use<> {
        let is_full = result.news.is_some() && self.values.len() == self.capacity;
        let oldest = self.values.pop_front_if(|_| is_full);
        self.lagged += u64::from(is_full);
        self.values.extend(result.news);
        let before = mem::replace(&mut self.before, result.versions);
        (self.cursor.replace(result.cursor), before, oldest)
    }

    pub fn has_news(&self) -> bool {
        self.is_finished || self.lagged > 0 || !self.values.is_empty() || !self.versions.is_empty()
    }
}

impl Cursor {
    fn is_behind(&self, version: &Version) -> bool {
        let read = self.commits.get(version.store);
        read.is_some_and(|commit| *commit < version.commit)
    }
}
