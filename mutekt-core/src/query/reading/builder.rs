//! A query's options.

use std::{fmt, hash::Hash, time::Duration};

use super::{
    Query,
    machine::Policy,
    runner::{self, Fetcher},
};
use crate::{
    adapter::holds_secrets,
    handles::{Readable, StateFlow},
    maybe_send::MaybeSend,
    query::{
        callback::Callback,
        work::{Timeout, erase},
    },
    reflect::value::StateValue,
    scope::ScopeHandle,
};

/// The options of a [`Query`], from [`Scope::query`](ScopeHandle::query).
#[must_use = "a query does nothing until it is started"]
pub struct QueryBuilder<K, T, E> {
    scope: ScopeHandle,
    key: StateFlow<Option<K>>,
    fetcher: Fetcher<K, T, E>,
    policy: Policy,
    poll_period: Option<Duration>,
}

impl ScopeHandle {
    /// Describes a [`Query`] that calls `fetch` for the value of `key`, and for each later one.
    ///
    /// ```
    /// use mutekt_core::prelude::*;
    /// use std::time::Duration;
    ///
    /// # async fn search(text: String) -> std::io::Result<Vec<String>> { Ok(vec![text]) }
    /// let (scope, text) = (Scope::new(), Mutable::from_value(String::new()));
    /// let hits = scope.query(&text, search).debounce(Duration::from_millis(20)).start();
    ///
    /// text.set("ab".into());
    /// futures::executor::block_on(hits.is_loading().wait_for(|is_loading| !is_loading))?;
    /// assert_eq!(hits.value().get().unwrap(), ["ab"]);
    /// # Ok::<(), WaitError>(())
    /// ```
    #[doc(alias = "useQuery", alias = "Resource")]
    pub fn query<K, T, E, F>(
        &self,
        key: &impl Readable<Value = K>,
        fetch: impl FnMut(K) -> F + MaybeSend + 'static,
    ) -> QueryBuilder<K, T, E>
    where
        K: StateValue + Eq + Hash,
        T: StateValue,
        E: Send + Sync + 'static,
        F: Future<Output = Result<T, E>> + MaybeSend + 'static,
    {
        let mut builder = self.query_if_some(&key.map(|key| Some(key.clone())), fetch);
        builder.fetcher.has_secret_key = holds_secrets(key);
        builder
    }

    /// Like [`query`](Self::query), but while the key is `None` nothing is fetched and nothing shows.
    pub fn query_if_some<K, T, E, F>(
        &self,
        key: &impl Readable<Value = Option<K>>,
        fetch: impl FnMut(K) -> F + MaybeSend + 'static,
    ) -> QueryBuilder<K, T, E>
    where
        K: StateValue + Eq + Hash,
        T: StateValue,
        E: Send + Sync + 'static,
        F: Future<Output = Result<T, E>> + MaybeSend + 'static,
    {
        QueryBuilder {
            scope: self.clone(),
            // Derived, so that it changes only when its observers are told.
            key: key.map(Option::clone),
            fetcher: Fetcher {
                fetch: erase(fetch),
                has_secret_key: holds_secrets(key),
                timeout: None,
                retries: 0,
                first_pause: Duration::from_millis(250),
                is_worth_retrying: Box::new(|_| true),
            },
            policy: Policy {
                debounce: Duration::ZERO,
                fresh_for: Duration::ZERO,
                keeps_previous: false,
                cache_size: 64,
            },
            poll_period: None,
        }
    }
}

impl<K: StateValue + Eq + Hash, T: StateValue, E: Send + Sync + 'static> QueryBuilder<K, T, E> {
    /// Fetches a new key only once it has not changed for `quiet`. The first key does not wait.
    pub fn debounce(mut self, quiet: Duration) -> Self {
        self.policy.debounce = quiet;
        self
    }

    /// Makes at most `count` more attempts after an error. A panic is not retried.
    pub fn retries(mut self, count: u32) -> Self {
        self.fetcher.retries = count;
        self
    }

    /// Spends the [`retries`](Self::retries) only on errors that pass `test`.
    pub fn retry_if(mut self, test: impl FnMut(&E) -> bool + MaybeSend + 'static) -> Self {
        let test = Callback::new(test);
        self.fetcher.is_worth_retrying = Box::new(move |error| test.with(|test| test(error)));
        self
    }

    /// The pause before the first retry, 250 ms by default. Each later one doubles, up to 30 s.
    pub fn retry_pause(mut self, first: Duration) -> Self {
        self.fetcher.first_pause = first;
        self
    }

    /// Drops an attempt that takes longer than `limit`. It then counts as failed with `error()`.
    pub fn timeout(
        mut self,
        limit: Duration,
        error: impl FnMut() -> E + MaybeSend + 'static,
    ) -> Self {
        self.fetcher.timeout = Some(Timeout::new(limit, error));
        self
    }

    /// When a key returns, an answer younger than `time` is not fetched again. Zero by default.
    #[doc(alias = "staleTime")]
    pub fn fresh_for(mut self, time: Duration) -> Self {
        self.policy.fresh_for = time;
        self
    }

    /// A key with no cached answer shows the last value, and not `None`, until it has its own.
    pub fn keep_previous(mut self) -> Self {
        self.policy.keeps_previous = true;
        self
    }

    /// How many keys' answers are kept, 64 by default. The one used longest ago makes room.
    pub fn cache_size(mut self, keys: usize) -> Self {
        self.policy.cache_size = keys;
        self
    }

    /// Refreshes `period` after each request has ended, while any of the flows has a subscriber.
    ///
    /// A subscriber that arrives later than that starts a refresh at once.
    #[doc(alias = "refetchInterval")]
    pub fn poll_every(mut self, period: Duration) -> Self {
        self.poll_period = Some(period);
        self
    }

    /// Starts the query, which is loading from now on if it has a key.
    #[must_use = "a query stops when it and its flows are dropped"]
    pub fn start(self) -> Query<T, E> {
        runner::start(
            &self.scope,
            self.key,
            self.fetcher,
            self.policy,
            self.poll_period,
        )
    }
}

impl<K, T, E> fmt::Debug for QueryBuilder<K, T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("QueryBuilder").finish_non_exhaustive()
    }
}
