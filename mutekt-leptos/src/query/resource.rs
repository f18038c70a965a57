//! A query as something that `<Suspense>` and `<Transition>` wait for.

use std::{fmt, sync::Arc};

use leptos::prelude::ArenaItem;
use mutekt_core::{Readable, StateValue, query::Query};

use super::shown::{Phase, Shown};

/// Makes a [`Query`] a resource. Call either method once, in a component's body.
pub trait QueryResourceExt<T, E>: sealed::Sealed {
    /// A resource that a server's `<Suspense>` waits for. Its value goes to the browser, which does not fetch it again.
    ///
    /// Secrets are blanked, in the HTML too. If the query fails, the server sends the fallback and no
    /// error, and the browser asks for itself. With no server, it is a [`local_resource`](Self::local_resource).
    ///
    /// Call it in the component that makes the query, so that the browser has sent no request yet.
    #[cfg(feature = "serde")]
    fn resource(&self) -> QueryResource<T, E>
    where
        T: mutekt_core::query::Redact + serde::Serialize + serde::de::DeserializeOwned;

    /// A resource that only the browser waits for. A server renders the fallback.
    fn local_resource(&self) -> QueryResource<T, E>;
}

mod sealed {
    pub trait Sealed {}

    impl<T, E> Sealed for mutekt_core::query::Query<T, E> {}
}

impl<T: StateValue, E: Send + Sync + 'static> QueryResourceExt<T, E> for Query<T, E> {
    #[cfg(feature = "serde")]
    fn resource(&self) -> QueryResource<T, E>
    where
        T: mutekt_core::query::Redact + serde::Serialize + serde::de::DeserializeOwned,
    {
        super::handover::resource(self)
    }

    fn local_resource(&self) -> QueryResource<T, E> {
        let shown = Shown::new(self);
        match shown.is_on_server {
            true => shown.enter(Phase::LeftToBrowser),
            false => shown.follow(),
        }
        QueryResource::new(shown)
    }
}

/// A `Copy` handle to a query's value, which a `<Suspense>` or `<Transition>` around its reader waits for.
/// Made by [`QueryResourceExt`].
///
/// They wait while the query is loading and has no value. So a poll or a refresh shows no fallback.
///
/// ```
/// use leptos::prelude::*;
/// use mutekt_core::query::Query;
/// use mutekt_leptos::prelude::*;
///
/// #[component]
/// fn UserName(name: Query<String, std::io::Error>) -> impl IntoView {
///     let name = name.local_resource();
///     view! { <Transition fallback=|| "Wait…"><h1>{move || name.get()}</h1></Transition> }
/// }
/// ```
pub struct QueryResource<T, E>(ArenaItem<Arc<Shown<T, E>>>);

impl<T: StateValue, E: Send + Sync + 'static> QueryResource<T, E> {
    pub(super) fn new(shown: Arc<Shown<T, E>>) -> Self {
        Self(ArenaItem::new(shown))
    }

    pub(super) fn shown(self) -> Option<Arc<Shown<T, E>>> {
        self.0.try_get_value()
    }

    /// The query's value, tracked as a signal's is. `None` too once its owner has been cleaned up.
    ///
    /// While a `<Transition>` waits for a new key's value, readers inside it get the last one.
    /// Outside it or a `<Suspense>`, a server and a page that is hydrating get `None`.
    pub fn get(self) -> Option<T> {
        let shown = self.shown()?;
        let may_show = shown.hold_boundary() || !shown.is_withheld.get();
        may_show.then(|| shown.value.get())?
    }
}

impl<T: StateValue, E: Send + Sync + 'static> From<&Query<T, E>> for QueryResource<T, E> {
    fn from(query: &Query<T, E>) -> Self {
        query.local_resource()
    }
}

impl<T, E> Clone for QueryResource<T, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, E> Copy for QueryResource<T, E> {}

impl<T, E> fmt::Debug for QueryResource<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("QueryResource").finish_non_exhaustive()
    }
}
