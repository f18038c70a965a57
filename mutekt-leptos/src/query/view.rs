//! A query as loading, failed or its value.

use std::{fmt::Display, sync::Arc};

use leptos::{prelude::*, reactive::computed::suspense::SuspenseContext};
use mutekt_core::{
    Readable, StateFlow, StateValue, combine,
    text::{Locale, Message},
};

use super::{
    QueryResource,
    shown::{Phase, Shown},
};
use crate::{locale::worded, signals::changes};

/// Shows a query's value, or that it is loading. After a failure it shows the error and a Retry
/// button, above any value that remains.
///
/// The children get a handle to the value, and are not built again as that changes. Inside a
/// `<Suspense>` or `<Transition>`, that waits for the value, on a server too.
///
/// ```
/// use leptos::prelude::*;
/// use mutekt_core::query::Query;
/// use mutekt_leptos::prelude::*;
///
/// #[component]
/// fn Greeting(name: Query<String, std::io::Error>) -> impl IntoView {
///     view! { <QueryView of=&name let:name><p>"Hello, " {name.signal()}</p></QueryView> }
/// }
/// ```
#[component]
pub fn QueryView<T, E, F, V>(
    /// `&query`, or under server rendering a [resource](crate::QueryResourceExt).
    #[prop(into)]
    of: QueryResource<T, E>,
    /// What to show while the first value loads. By default, "Loading…".
    #[prop(optional, into)]
    loading: Option<ViewFn>,
    /// The view of the value.
    children: F,
) -> impl IntoView
where
    T: StateValue,
    E: Display + Send + Sync + 'static,
    F: Fn(StateFlow<T>) -> V + Send + Sync + 'static,
    V: IntoView + 'static,
{
    of.shown().map(|shown| {
        (
            failure_view(shown.clone()),
            loading_view(shown.clone(), loading),
            value_view(&shown, children),
        )
    })
}

fn loading_view<T, E>(shown: Arc<Shown<T, E>>, view: Option<ViewFn>) -> impl IntoView
where
    T: StateValue,
    E: Send + Sync + 'static,
{
    let text = worded(Message::Loading);
    move || {
        let is_loading = match shown.hold_boundary() {
            // A `<Transition>` shows its fallback only once, and may have no value to keep.
            true => {
                !shown.awaits_hydration.get()
                    && shown.phase.get() == Phase::Waiting
                    && shown.value.with(Option::is_none)
            }
            false => shown.is_withheld.get(),
        };
        let text = text.clone();
        is_loading.then(|| match &view {
            Some(view) => view.run(),
            None => view! { <p class="mutekt-loading" role="status">{move || text.get()}</p> }
                .into_any(),
        })
    }
}

fn value_view<T, E, F, V>(shown: &Shown<T, E>, children: F) -> impl IntoView + use<T, E, F, V>
where
    T: StateValue,
    F: Fn(StateFlow<T>) -> V + Send + Sync + 'static,
    V: IntoView + 'static,
{
    let value = shown.value.as_state_flow();
    let inside = value.map(Option::is_some);
    let outside = combine((&inside, &shown.is_withheld), |(has, is_withheld)| {
        *has && !is_withheld
    });
    let [inside, outside] = [inside, outside].map(|is_shown| (changes(&is_shown), is_shown));
    // A boundary provides its context after its children are made, so only a closure can see it.
    move || {
        let (switched, is_shown) = match use_context::<SuspenseContext>() {
            Some(_) => &inside,
            None => &outside,
        };
        switched.track();
        let value = value.some().filter(|_| is_shown.get());
        untrack(|| value.map(&children))
    }
}

fn failure_view<T, E>(shown: Arc<Shown<T, E>>) -> impl IntoView
where
    T: StateValue,
    E: Display + Send + Sync + 'static,
{
    let query = shown.query.clone();
    let (locale, retry) = (Locale::current(), worded(Message::Retry));
    let has_value = query.value().map(Option::is_some);
    let inputs = (&query.status(), &has_value, &shown.awaits_hydration);
    let outcome = combine(inputs, |(status, has_value, awaits_hydration)| {
        (!awaits_hydration).then(|| (status.clone(), *has_value))
    });
    let changed = changes(&outcome);
    move || {
        changed.track();
        let (status, has_value) = outcome.get()?;
        let message = status.retry_message(has_value, &locale)?;
        let (query, retry) = (query.clone(), retry.clone());
        Some(view! {
            <p class="mutekt-failed">
                <span role="alert">{message}</span>
                " "
                <button type="button" on:click=move |_| query.refresh()>{move || retry.get()}</button>
            </p>
        })
    }
}
