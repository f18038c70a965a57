//! The tasks of a query: one that lives as long as it does, and one for each request.

use std::{
    future::pending,
    hash::Hash,
    panic::{AssertUnwindSafe, catch_unwind, resume_unwind},
    sync::{Arc, Mutex},
    time::Duration,
};

use super::{
    Control, Query, QueryStatus, key_hash,
    machine::{Machine, Order, Policy, Published, Rest},
    view::View,
};
use crate::{
    handles::{Mutable, Readable, StateFlow, combine, sealed::Handle},
    lock::lock,
    query::{
        Failure,
        work::{AsyncFunction, Timeout, catch_panic, within},
    },
    reflect::{shape::Shape, value::StateValue},
    scope::{
        Output, ScopeHandle,
        race::{StreamReader, Winner, race},
        sleep,
    },
    subscribe::Subscription,
};

/// The pauses between attempts double until they are this long.
const LONGEST_PAUSE: Duration = Duration::from_secs(30);

/// How one request is made.
pub(super) struct Fetcher<K, T, E> {
    pub fetch: AsyncFunction<K, T, E>,
    pub has_secret_key: bool,
    pub timeout: Option<Timeout<E>>,
    pub retries: u32,
    pub first_pause: Duration,
    pub is_worth_retrying: Box<dyn Fn(&E) -> bool + Send + Sync>,
}

struct Runner<K, T, E> {
    scope: ScopeHandle,
    key: StateFlow<Option<K>>,
    fetcher: Fetcher<K, T, E>,
    /// Taken after the output's turn. No task is launched under it, since one may be dropped at once.
    machine: Arc<Mutex<Machine<K, T, E>>>,
    output: Output<Published<K, View<T, E>>>,
    /// Apart from the output, where the task that polls would count as a subscriber.
    rest: Mutable<Option<Rest>>,
}

pub(super) fn start<K, T, E>(
    scope: &ScopeHandle,
    key: StateFlow<Option<K>>,
    fetcher: Fetcher<K, T, E>,
    policy: Policy,
    poll_period: Option<Duration>,
) -> Query<T, E>
where
    K: StateValue + Eq + Hash,
    T: StateValue,
    E: Send + Sync + 'static,
{
    let machine = Machine::new(policy);
    let initial = machine.published();
    let machine = Arc::new(Mutex::new(machine));
    let polling = poll_period.map(|period| (period, Mutable::from_value(false)));
    let has_subscribers = polling.as_ref().map(|(_, flag)| flag.clone());

    let mut control = None;
    let published = scope.produce(initial, &Shape::OPAQUE, has_subscribers, |output| {
        let runner = Arc::new(Runner {
            scope: scope.clone(),
            key: key.clone(),
            fetcher,
            machine: machine.clone(),
            output,
            rest: Mutable::from_value(None),
        });
        control = Some(runner.clone());
        let follower = runner.clone();
        // Not `observe`, which skips a key that is back, though a step may have followed it away.
        let following = Subscription::for_view(
            Handle::source(&key).clone(),
            Box::new(move |_| follower.change(|_| {})),
        );
        let open = Open(runner);
        async move {
            let (_following, open) = (following, open);
            match polling {
                Some((period, has_subscribers)) => open.0.poll(period, has_subscribers).await,
                None => pending().await,
            }
        }
    });

    // The key is an input, so that the view is right even before our observer has run.
    let view = combine((&key, &published), move |(key, published)| {
        match *key == published.key {
            true => published.view.clone(),
            false => lock(&machine).preview(key.as_ref()),
        }
    });
    Query::new(&view, control.expect("`produce` calls its closure"))
}

impl<K: StateValue + Eq + Hash, T: StateValue, E: Send + Sync + 'static> Runner<K, T, E> {
    /// Catches up with the key, takes `step`, and publishes the result in one commit.
    fn change(self: &Arc<Self>, step: impl FnOnce(&mut Machine<K, T, E>)) {
        let mut order = None;
        self.output.set_with(|| {
            // A key that panics fails its readers. Requests must still end, even from a `Drop`.
            let key = catch_unwind(AssertUnwindSafe(|| self.key.get()));
            let mut machine = lock(&self.machine);
            if let Ok(key) = key {
                machine.follow(key);
            }
            step(&mut machine);
            order = machine.take_unlaunched();
            self.rest.set(machine.rest());
            machine.published()
        });
        if let Some(order) = order {
            self.launch(order);
        }
    }

    fn launch(self: &Arc<Self>, order: Order<K>) {
        let id = order.id;
        let request = Unfinished(self.clone(), id);
        let job = self.scope.launch(async move {
            match catch_panic(request.0.attempts(order)).await {
                Ok(Some(outcome)) => request.finish(&outcome),
                Ok(None) => {}
                Err(panic) => {
                    request.finish(&View::without_value(QueryStatus::Panicked));
                    resume_unwind(panic)
                }
            }
        });
        lock(&self.machine).attach(id, job.guard());
    }

    async fn attempts(&self, Order { id, key, delay }: Order<K>) -> Option<View<T, E>> {
        let fetcher = &self.fetcher;
        if !delay.is_zero() {
            sleep(delay).await;
        }
        let (mut retries, mut pause) = (fetcher.retries, fetcher.first_pause);
        while lock(&self.machine).begin_attempt(id) {
            let attempt = (fetcher.fetch)(key.clone());
            let error = match within(fetcher.timeout.as_ref(), attempt).await {
                Ok(value) => return Some(View::of_answer(value)),
                Err(error) => error,
            };
            let will_retry = retries > 0
                && (fetcher.is_worth_retrying)(&error)
                && lock(&self.machine).begin_pause(id);
            if !will_retry {
                let status = QueryStatus::Failed(Failure::new(error));
                return Some(View::without_value(status));
            }
            drop(error);
            sleep(pause).await;
            retries -= 1;
            pause = pause.saturating_mul(2).min(LONGEST_PAUSE).max(pause);
        }
        None
    }

    async fn poll(self: &Arc<Self>, period: Duration, has_subscribers: Mutable<bool>) {
        let watched = combine((&self.rest, &has_subscribers), |(rest, &has)| {
            rest.filter(|_| has)
        });
        let mut rests = StreamReader::new(watched.stream());
        let mut next = rests.next().await.map(|rest| *rest);
        while let Some(rest) = next {
            let poll_when_due = async {
                if let Some(rest) = rest {
                    sleep(period.saturating_sub(rest.since.elapsed())).await;
                    self.change(|machine| {
                        if machine.rest() == Some(rest) {
                            machine.refresh();
                        }
                    });
                }
                pending::<()>().await
            };
            next = match race(rests.next(), poll_when_due).await {
                Winner::First(newer) => newer.map(|rest| *rest),
                Winner::Second(()) => None,
            };
        }
    }
}

impl<K: StateValue + Eq + Hash, T: StateValue, E: Send + Sync + 'static> Control<T>
    for Runner<K, T, E>
{
    fn refresh(self: Arc<Self>) {
        self.change(Machine::refresh);
    }

    fn invalidate(self: Arc<Self>) {
        self.change(Machine::invalidate);
    }

    fn cancel(self: Arc<Self>) {
        self.change(Machine::cancel);
    }

    fn set_value(self: Arc<Self>, value: T) {
        // If the key panics, so does this, or the value would go to the key before it.
        self.key.with(|_| {});
        let outcome = View::of_answer(value);
        self.change(|machine| machine.finish_present(&outcome));
    }

    fn key_hash(&self) -> u64 {
        match self.fetcher.has_secret_key {
            true => 0,
            false => self.key.with(key_hash::of),
        }
    }
}

/// Held by the query's own task. It closes the query when that is dropped.
struct Open<K: StateValue + Eq + Hash, T: StateValue, E: Send + Sync + 'static>(
    Arc<Runner<K, T, E>>,
);

impl<K: StateValue + Eq + Hash, T: StateValue, E: Send + Sync + 'static> Drop for Open<K, T, E> {
    fn drop(&mut self) {
        // Not as a step, which is skipped once nobody can read the query.
        lock(&self.0.machine).close();
        self.0.change(|_| {});
    }
}

/// Held by a request's task, so that the query stops loading however that ends.
struct Unfinished<K: StateValue + Eq + Hash, T: StateValue, E: Send + Sync + 'static>(
    Arc<Runner<K, T, E>>,
    u64,
);

impl<K: StateValue + Eq + Hash, T: StateValue, E: Send + Sync + 'static> Unfinished<K, T, E> {
    fn finish(&self, outcome: &View<T, E>) {
        let Self(runner, id) = self;
        if lock(&runner.machine).is_wanted(*id) {
            runner.change(|machine| machine.finish(*id, outcome));
        }
    }
}

impl<K: StateValue + Eq + Hash, T: StateValue, E: Send + Sync + 'static> Drop
    for Unfinished<K, T, E>
{
    fn drop(&mut self) {
        self.finish(&View::without_value(QueryStatus::Cancelled));
    }
}
