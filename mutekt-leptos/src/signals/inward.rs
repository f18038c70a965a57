//! Leptos's signals as flows.

use leptos::prelude::{ArenaItem, Get, ImmediateEffect, Owner, untrack};
use mutekt_core::{Mutable, StateFlow, StateValue};

/// A flow that follows a signal or a memo, for a view-model, a select's choices or [`Rows`](crate::Rows)' `keys`.
///
/// It has each new value by the time that the signal's `set` returns, on a server too. When the
/// current reactive owner ends, it keeps its last value and closes. Leptos's signals do not bear two
/// threads that write at once, so keep such a value in a model.
///
/// ```
/// use leptos::prelude::*;
/// use mutekt_core::prelude::*;
/// use mutekt_leptos::prelude::*;
///
/// # Owner::new().with(|| {
/// let page = RwSignal::new(1);
/// let first_row = flow_from_signal(Memo::new(move |_| page.get() * 10));
/// page.set(3);
/// assert_eq!(first_row.get(), 30);
/// # });
/// ```
///
/// # Panics
///
/// If the signal has been disposed of.
#[track_caller]
pub fn flow_from_signal<S>(signal: S) -> StateFlow<S::Value>
where
    S: Get<Value: StateValue> + Send + Sync + 'static,
{
    let Some(first) = untrack(|| signal.try_get()) else {
        panic!("`flow_from_signal` was given a signal whose owner has been cleaned up");
    };
    let value = Mutable::from_value(first);
    let flow = value.as_state_flow();
    let owner = Owner::current().map(|owner| owner.downgrade());
    ArenaItem::new(ImmediateEffect::new_isomorphic(move || {
        let Some(latest) = signal.try_get() else {
            return;
        };
        // The flow's observers run in here. What they read or make is not this effect's.
        let write = || untrack(|| value.set(latest));
        match owner.as_ref().and_then(|owner| owner.upgrade()) {
            Some(owner) => owner.with(write),
            None => write(),
        }
    }));
    flow
}
