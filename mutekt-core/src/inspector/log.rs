//! The timeline: the last so many commits of all the models, in one order.

use std::{
    collections::{BTreeMap, VecDeque},
    mem,
    sync::{
        Arc, Mutex,
        atomic::{AtomicU64, Ordering},
    },
    time::Duration,
};

#[cfg(not(target_arch = "wasm32"))]
use std::time::Instant;
#[cfg(target_arch = "wasm32")]
use web_time::Instant;

use super::{Commit, recorder::Record};
use crate::{
    handles::{Mutable, StateFlow},
    lock::lock,
    store::deferred::{self, AfterCommit, DeferredCall},
};

pub(super) struct Log {
    /// Taken under a model's tree lock, so none of the user's code runs under it.
    kept: Mutex<Kept>,
    capacity: usize,
    started: Instant,
    /// Counts the pauses and the resumptions, and so is odd during a pause.
    period: AtomicU64,
    revision: Mutable<u64>,
}

#[derive(Default)]
struct Kept {
    commits: VecDeque<Arc<Record>>,
    /// The number of the latest commit. The first is 1.
    last: u64,
    dropped: u64,
    /// Each model as it was before its first commit of a pause, with `last` at that time.
    anchors: VecDeque<(u64, Arc<Record>)>,
    /// Grows with whatever a panel could show.
    events: u64,
    /// `revision` has changed, or is about to, and nobody has looked since.
    is_announced: bool,
}

impl Kept {
    fn first(&self) -> u64 {
        self.last + 1 - self.commits.len() as u64
    }

    /// An anchor serves only the commits from before its pause. While that lasts, one may yet come.
    fn has_needless_anchor(&self, period: u64) -> bool {
        self.anchors
            .front()
            .is_some_and(|(after, anchor)| match self.commits.front() {
                Some(oldest) => *after < self.first() && anchor.period < oldest.period,
                None => anchor.period < period,
            })
    }
}

impl Log {
    pub fn new(capacity: usize) -> Arc<Self> {
        Arc::new(Self {
            kept: Mutex::default(),
            capacity,
            started: Instant::now(),
            period: AtomicU64::new(0),
            revision: Mutable::from_value(0),
        })
    }

    pub fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    pub fn period(&self) -> u64 {
        self.period.load(Ordering::SeqCst)
    }

    pub fn is_paused(&self) -> bool {
        is_pause(self.period())
    }

    pub fn set_paused(self: &Arc<Self>, is_paused: bool) {
        let next = |period| (is_pause(period) != is_paused).then_some(period + 1);
        if (self
            .period
            .fetch_update(Ordering::SeqCst, Ordering::SeqCst, next))
        .is_ok()
        {
            self.announce();
        }
    }

    /// Takes note of a commit, with its record if it has one. The caller must settle.
    pub fn push(self: &Arc<Self>, record: Option<Arc<Record>>) {
        let (mut kept, mut oldest) = (lock(&self.kept), None);
        match record {
            Some(anchor) if is_pause(anchor.period) => {
                let after = kept.last;
                kept.anchors.push_back((after, anchor));
            }
            Some(record) => {
                if kept.commits.len() == self.capacity {
                    oldest = kept.commits.pop_front();
                    kept.dropped += 1;
                }
                kept.commits.push_back(record);
                kept.last += 1;
            }
            None => {}
        }
        while kept.has_needless_anchor(self.period()) {
            deferred::discard(kept.anchors.pop_front());
        }
        kept.events += 1;
        if !mem::replace(&mut kept.is_announced, true) {
            deferred::queue(AfterCommit::Run(self.clone()));
        }
        drop(kept);
        if let Some(oldest) = oldest.filter(|oldest| !oldest.is_inert) {
            deferred::discard(oldest);
        }
    }

    /// Tells the panels of a change that is no commit.
    pub fn announce(self: &Arc<Self>) {
        self.push(None);
        deferred::settle();
    }

    pub fn revision(&self) -> StateFlow<u64> {
        self.revision.as_state_flow()
    }

    /// Call it before reading a model. Gives a number that grows with whatever a panel could show.
    pub fn look(&self) -> u64 {
        let mut kept = lock(&self.kept);
        kept.is_announced = false;
        kept.events
    }

    pub fn commits(&self) -> Vec<Commit> {
        self.latest(usize::MAX, 0)
    }

    /// At most `count` commits, all later than the one numbered `after`. It counts as a look.
    pub fn latest(&self, count: usize, after: u64) -> Vec<Commit> {
        let mut kept = lock(&self.kept);
        kept.is_announced = false;
        let numbered = (kept.first()..).zip(&kept.commits);
        let latest = numbered.skip(kept.commits.len().saturating_sub(count));
        let commit = |(number, record): (u64, &Arc<Record>)| Commit {
            number,
            record: record.clone(),
        };
        latest.filter(|it| it.0 > after).map(commit).collect()
    }

    /// What must be taken back to reach `commit`. `None` if that is no longer kept.
    pub fn records_after(&self, commit: &Commit) -> Option<Vec<Arc<Record>>> {
        let kept = lock(&self.kept);
        let index = usize::try_from(commit.number.checked_sub(kept.first())?).ok()?;
        Arc::ptr_eq(kept.commits.get(index)?, &commit.record).then_some(())?;
        let (mut period, mut reached) = (0, BTreeMap::new());
        for record in kept.commits.range(..=index) {
            period = period.max(record.period);
            reached.insert(record.store, record.commit);
        }
        // A commit that began just before a pause may be listed after that pause's first anchor.
        let anchors = (kept.anchors.iter())
            .filter(|(after, it)| *after >= commit.number || it.period > period);
        // No state lies between two records of one commit.
        let later = (kept.commits.range(index + 1..))
            .filter(|it| reached.get(&it.store) != Some(&it.commit));
        Some(later.chain(anchors.map(|(_, it)| it)).cloned().collect())
    }

    pub fn last(&self) -> u64 {
        lock(&self.kept).last
    }

    pub fn dropped(&self) -> u64 {
        lock(&self.kept).dropped
    }

    pub fn clear(self: &Arc<Self>) {
        let mut kept = lock(&self.kept);
        kept.dropped = 0;
        let forgotten = (mem::take(&mut kept.commits), mem::take(&mut kept.anchors));
        drop(kept);
        deferred::release(forgotten);
        self.announce();
    }
}

pub(super) fn is_pause(period: u64) -> bool {
    period % 2 == 1
}

impl DeferredCall for Log {
    fn run(self: Arc<Self>) {
        self.revision.update(|revision| *revision += 1);
    }
}
