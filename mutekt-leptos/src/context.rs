//! View-models in Leptos's context.

use std::any::type_name;
use std::fmt;
use std::sync::Arc;

use leptos::prelude::*;
use leptos::tachys::reactive_graph::OwnedView;

/// A `Copy` handle to a view-model, so that closures in a view need no clones.
///
/// The view-model is dropped with the reactive owner that made the handle, which cancels the tasks
/// in its `Scope`, unless someone else holds an `Arc` of it.
///
/// ```
/// use leptos::prelude::*;
/// use mutekt_core::prelude::*;
/// use mutekt_leptos::prelude::*;
///
/// struct Counter { count: Mutable<u32> }
///
/// impl Counter {
///     fn add(&self) { self.count.update(|count| *count += 1) }
/// }
///
/// #[component]
/// fn Add() -> impl IntoView {
///     let counter = expect_view_model::<Counter>();
///     view! { <button on:click=counter.calling(Counter::add)>{counter.get().count.signal()}</button> }
/// }
///
/// # Owner::new().with(|| {
/// provide_view_model(Counter { count: Mutable::from_value(7) });
/// assert_eq!(view! { <Add/> }.to_html(), "<button>7</button>");
/// # });
/// ```
pub struct ViewModel<T>(ArenaItem<Arc<T>>);

impl<T: Send + Sync + 'static> ViewModel<T> {
    /// Gives a view-model to the current reactive owner. `from` does so for one in an `Arc`.
    pub fn new(view_model: T) -> Self {
        Arc::new(view_model).into()
    }

    /// The view-model.
    ///
    /// # Panics
    ///
    /// If its owner has been cleaned up.
    #[track_caller]
    pub fn get(self) -> Arc<T> {
        match self.try_get() {
            Some(view_model) => view_model,
            None => panic!(
                "`{}` went with its reactive owner; use `try_get` in code that may outlive it",
                type_name::<T>()
            ),
        }
    }

    /// The view-model, unless its owner has been cleaned up.
    pub fn try_get(self) -> Option<Arc<T>> {
        self.0.try_get_value()
    }

    /// A handler for any event, which calls `action` and drops the result. It does nothing once the
    /// owner has been cleaned up.
    pub fn calling<E, R>(self, action: impl Fn(&T) -> R + Clone) -> impl Fn(E) + Clone {
        move |_| drop(self.try_get().map(|view_model| action(&view_model)))
    }

    /// Lets the components below find this view-model by its type.
    #[track_caller]
    pub fn provide(self) -> Self {
        #[cfg(debug_assertions)]
        warn_of_replacing(self);
        provide_context(self);
        self
    }
}

#[cfg(debug_assertions)]
#[track_caller]
fn warn_of_replacing<T: Send + Sync + 'static>(new: ViewModel<T>) {
    struct Provided<T>(usize, ViewModel<T>);

    let Some(owner) = Owner::current().map(|owner| owner.debug_id()) else {
        return;
    };
    let earlier = with_context(|Provided::<T>(by, earlier)| (*by == owner).then_some(*earlier));
    let both = (earlier.flatten()).and_then(|earlier| earlier.try_get().zip(new.try_get()));
    if both.is_some_and(|(earlier, new)| !Arc::ptr_eq(&earlier, &new)) {
        leptos::logging::warn!(
            "at {}, a `{}` replaces one that was provided to the same owner, perhaps by a sibling \
             component. Give each its own with `<ViewModelProvider>`",
            std::panic::Location::caller(),
            type_name::<T>()
        );
    }
    provide_context(Provided(owner, new));
}

impl<T: Send + Sync + 'static> From<Arc<T>> for ViewModel<T> {
    fn from(view_model: Arc<T>) -> Self {
        Self(ArenaItem::new(view_model))
    }
}

impl<T> Clone for ViewModel<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for ViewModel<T> {}

impl<T> fmt::Debug for ViewModel<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ViewModel<{}>", type_name::<T>())
    }
}

/// Gives a view-model to its children alone, and drops it when they leave the page.
///
/// ```
/// use leptos::prelude::*;
/// use mutekt_leptos::prelude::*;
///
/// struct Pane { title: &'static str }
///
/// #[component]
/// fn Title() -> impl IntoView {
///     view! { <h2>{move || expect_view_model::<Pane>().get().title}</h2> }
/// }
///
/// # Owner::new().with(|| {
/// let panes = view! {
///     <ViewModelProvider value=Pane { title: "Inbox" }><Title/></ViewModelProvider>
///     <ViewModelProvider value=Pane { title: "Sent" }><Title/></ViewModelProvider>
/// };
/// assert_eq!(panes.to_html(), "<h2>Inbox</h2><h2>Sent</h2>");
/// # });
/// ```
#[component]
pub fn ViewModelProvider<T, V>(
    /// The view-model, which [`expect_view_model`] finds by its type.
    value: T,
    /// The views that use it.
    children: TypedChildren<V>,
) -> impl IntoView
where
    T: Send + Sync + 'static,
    V: IntoView + 'static,
{
    let owner = Owner::new();
    let view = owner.with(|| {
        provide_view_model(value);
        children.into_inner()()
    });
    OwnedView::new_with_owner(view, owner)
}

/// Gives a view-model to the current reactive owner, and to the components below through context.
///
/// A component is no owner, so this replaces one of the same type that a sibling has provided. A debug
/// build warns of that, and [`ViewModelProvider`] avoids it.
///
/// On a server, call it inside the app's component, so that each request has its own.
#[track_caller]
pub fn provide_view_model<T: Send + Sync + 'static>(view_model: T) -> ViewModel<T> {
    ViewModel::new(view_model).provide()
}

/// The nearest view-model of this type that was provided above, if any.
pub fn use_view_model<T: Send + Sync + 'static>() -> Option<ViewModel<T>> {
    use_context()
}

/// The nearest view-model of this type that was provided above.
///
/// # Panics
///
/// If there is none.
#[track_caller]
pub fn expect_view_model<T: Send + Sync + 'static>() -> ViewModel<T> {
    match use_view_model() {
        Some(view_model) => view_model,
        None => panic!(
            "no `{}` was provided; call `provide_view_model` in a component above this one",
            type_name::<T>()
        ),
    }
}
