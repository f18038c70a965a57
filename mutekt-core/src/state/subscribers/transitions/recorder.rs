//! Records every change of a source.
//!
//! A commit may run none of the user's code, so it only leaves its version here. Afterwards the
//! writer, or else the reader, turns the waiting versions into values, oldest first.

use std::{
    collections::VecDeque,
    mem,
    sync::Arc,
    task::{Poll, Waker},
};

use crate::{
    Lagged,
    state::{
        deferred::{self, Chore, Errand},
        source::Source,
        store::{Event, Listener, Version, View},
        subscribers::watch::{LastSeen, Watch},
        sync::Mutex,
    },
};

/// A change of an input need not change a derived value, so more may wait than the capacity.
const LEAST_ROOM_FOR_VERSIONS: usize = 1024;

pub struct Recorder {
    watch: Watch,
    capacity: usize,
    queue: Mutex<Queue>,
}

#[derive(Default)]
struct Queue {
    versions: VecDeque<Version>,
    /// Versions dropped from the front of `versions`, and not yet counted in `lagged`.
    skipped: u64,
    values: VecDeque<View>,
    lagged: u64,
    /// Whoever turns versions into values takes this out.
    cursor: Option<Cursor>,
    is_scheduled: bool,
    is_finished: bool,
    waker: Option<Waker>,
}

#[derive(Default)]
struct Cursor {
    /// For each model last read, its id and the commit read.
    commits: Vec<(u64, u64)>,
    last: LastSeen,
}

impl Recorder {
    pub fn new(source: Source, capacity: usize) -> Arc<Self> {
        Arc::new(Self {
            watch: Watch::new(source),
            capacity,
            queue: Mutex::default(),
        })
    }

    pub fn start(self: &Arc<Self>) {
        self.watch.start(self);
        let mut cursor = Cursor::default();
        self.record(&mut cursor, Vec::new());
        self.queue.lock().cursor = Some(cursor);
        self.catch_up();
    }

    pub fn end(&self) {
        self.watch.end();
        let ended = Queue {
            is_finished: true,
            ..Queue::default()
        };
        let queue = mem::replace(&mut *self.queue.lock(), ended);
        drop(queue);
    }

    pub fn poll_next(self: &Arc<Self>, waker: &Waker) -> Poll<Option<Result<View, Lagged>>> {
        let own_waker = self.queue.lock().waker.take();
        drop(own_waker);
        self.catch_up();

        let waker = waker.clone();
        let mut queue = self.queue.lock();
        if queue.lagged > 0 {
            Poll::Ready(Some(Err(Lagged(mem::take(&mut queue.lagged)))))
        } else if let Some(value) = queue.values.pop_front() {
            Poll::Ready(Some(Ok(value)))
        } else if queue.is_finished {
            Poll::Ready(None)
        } else if queue.cursor.is_some() && !queue.versions.is_empty() {
            drop(queue);
            waker.wake();
            Poll::Pending
        } else {
            queue.waker = Some(waker);
            Poll::Pending
        }
    }

    /// Handles only the versions that wait now, so that a flood cannot keep a writer here.
    fn catch_up(self: &Arc<Self>) {
        let mut queue = self.queue.lock();
        queue.is_scheduled = false;
        let Some(mut cursor) = queue.cursor.take() else {
            return;
        };

        for _ in 0..queue.versions.len() {
            let (versions, overtaken) = queue.take_next(cursor.spans_models());
            drop(queue);
            deferred::survive("a derived value", &mut || {
                if versions.first().is_some_and(|next| cursor.is_behind(next)) {
                    self.record(&mut cursor, versions.clone());
                }
            });
            drop((versions, overtaken));
            queue = self.queue.lock();
        }

        // Closing notifies under the tree lock, and schedules another look if it comes after this.
        let is_closed = self.watch.is_closed();
        if queue.is_finished {
            drop(queue);
            return;
        }
        queue.is_finished = is_closed && queue.versions.is_empty();
        queue.cursor = Some(cursor);
        let has_news = queue.is_finished
            || queue.lagged > 0
            || !queue.values.is_empty()
            || !queue.versions.is_empty();
        if let Some(waker) = queue.waker.take_if(|_| has_news) {
            deferred::queue(Chore::Wake(waker));
        }
        drop(queue);
        deferred::settle();
    }

    fn record(self: &Arc<Self>, cursor: &mut Cursor, versions: Vec<Version>) {
        let (sample, reading) = self.watch.read_versions(versions, &(self.clone() as _));
        let commits = reading
            .versions_read()
            .map(|version| (version.store, version.commit));
        cursor.commits = commits.collect();
        let Some(value) = cursor.last.advance(sample, &self.watch.source) else {
            return;
        };

        let mut queue = self.queue.lock();
        if queue.is_finished {
            return drop(queue);
        }
        let is_full = queue.values.len() == self.capacity;
        let _oldest = queue.values.pop_front_if(|_| is_full);
        queue.lagged += u64::from(is_full);
        queue.values.push_back(value);
        drop(queue);
    }
}

impl Queue {
    /// The next version, then the oldest that waits of each other model, whose current version
    /// would run ahead. Also the values that are older than a version that was dropped.
    fn take_next(&mut self, spans_models: bool) -> (Vec<Version>, VecDeque<View>) {
        let mut versions = Vec::from_iter(self.versions.pop_front());
        for waiting in self.versions.iter().take_while(|_| spans_models) {
            if versions.iter().all(|known| known.store != waiting.store) {
                versions.push(waiting.clone());
            }
        }
        let mut overtaken = VecDeque::new();
        if self.skipped > 0 {
            mem::swap(&mut overtaken, &mut self.values);
            self.lagged += mem::take(&mut self.skipped) + overtaken.len() as u64;
        }
        (versions, overtaken)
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

impl Listener for Recorder {
    fn notify(self: Arc<Self>, event: Event, version: &Version) {
        let mut queue = self.queue.lock();
        let is_repeat =
            |last: &Version| (last.store, last.commit) == (version.store, version.commit);
        if self.watch.is_news(event) && !queue.versions.back().is_some_and(is_repeat) {
            queue.versions.push_back(version.clone());
        }
        if queue.versions.len() > self.capacity.max(LEAST_ROOM_FOR_VERSIONS)
            && let Some(oldest) = queue.versions.pop_front()
        {
            queue.skipped += 1;
            deferred::drop_later(oldest.root);
        }
        if !mem::replace(&mut queue.is_scheduled, true) {
            deferred::queue(Chore::Run(self.clone()));
        }
    }
}

impl Errand for Recorder {
    fn run(self: Arc<Self>) {
        self.catch_up();
    }
}
