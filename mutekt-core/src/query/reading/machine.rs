//! Every decision of a query: what shows, and which requests there are. It launches nothing.

use std::{hash::Hash, mem, time::Duration};

use super::{QueryStatus, cache::Cache, view::View};
use crate::{
    reflect::value::StateValue,
    scope::{Instant, JobGuard},
};

/// How many requests for former keys may go on. A browser has six connections to a server.
const MOST_LEFT_BEHIND: usize = 3;

pub(super) struct Policy {
    pub debounce: Duration,
    pub fresh_for: Duration,
    pub keeps_previous: bool,
    pub cache_size: usize,
}

pub(super) struct Machine<K, T, E> {
    policy: Policy,
    key: Option<K>,
    view: View<T, E>,
    cache: Cache<K, T>,
    /// At most one for each key, oldest first. There is one for `key` exactly while it is loading.
    requests: Vec<Request<K>>,
    last_id: u64,
    key_changes: u64,
    unlaunched: Option<Order<K>>,
    settled_at: Instant,
    has_followed: bool,
    is_closed: bool,
}

struct Request<K> {
    id: u64,
    key: K,
    /// False during the debounce, and between attempts.
    is_sent: bool,
    task: Option<JobGuard>,
}

/// A request that needs a task.
pub(super) struct Order<K> {
    pub id: u64,
    pub key: K,
    pub delay: Duration,
}

/// What the flows are derived from.
#[derive(Clone, PartialEq)]
pub(super) struct Published<K, V> {
    pub key: Option<K>,
    pub view: V,
    /// A preview depends on it.
    is_closed: bool,
}

/// One stretch of time with a key and no request. A poll ends it.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Rest {
    pub since: Instant,
    after_request: u64,
    /// A key that returns begins a new rest, since the poll of its last one may have passed.
    after_key_change: u64,
}

impl<K: StateValue + Eq + Hash, T: 'static, E> Machine<K, T, E> {
    pub fn new(policy: Policy) -> Self {
        Self {
            cache: Cache::new(policy.cache_size),
            policy,
            key: None,
            view: View::IDLE,
            requests: Vec::new(),
            last_id: 0,
            key_changes: 0,
            unlaunched: None,
            settled_at: Instant::now(),
            has_followed: false,
            is_closed: false,
        }
    }

    pub fn published(&self) -> Published<K, View<T, E>> {
        Published {
            key: self.key.clone(),
            view: self.view.clone(),
            is_closed: self.is_closed,
        }
    }

    /// What shows under `key`, also before [`follow`](Self::follow) has been told of it.
    pub fn preview(&self, key: Option<&K>) -> View<T, E> {
        let key = match key {
            _ if key == self.key.as_ref() => return self.view.clone(),
            Some(key) => key,
            None => return View::IDLE,
        };
        let cached = self.cache.get(key).map(|entry| &entry.value);
        let previous = self.view.value.as_ref();
        View {
            value: cached
                .or(previous.filter(|_| self.policy.keeps_previous))
                .cloned(),
            status: match self.fresh_since(key) {
                Some(_) => QueryStatus::Ready,
                None if self.is_closed => QueryStatus::Cancelled,
                None => QueryStatus::Loading,
            },
        }
    }

    fn fresh_since(&self, key: &K) -> Option<Instant> {
        let fetched_at = self.cache.get(key)?.fetched_at;
        fetched_at.filter(|at| at.elapsed() < self.policy.fresh_for)
    }

    pub fn follow(&mut self, key: Option<K>) {
        let delay = match mem::replace(&mut self.has_followed, true) {
            true => self.policy.debounce,
            false => Duration::ZERO,
        };
        if key == self.key {
            return;
        }
        self.key_changes += 1;
        self.view = self.preview(key.as_ref());
        if let Some(former) = mem::replace(&mut self.key, key) {
            self.cache.note_use(&former);
        }
        self.requests.retain(|request| request.is_sent);
        let is_former = |request: &mut Request<K>| Some(&request.key) != self.key.as_ref();
        let mut former: Vec<_> = self.requests.extract_if(.., is_former).collect();
        let is_under_way = !self.requests.is_empty();
        let excess = former.len().saturating_sub(MOST_LEFT_BEHIND);
        self.requests.splice(..0, former.drain(excess..));

        let Some(key) = &self.key else { return };
        self.cache.note_use(key);
        if self.view.status != QueryStatus::Loading {
            self.settled_at = self.fresh_since(key).unwrap_or(self.settled_at);
        } else if !is_under_way {
            self.request(delay);
        }
    }

    pub fn refresh(&mut self) {
        self.request(Duration::ZERO);
    }

    pub fn invalidate(&mut self) {
        self.cache.outdate_all();
        self.requests.clear();
        self.refresh();
    }

    fn request(&mut self, delay: Duration) {
        let Some(key) = self.key.clone().filter(|_| !self.is_closed) else {
            return;
        };
        self.cache.outdate(&key);
        self.requests.retain(|request| request.key != key);
        self.last_id += 1;
        let id = self.last_id;
        self.requests.push(Request {
            id,
            key: key.clone(),
            is_sent: false,
            task: None,
        });
        self.unlaunched = Some(Order { id, key, delay });
        self.view.status = QueryStatus::Loading;
    }

    pub fn cancel(&mut self) {
        self.requests.clear();
        if self.view.status == QueryStatus::Loading {
            self.show(&View::without_value(QueryStatus::Cancelled));
        }
    }

    pub fn close(&mut self) {
        self.is_closed = true;
        self.cancel();
    }

    /// Ends the request, unless it has been dropped. An answer is cached even if its key has gone by.
    pub fn finish(&mut self, id: u64, outcome: &View<T, E>) {
        if let Some(request) = self.find(id) {
            let key = request.key.clone();
            self.settle(key, outcome);
        }
    }

    pub fn finish_present(&mut self, outcome: &View<T, E>) {
        if let Some(key) = self.key.clone() {
            self.settle(key, outcome);
        }
    }

    fn settle(&mut self, key: K, outcome: &View<T, E>) {
        self.requests.retain(|request| request.key != key);
        if Some(&key) == self.key.as_ref() {
            self.show(outcome);
        }
        if let Some(value) = &outcome.value {
            self.cache.insert(key, value.clone());
        }
    }

    fn show(&mut self, outcome: &View<T, E>) {
        self.view.status = outcome.status.clone();
        self.view.value = outcome.value.clone().or(self.view.value.take());
        self.settled_at = Instant::now();
    }

    pub fn rest(&self) -> Option<Rest> {
        let is_resting = !matches!(self.view.status, QueryStatus::Idle | QueryStatus::Loading);
        is_resting.then_some(Rest {
            since: self.settled_at,
            after_request: self.last_id,
            after_key_change: self.key_changes,
        })
    }

    pub fn take_unlaunched(&mut self) -> Option<Order<K>> {
        self.unlaunched.take()
    }

    fn find(&mut self, id: u64) -> Option<&mut Request<K>> {
        self.requests.iter_mut().find(|request| request.id == id)
    }

    pub fn is_wanted(&mut self, id: u64) -> bool {
        self.find(id).is_some()
    }

    /// The task is cancelled when its request is dropped, or now if that has been.
    pub fn attach(&mut self, id: u64, task: JobGuard) {
        if let Some(request) = self.find(id) {
            request.task = Some(task);
        }
    }

    /// Says whether the attempt is still wanted.
    pub fn begin_attempt(&mut self, id: u64) -> bool {
        self.find(id).map(|it| it.is_sent = true).is_some()
    }

    /// Says whether a retry is wanted: only the present key gets one.
    pub fn begin_pause(&mut self, id: u64) -> bool {
        let is_it = |it: &&mut Request<K>| it.id == id && Some(&it.key) == self.key.as_ref();
        let request = self.requests.iter_mut().find(is_it);
        request.map(|it| it.is_sent = false).is_some()
    }
}
