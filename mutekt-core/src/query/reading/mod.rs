//! Queries. `machine` decides, `runner` launches what it asks for, and `Query` shows the result.

#[cfg(feature = "scope")]
mod builder;
#[cfg(feature = "scope")]
mod cache;
#[cfg(feature = "scope")]
mod key_hash;
#[cfg(feature = "scope")]
mod machine;
#[cfg(feature = "scope")]
mod runner;
mod status;
#[cfg(feature = "scope")]
mod view;

use std::{fmt, sync::Arc};

#[cfg(feature = "scope")]
pub use builder::QueryBuilder;
pub use status::QueryStatus;

use super::Failure;
use crate::{
    handles::{Readable, StateFlow},
    reflect::value::StateValue,
};

/// A value that is fetched for a key, and again when the key changes.
/// Made by [`Scope::query`](crate::ScopeHandle::query).
///
/// Its flows change together, and in the same instant as the key: no reader sees one key beside
/// another's answer. Clones share one query, and each method returns the same flow every time.
///
/// It runs until its scope is dropped, or until it and all its flows are.
pub struct Query<T, E>(Arc<Parts<T, E>>);

struct Parts<T, E> {
    value: StateFlow<Option<T>>,
    status: StateFlow<QueryStatus<E>>,
    error: StateFlow<Option<Failure<E>>>,
    is_loading: StateFlow<bool>,
    has_panicked: StateFlow<bool>,
    control: Arc<dyn Control<T>>,
}

/// A running query, without the type of its key.
trait Control<T>: Send + Sync {
    fn refresh(self: Arc<Self>);
    fn invalidate(self: Arc<Self>);
    fn cancel(self: Arc<Self>);
    fn set_value(self: Arc<Self>, value: T);
    fn key_hash(&self) -> u64;
}

impl<T: StateValue, E: Send + Sync + 'static> Query<T, E> {
    #[cfg(feature = "scope")]
    fn new(view: &StateFlow<view::View<T, E>>, control: Arc<dyn Control<T>>) -> Self {
        let status = view.map(|view| view.status.clone());
        // In two steps, so that a change of the status alone does not clone the value.
        let answer = view.map(|view| view.value.clone());
        Self(Arc::new(Parts {
            value: answer.map(|answer| answer.as_deref().cloned()),
            error: status.map(|status| match status {
                QueryStatus::Failed(failure) => Some(failure.clone()),
                _ => None,
            }),
            is_loading: status.map(|status| *status == QueryStatus::Loading),
            has_panicked: status.map(|status| *status == QueryStatus::Panicked),
            status,
            control,
        }))
    }

    /// The latest answer for the key. It stays while a refresh loads, and if that fails.
    pub fn value(&self) -> StateFlow<Option<T>> {
        self.0.value.clone()
    }

    /// Why the last request failed, after all its retries. The next request clears it.
    pub fn error(&self) -> StateFlow<Option<Failure<E>>> {
        self.0.error.clone()
    }

    /// Whether an answer is awaited, also during a debounce and between retries.
    pub fn is_loading(&self) -> StateFlow<bool> {
        self.0.is_loading.clone()
    }

    /// Whether the last request panicked, which gives no [`error`](Self::error).
    pub fn has_panicked(&self) -> StateFlow<bool> {
        self.0.has_panicked.clone()
    }

    /// All but the value, as one enum to match on.
    pub fn status(&self) -> StateFlow<QueryStatus<E>> {
        self.0.status.clone()
    }

    /// Fetches the present key now, with no debounce and all its retries.
    ///
    /// A request that is under way is dropped, since it may predate what the caller wants to see.
    #[doc(alias = "refetch", alias = "retry")]
    pub fn refresh(&self) {
        self.0.control.clone().refresh();
    }

    /// Like [`refresh`](Self::refresh), and every other cached key is fetched again when it next shows.
    pub fn invalidate(&self) {
        self.0.control.clone().invalidate();
    }

    /// Drops every request, and keeps the value. A refresh, a poll or a new key fetches again.
    pub fn cancel(&self) {
        self.0.control.clone().cancel();
    }

    /// Takes `value` as the answer for the present key, in place of any request for it.
    ///
    /// It does nothing while there is no key.
    #[doc(alias = "setQueryData")]
    pub fn set_value(&self, value: T) {
        self.0.control.clone().set_value(value);
    }

    pub(crate) fn key_hash(&self) -> u64 {
        self.0.control.key_hash()
    }
}

impl<T, E> Clone for Query<T, E> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

/// Shows no value, since that may hold a secret.
impl<T: StateValue, E: Send + Sync + 'static> fmt::Debug for Query<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Query")
            .field("has_value", &self.0.value.with(Option::is_some))
            .field("is_loading", &self.0.is_loading.get())
            .finish_non_exhaustive()
    }
}
