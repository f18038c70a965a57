//! A view for each row of a collection.

use leptos::either::Either;
use leptos::prelude::*;
use mutekt_core::{Readable, StateFlow};

use super::RowsHandle;
use super::keyed::keyed_views;
use crate::HandleProp;
use crate::SignalExt;

/// Renders each row of a collection once, and hands it the row's own handle.
///
/// Editing a row updates only what shows that row. When the order changes, the rows' elements are
/// moved and not rebuilt. The others move around the focused row, so its caret stays. For thousands
/// of rows, see [`VirtualRows`](crate::VirtualRows).
///
/// ```
/// use leptos::prelude::*;
/// use mutekt_core::prelude::*;
/// use mutekt_leptos::prelude::*;
///
/// #[derive(Clone, PartialEq, MutableModel)]
/// struct Task { #[mutekt(key)] id: u32, title: String }
///
/// #[component]
/// fn Tasks(tasks: Mutable<List<Task>>) -> impl IntoView {
///     view! {
///         <ul>
///             <Rows of=&tasks let:task>
///                 <li><input {..task.title.bind_text()}/></li>
///             </Rows>
///         </ul>
///     }
/// }
/// ```
#[component]
pub fn Rows<H, F, V>(
    /// The collection.
    #[prop(into)]
    of: HandleProp<H>,
    /// Which rows to show, in which order, such as the results of a search. By default, all.
    #[prop(optional)]
    keys: Option<StateFlow<Vec<<H as RowsHandle>::Key>>>,
    /// The view of one row.
    children: F,
) -> impl IntoView
where
    H: RowsHandle,
    F: Fn(H::Row) -> V + Clone + Send + 'static,
    V: IntoView + 'static,
{
    let of = of.0;
    let keys = keys.unwrap_or_else(|| of.row_keys()).signal();
    keyed_views(
        move || keys.get(),
        move |key| row_view(&of, key, children.clone()),
    )
}

/// Keys of the user's own may name a row before it exists. Then its view waits for it.
pub(super) fn row_view<H, F, V>(of: &H, key: H::Key, view: F) -> impl IntoView + use<H, F, V>
where
    H: RowsHandle,
    F: Fn(H::Row) -> V + Send + 'static,
    V: IntoView + 'static,
{
    if let Some(row) = of.row_handle(&key) {
        return Either::Left(view(row));
    }
    let (of, wanted) = (of.clone(), key.clone());
    let exists = of
        .row_keys()
        .map(move |keys| keys.contains(&wanted))
        .signal();
    Either::Right(move || {
        exists.track();
        of.row_handle(&key).map(|row| untrack(|| view(row)))
    })
}
