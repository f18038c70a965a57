//! View-models in Leptos's context.

use std::any::type_name;
use std::fmt;
use std::sync::Arc;

use leptos::prelude::{ArenaItem, provide_context, use_context};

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
///     view! { <button on:click=move |_| counter.get().add()>{counter.get().count.signal()}</button> }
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

    /// Lets the components below find this view-model by its type.
    pub fn provide(self) -> Self {
        provide_context(self);
        self
    }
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

/// Gives a view-model to the current reactive owner, and to the components below through context.
///
/// On a server, call it inside the app's component, so that each request has its own.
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
