//! A view of the current variant of an enum.

use leptos::prelude::*;
use mutekt_core::{Readable, adapter::VariantSource};

use super::keyed::keyed_views;
use crate::HandleProp;
use crate::signals::changes;

/// Shows the current variant of a derived enum, and hands its children that variant's handles.
///
/// They are built when the variant changes, and not again as its fields do. Until they are removed,
/// they read their fields' last values.
///
/// ```
/// use leptos::prelude::*;
/// use mutekt_core::prelude::*;
/// use mutekt_leptos::prelude::*;
///
/// #[derive(Clone, PartialEq, MutableModel)]
/// enum Page { Loading, Loaded { title: String } }
///
/// #[component]
/// fn Title(page: Mutable<Page>) -> impl IntoView {
///     view! {
///         <MatchVariant of=&page let:variant>
///             {match variant {
///                 PageVariant::Loading => "Loading…".into_any(),
///                 PageVariant::Loaded { title } => view! { <input {..title.bind_text()}/> }.into_any(),
///             }}
///         </MatchVariant>
///     }
/// }
/// ```
#[component]
pub fn MatchVariant<H, F, V>(
    /// The enum.
    #[prop(into)]
    of: HandleProp<H>,
    /// The view of a variant.
    children: F,
) -> impl IntoView
where
    H: VariantSource,
    F: Fn(H::Variant) -> V + Clone + Send + 'static,
    V: IntoView + 'static,
{
    let of = of.0;
    let name = H::name_flow(&of);
    let switched = changes(&name);
    // With the name as its key, one variant's elements and focus are never handed on to another's.
    let current = move || {
        switched.track();
        vec![name.get()]
    };
    keyed_views(current, move |_| children(H::current(&of).1))
}
