//! Records every change of a source.
//!
//! A commit may run none of the user's code, so it only leaves its version here. Afterwards its
//! writer, or else the reader, turns the waiting versions into values, oldest first.
//!
//! Several threads may read one version, and the first to finish records it. So a thread that is
//! held up makes no other wait, and no versions pile up behind it.

use std::{
    mem,
    panic::resume_unwind,
    sync::Arc,
    task::{Poll, Waker},
    thread,
};

use super::queue::{Cursor, Queue, ReadResult};
use crate::{
    derived::{
        Reading,
        id_map::IdMap,
        input::id_of,
        source::{Sample, Source},
    },
    store::{
        Event, Lagged, Listener, Store, Version, View,
        deferred::{self, AfterCommit, DeferredCall},
        sync::Mutex,
    },
    subscribe::watch::Watch,
};

pub struct Recorder {
    watch: Watch,
    queue: Mutex<Queue>,
}

impl Recorder {
    pub fn new(source: Source, capacity: usize) -> Arc<Self> {
        Arc::new(Self {
            watch: Watch::new(source),
            queue: Mutex::new(Queue::new(capacity)),
        })
    }

    pub fn start(self: &Arc<Self>) {
        self.watch.start(self);
        let mut first = None;
        self.read(&Cursor::default(), Vec::new(), &mut first);
        let _nothing = first.map(|first| self.queue.lock().record(first));
        self.catch_up();
    }

    pub fn end(&self) {
        self.watch.end();
        let mut ended = Queue::default();
        ended.is_finished = true;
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
        } else if !queue.is_busy && !queue.versions.is_empty() {
            drop(queue);
            waker.wake();
            Poll::Pending
        } else {
            queue.waker = Some(waker);
            Poll::Pending
        }
    }

    fn catch_up(self: &Arc<Self>) {
        self.record_waiting();
        deferred::settle();
    }

    /// Handles only the versions that wait now, so that a flood cannot keep a writer here.
    fn record_waiting(self: &Arc<Self>) {
        let mut queue = self.queue.lock();
        if queue.is_busy || queue.cursor.is_none() {
            return;
        }
        queue.is_busy = self.watch.can_move();

        let goal = queue.passed + queue.versions.len() as u64;
        while let Some(cursor) = queue.cursor.clone().filter(|_| queue.passed < goal) {
            let (position, mut versions) = (queue.passed, queue.next_versions(&cursor));
            drop(queue);
            let mut result = None;
            if !versions.is_empty() {
                deferred::survive("a derived value", &mut || {
                    self.read(&cursor, mem::take(&mut versions), &mut result);
                });
            }
            drop(cursor);
            self.finish_version(position, result);
            queue = self.queue.lock();
        }

        queue.is_busy = false;
        // Closing notifies under the tree lock, and schedules another look if it comes after this.
        queue.is_finished |= queue.versions.is_empty() && self.watch.is_closed();
        let has_news = queue.has_news();
        if let Some(waker) = queue.waker.take_if(|_| has_news) {
            deferred::queue(AfterCommit::Wake(waker));
        }
    }

    /// Sets `result` even if a function panics, since the value may now read other models.
    fn read(self: &Arc<Self>, from: &Cursor, given: Vec<Version>, result: &mut Option<ReadResult>) {
        let (outcome, mut reading) = self.read_versions(from, given);
        self.watch.follow(&reading, self);

        let mut last = from.last.clone();
        let (news, panic) = match outcome {
            Ok(sample) => (last.advance(sample, &self.watch.source), None),
            Err(panic) => (None, Some(panic)),
        };
        let cursor = Arc::new(Cursor {
            places: mem::take(&mut reading.places),
            commits: reading.versions().map(|it| (it.store, it.commit)).collect(),
            last,
        });
        let versions = reading.versions().filter(|_| reading.versions().len() > 1);
        *result = Some(ReadResult {
            cursor,
            versions: versions.map(|it| (it.store, it.clone())).collect(),
            news,
        });
        if let Some(panic) = panic {
            resume_unwind(panic);
        }
    }

    /// The first of `given` is the commit to read. The others are only as recent as the last commit
    /// that we heard, so a place that we were not listening to is read from a later one.
    fn read_versions(
        &self,
        from: &Cursor,
        mut given: Vec<Version>,
    ) -> (thread::Result<Sample>, Reading) {
        let source = &self.watch.source;
        let mut doubtful = IdMap::from_iter(given.iter().skip(1).map(|it| (it.store, true)));
        loop {
            let versions = given.iter().map(|it| (it.store, it.clone()));
            let mut reading = Reading::new(source, versions.collect());
            let outcome = reading.read(source);

            let mut is_sure = true;
            for place in reading.places.values() {
                if from.places.get(id_of(place)).is_none()
                    && doubtful.get_mut(place.store.id()).is_some_and(mem::take)
                    && let Some(old) = given.iter_mut().find(|it| it.store == place.store.id())
                    && let Some(later) = self.version_with_unheard_commits(old, &place.store)
                {
                    (*old, is_sure) = (later, false);
                }
            }
            if is_sure {
                return (outcome, reading);
            }
        }
    }

    /// `None` if the model had no commit between `old` and the next one that we heard.
    fn version_with_unheard_commits(&self, old: &Version, store: &Store) -> Option<Version> {
        let current = store.version();
        let heard = self.queue.lock().version_after(old).cloned();
        match heard {
            Some(heard) => (heard.commit > old.commit + 1).then_some(heard),
            None => (current.commit > old.commit).then_some(current),
        }
    }

    /// Does nothing if another thread was first, or the version was skipped meanwhile.
    fn finish_version(&self, position: u64, result: Option<ReadResult>) {
        let mut queue = self.queue.lock();
        if queue.passed != position || queue.is_finished {
            return drop(queue);
        }
        queue.pass_version();
        queue.count_skipped();
        let _displaced = result.map(|result| queue.record(result));
        drop(queue);
    }
}

impl Listener for Recorder {
    fn notify(self: Arc<Self>, event: Event, version: &Version) {
        let mut queue = self.queue.lock();
        if self.watch.is_news(event) {
            queue.push(version);
        }
        let me = deferred::this_thread();
        if !queue.scheduled_on.contains(&me) {
            queue.scheduled_on.push(me);
            deferred::queue(AfterCommit::Run(self.clone()));
        }
    }
}

impl DeferredCall for Recorder {
    fn run(self: Arc<Self>) {
        let me = deferred::this_thread();
        self.queue.lock().scheduled_on.retain(|it| *it != me);
        self.catch_up();
    }
}
