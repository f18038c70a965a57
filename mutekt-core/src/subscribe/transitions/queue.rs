//! What a recorder keeps under its lock: the versions that wait, and the values made of them.

use std::{collections::VecDeque, mem, sync::Arc, task::Waker};

use crate::{
    store::{
        Version, View,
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
    /// For each model, its id and the commit read.
    pub commits: Vec<(u64, u64)>,
    pub last: LastSeen,
}

/// A reading, and its value if that is a change.
pub struct Progress {
    pub cursor: Arc<Cursor>,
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

    /// The next version, then the oldest unread one of each other model, whose current version
    /// would run ahead. Empty if the next has been read already.
    pub fn next_versions(&self, cursor: &Cursor) -> Vec<Version> {
        let next = self.versions.front().filter(|next| cursor.is_behind(next));
        let mut versions = Vec::from_iter(next.cloned());
        if next.is_some() && cursor.spans_models() {
            for waiting in self.versions.iter().filter(|it| cursor.is_behind(it)) {
                if versions.iter().all(|known| known.store != waiting.store) {
                    versions.push(waiting.clone());
                }
            }
        }
        versions
    }

    /// Like everything here that lets go of a value, it leaves the drop for the caller to settle.
    pub fn pass_version(&mut self) {
        if let Some(version) = self.versions.pop_front() {
            self.passed += 1;
            deferred::drop_later(version.root);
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
    pub fn record(&mut self, progress: Progress) -> (Option<Arc<Cursor>>, Option<View>) {
        let is_full = progress.news.is_some() && self.values.len() == self.capacity;
        let oldest = self.values.pop_front_if(|_| is_full);
        self.lagged += u64::from(is_full);
        self.values.extend(progress.news);
        (self.cursor.replace(progress.cursor), oldest)
    }

    pub fn has_news(&self) -> bool {
        self.is_finished || self.lagged > 0 || !self.values.is_empty() || !self.versions.is_empty()
    }
}

impl Cursor {
    fn spans_models(&self) -> bool {
        self.commits.windows(2).any(|pair| pair[0].0 != pair[1].0)
    }

    fn is_behind(&self, version: &Version) -> bool {
        let mut commits = self.commits.iter();
        commits.any(|&(store, commit)| store == version.store && commit < version.commit)
    }
}
