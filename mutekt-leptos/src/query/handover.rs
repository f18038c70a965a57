//! Takes a query's value from the server to the browser.

use std::{
    future::poll_fn,
    pin::Pin,
    sync::{Arc, Mutex, OnceLock, PoisonError},
};

use leptos::prelude::{ArenaItem, Owner, provide_context, use_context};
use mutekt_core::{
    Mutable, Readable, StateFlow, StateValue, Subscription,
    adapter::key_hash,
    combine,
    query::{Query, QueryStatus, Redact},
};
use serde::{Serialize, de::DeserializeOwned};

use super::{
    QueryResource, QueryResourceExt,
    shown::{Phase, Shown},
};
use crate::from_server::{decode, encode};

/// The key's hash and the value, or `None` if there was no key. Without it, the server gave up.
type Sent<T> = Option<(u64, T)>;

/// Whether each resource that the request has made so far has its outcome.
#[derive(Clone)]
struct EarlierResourcesDone(StateFlow<bool>);

pub(super) fn resource<T, E>(query: &Query<T, E>) -> QueryResource<T, E>
where
    T: StateValue + Redact + Serialize + DeserializeOwned,
    E: Send + Sync + 'static,
{
    let Some(context) = Owner::current_shared_context() else {
        return query.local_resource();
    };
    let (id, shown) = (context.next_id(), Shown::new(query));
    if shown.is_on_server {
        let json = Arc::new(OnceLock::new());
        let waiting = Arc::new(wait_on_server(&shown, json.clone()));
        ArenaItem::new(waiting.clone());
        if context.get_is_hydrating() {
            // Leptos wants a future that is `Sync`.
            let mut done = Mutex::new(shown.phase.wait_for(|it| *it != Phase::Waiting));
            let sent = poll_fn(move |cx| {
                // The response waits for this, even if the component has gone.
                let _kept = &waiting;
                let done = done.get_mut().unwrap_or_else(PoisonError::into_inner);
                Pin::new(done)
                    .poll(cx)
                    .map(|_| json.get().cloned().unwrap_or_default())
            });
            context.write_async(id, Box::pin(sent));
        }
    } else {
        let json = context.read_data(&id).filter(|json| !json.is_empty());
        if let Some(sent) = json.and_then(|json| decode(&json)) {
            take_over(&shown, sent);
        }
        shown.follow();
    }
    QueryResource::new(shown)
}

/// The first outcome is final, so that the HTML and the data agree whatever the query does next.
fn wait_on_server<T, E>(shown: &Arc<Shown<T, E>>, json: Arc<OnceLock<String>>) -> Subscription
where
    T: StateValue + Redact + Serialize + DeserializeOwned,
    E: Send + Sync + 'static,
{
    let earlier = use_context().map_or_else(
        || Mutable::from_value(true).as_state_flow(),
        |EarlierResourcesDone(are_done)| are_done,
    );
    let so_far = combine((&earlier, &shown.phase), |(are_done, phase)| {
        *are_done && *phase != Phase::Waiting
    });
    provide_context(EarlierResourcesDone(so_far));

    let (shown, query) = (shown.clone(), &shown.query);
    let inputs = (&query.status(), &query.value(), &earlier);
    let keyed = query.clone();
    let outcome = combine(inputs, move |(status, value, are_done)| match status {
        QueryStatus::Loading => None,
        // An earlier query's value may yet become the key.
        QueryStatus::Idle if !are_done => None,
        _ => Some((status.clone(), value.clone(), key_hash(&keyed))),
    });
    outcome.observe(move |outcome| {
        let (Some((status, value, hash)), Phase::Waiting) = (outcome, shown.phase.get()) else {
            return;
        };
        // Another thread may have changed the key between the reads of the value and of its hash.
        let query = &shown.query;
        if query.status().get() != *status
            || query.value().with(|now| now != value)
            || key_hash(query) != *hash
        {
            return shown.enter(Phase::LeftToBrowser);
        }
        let sent: Sent<T> = match (status, value.clone()) {
            (QueryStatus::Idle, _) => None,
            (QueryStatus::Ready, Some(mut value)) => {
                value.redact();
                Some((*hash, value))
            }
            _ => return shown.enter(Phase::LeftToBrowser),
        };
        match encode(&sent) {
            Some((text, true)) => {
                json.get_or_init(|| text);
                shown.settle(sent.map(|(_, value)| value));
            }
            _ => shown.enter(Phase::LeftToBrowser),
        }
    })
}

fn take_over<T: StateValue, E: Send + Sync + 'static>(shown: &Shown<T, E>, sent: Sent<T>) {
    if let Some((hash, value)) = &sent
        && *hash == key_hash(&shown.query)
    {
        shown.query.set_value(value.clone());
    }
    shown.settle(sent.map(|(_, value)| value));
}
