//! Lends a task the context of the component that made it.

use leptos::prelude::{Owner, ScopedFuture};

/// Makes a query's fetch, or a command's action, run in the current reactive owner.
///
/// A `Scope`'s tasks are not Leptos's, so `use_context` in one looks in whichever owner its thread
/// had last: on a server, that may be another request's. Wrap any server function that reads the
/// context, as `leptos_axum::extract` does. Once the owner is gone, it finds an empty context.
///
/// ```
/// use leptos::prelude::*;
/// use mutekt_core::prelude::*;
/// use mutekt_leptos::in_current_owner;
///
/// async fn greet(name: String) -> Result<String, String> {
///     Ok(format!("{}, {name}", use_context::<&str>().ok_or("No greeting")?))
/// }
///
/// # Owner::new().with(|| {
/// provide_context("Hello");
/// let (scope, name) = (Scope::new(), Mutable::from_value(String::from("Ada")));
/// let greeting = scope.query(&name, in_current_owner(greet)).start();
/// # futures::executor::block_on(greeting.is_loading().wait_for(|it| !it)).unwrap();
/// # assert_eq!(greeting.value().get().unwrap(), "Hello, Ada");
/// # });
/// ```
pub fn in_current_owner<A, F: Future>(
    mut function: impl FnMut(A) -> F,
) -> impl FnMut(A) -> ScopedFuture<F> {
    // Weak, since the owner holds the view-model, which holds this.
    let owner = Owner::current().map(|owner| owner.downgrade());
    move |argument| {
        let owner = owner.as_ref().and_then(|owner| owner.upgrade());
        let owner = owner.unwrap_or_default();
        ScopedFuture {
            fut: owner.with(|| function(argument)),
            owner,
            observer: None,
        }
    }
}
