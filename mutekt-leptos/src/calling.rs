//! Event handlers that need no clone at the place of use.

use mutekt_core::Readable;

/// Makes an event handler from any handle. For a view-model, see [`ViewModel::calling`](crate::ViewModel::calling).
pub trait CallingExt: Readable {
    /// A handler for any event, which calls `action` with a clone of this handle and drops the result.
    ///
    /// ```
    /// use leptos::prelude::*;
    /// use mutekt_core::prelude::*;
    /// use mutekt_leptos::prelude::*;
    ///
    /// #[component]
    /// fn Stepper(count: Mutable<i32>) -> impl IntoView {
    ///     view! {
    ///         <button on:click=count.calling(|count| count.update(|it| *it += 1))>"More"</button>
    ///         <button on:click=count.calling(|count| count.set(0))>"Reset"</button>
    ///     }
    /// }
    /// ```
    fn calling<E, R, F>(&self, action: F) -> impl Fn(E) + Clone + use<Self, E, R, F>
    where
        F: Fn(&Self) -> R + Clone,
    {
        let handle = self.clone();
        move |_| drop(action(&handle))
    }
}

impl<H: Readable> CallingExt for H {}
