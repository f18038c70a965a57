//! Every commit that changes a place, in order, each with its origin.
//!
//! A listener runs on the committing thread, which no other subscriber does for certain. So only a
//! listener can tell whose commit it was.

use std::{
    collections::VecDeque,
    sync::{Arc, Mutex},
};

use crate::{
    lock::lock,
    store::{
        CountedSubscriber, Event, Interest, Listener, Place, Version,
        deferred::{self, AfterCommit, DeferredCall, ThreadTag},
        origin::{Origin, for_all_histories},
    },
};

pub(super) struct Commits {
    queue: Arc<Queue>,
    interest: Interest,
    _subscriber: CountedSubscriber,
}

struct Queue {
    /// None of the user's code runs under it.
    waiting: Mutex<Waiting>,
    capacity: usize,
    on_change: Box<dyn Fn() + Send + Sync>,
}

#[derive(Default)]
struct Waiting {
    commits: VecDeque<(Version, Origin)>,
    /// The threads whose commits are no edits, innermost last.
    marks: Vec<(ThreadTag, Origin)>,
    /// The threads that have yet to call `on_change` for a commit of theirs.
    scheduled_on: Vec<ThreadTag>,
}

impl Commits {
    /// Each later commit calls `on_change` on the writer's thread, with no lock held. If more than
    /// `capacity` wait unread, the oldest merge.
    pub fn new(
        place: Arc<Place>,
        capacity: usize,
        on_change: impl Fn() + Send + Sync + 'static,
    ) -> Self {
        let queue = Arc::new(Queue {
            waiting: Mutex::default(),
            capacity,
            on_change: Box::new(on_change),
        });
        Self {
            _subscriber: CountedSubscriber::new(place.store.clone()),
            interest: Interest::listening(place, queue.clone(), None),
            queue,
        }
    }

    pub fn place(&self) -> &Arc<Place> {
        &self.interest.place
    }

    /// Those that wait now, so that a flood cannot keep the reader here.
    pub fn take(&self) -> Vec<(Version, Origin)> {
        Vec::from_iter(lock(&self.queue.waiting).commits.drain(..))
    }

    /// A writer passes the turn on before it tells the listeners. This waits until it has told
    /// them, since taking an interest comes wholly before or wholly after a commit.
    pub fn wait_for_last_commit(&self) {
        drop(Interest::silent(self.place().clone()));
    }

    /// Gives this thread's commits an origin, until the guard is dropped.
    pub fn mark(&self, origin: Origin) -> Mark<'_> {
        let thread = deferred::this_thread();
        lock(&self.queue.waiting).marks.push((thread, origin));
        Mark(&self.queue, thread)
    }
}

pub(super) struct Mark<'a>(&'a Queue, ThreadTag);

impl Drop for Mark<'_> {
    fn drop(&mut self) {
        let marks = &mut lock(&self.0.waiting).marks;
        if let Some(index) = marks.iter().rposition(|(thread, _)| *thread == self.1) {
            marks.remove(index);
        }
    }
}

impl Listener for Queue {
    fn notify(self: Arc<Self>, event: Event, version: &Version) {
        if event != Event::Changed {
            return;
        }
        let (me, waiting) = (deferred::this_thread(), &mut *lock(&self.waiting));
        let marked = waiting.marks.iter().rfind(|(thread, _)| *thread == me);
        let origin = for_all_histories().or(marked.map(|(_, origin)| *origin));

        let commits = &mut waiting.commits;
        // One write of several places may notify twice.
        if (commits.back()).is_none_or(|(last, _)| last.commit < version.commit) {
            commits.push_back((version.clone(), origin.unwrap_or(Origin::Edit)));
        }
        if commits.len() > self.capacity && commits[0].1 == commits[1].1 {
            deferred::discard(commits.pop_front());
        }
        if !waiting.scheduled_on.contains(&me) {
            waiting.scheduled_on.push(me);
            deferred::queue(AfterCommit::Run(self.clone()));
        }
    }
}

impl DeferredCall for Queue {
    fn run(self: Arc<Self>) {
        let me = deferred::this_thread();
        lock(&self.waiting).scheduled_on.retain(|it| *it != me);
        (self.on_change)();
    }
}
