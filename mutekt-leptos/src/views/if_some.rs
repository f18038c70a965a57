//! A view of what is inside an `Option`.

use leptos::either::Either;
use leptos::prelude::*;

use super::OptionHandle;
use crate::HandleProp;
use crate::signals::changes;

/// Shows its children while an `Option` is `Some`, and hands them the handle to what is inside.
///
/// They are built when it becomes `Some`, and not again as the inside changes. When it becomes
/// `None`, they read its last value until they are removed.
///
/// ```
/// use leptos::prelude::*;
/// use mutekt_core::prelude::*;
/// use mutekt_leptos::prelude::*;
///
/// #[component]
/// fn Greeting(user: StateFlow<Option<String>>) -> impl IntoView {
///     view! {
///         <IfSome of=&user fallback=|| "Nobody is here" let:name>
///             <p>"Hello, " {name.signal()}</p>
///         </IfSome>
///     }
/// }
/// ```
#[component]
pub fn IfSome<H, F, V>(
    /// The option.
    #[prop(into)]
    of: HandleProp<H>,
    /// What to show while it is `None`. By default, nothing.
    #[prop(optional, into)]
    fallback: ViewFn,
    /// The view of what is inside.
    children: F,
) -> impl IntoView
where
    H: OptionHandle,
    F: Fn(H::Inner) -> V + Send + 'static,
    V: IntoView + 'static,
{
    let of = of.0;
    let switched = changes(&of.has_inner());
    move || {
        switched.track();
        untrack(|| match of.inner_handle() {
            Some(inner) => Either::Left(children(inner)),
            None => Either::Right(fallback.run()),
        })
    }
}
