//! A command's options.

use std::{sync::Arc, time::Duration};

use super::{Command, optimistic::PendingEdit};
use crate::{
    handles::Readable,
    lock::lock,
    maybe_send::MaybeSend,
    query::{Query, callback::Callback, shared::Shared, work::Timeout},
    reflect::value::StateValue,
};

type Hook<A, R = ()> = Arc<dyn Fn(&A) -> R + Send + Sync>;

/// Each run takes a copy, so that no lock is held while these are called.
pub(super) struct Options<I, T, E> {
    pub timeout: Option<Arc<Timeout<E>>>,
    pub edits: Vec<Hook<I, Option<PendingEdit>>>,
    pub on_success: Vec<Hook<T>>,
    pub on_error: Vec<Hook<E>>,
}

impl<I, T, E> Options<I, T, E> {
    pub fn new() -> Self {
        Self {
            timeout: None,
            edits: Vec::new(),
            on_success: Vec::new(),
            on_error: Vec::new(),
        }
    }

    pub fn copy(&self) -> Self {
        Self {
            timeout: self.timeout.clone(),
            edits: self.edits.clone(),
            on_success: self.on_success.clone(),
            on_error: self.on_error.clone(),
        }
    }
}

fn hook<A>(function: impl FnMut(&A) + MaybeSend + 'static) -> Hook<A> {
    let function = Callback::new(function);
    Arc::new(move |argument| function.with(|function| function(argument)))
}

impl<I: 'static, T: MaybeSend + 'static, E: Send + Sync + 'static> Command<I, T, E> {
    /// Lets it run only while `condition` is true. Of several conditions, all must be.
    pub fn enabled_when(self, condition: &impl Readable<Value = bool>) -> Self {
        let condition = Shared::new(condition.to_state_flow());
        self.0.gate.update(|gate| gate.conditions.push(condition));
        self
    }

    /// Lets a run start while others are under way, as when one command serves every row of a list.
    pub fn allow_overlap(self) -> Self {
        self.0.gate.update(|gate| gate.allows_overlap = true);
        self
    }

    /// Drops a run that takes longer than `limit`. It then counts as failed with `error()`.
    pub fn timeout(self, limit: Duration, error: impl FnMut() -> E + MaybeSend + 'static) -> Self {
        lock(&self.0.options).timeout = Some(Arc::new(Timeout::new(limit, error)));
        self
    }

    /// Calls `action` with each success, while the command still counts as running.
    pub fn on_success(self, action: impl FnMut(&T) + MaybeSend + 'static) -> Self {
        lock(&self.0.options).on_success.push(hook(action));
        self
    }

    /// Calls `action` with each error, while the command still counts as running.
    pub fn on_error(self, action: impl FnMut(&E) + MaybeSend + 'static) -> Self {
        lock(&self.0.options).on_error.push(hook(action));
        self
    }

    /// [Invalidates](Query::invalidate) `query` after each success. Call it once for each query.
    pub fn refreshes<V, F>(self, query: &Query<V, F>) -> Self
    where
        V: StateValue,
        F: Send + Sync + 'static,
    {
        let query = query.clone();
        self.on_success(move |_| query.invalidate())
    }
}
