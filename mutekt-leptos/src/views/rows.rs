//! A view for each row of a collection.

use std::sync::Arc;

use leptos::either::Either;
use leptos::prelude::*;
use mutekt_core::Readable;
use mutekt_core::adapter::RowOrder;

use super::keyed::{Key, ordered_views};
use super::shown_order::{provide_position, shown_order};
use super::{RowsHandle, RowsProps};
use crate::HandleProp;
use crate::SignalExt;

/// Renders each row of a collection once, and hands it the row's own handle.
///
/// Editing a row updates only what shows that row. When the order changes, the rows' elements are
/// moved and not rebuilt. The others move around the focused row, so its caret stays. For thousands
/// of rows, see [`VirtualRows`](crate::VirtualRows).
///
/// A row that is being edited stays until the focus leaves it, even if a view's filter drops it.
/// [`row_position`](crate::row_position) tells a row where it is.
///
/// [`RowsProps`] describes the props. Beside them, `fallback` is what to show while there are no rows.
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
#[allow(non_snake_case)]
pub fn Rows<H, F, V>(props: RowsProps<H, F, V>) -> impl IntoView
where
    H: RowsHandle,
    F: Fn(H::Row) -> V + Clone + Send + 'static,
    V: IntoView + 'static,
{
    untrack(|| rows(props))
}

fn rows<H, F, V>(props: RowsProps<H, F, V>) -> impl IntoView
where
    H: RowsHandle,
    F: Fn(H::Row) -> V + Clone + Send + 'static,
    V: IntoView + 'static,
{
    let RowsProps { of, keys, children } = props;
    let (HandleProp(of, further), edited) = (of, RwSignal::new(None));
    let shown = shown_order(&of, keys, edited);
    let order = Memo::new(move |_| shown.with(RowOrder::without_repeats));
    let row = move |key: H::Key| {
        provide_position(order, key.clone());
        row_view(&of, key, children.clone())
    };
    let on_edit = H::MAY_HIDE_ROWS.then(|| Arc::new(move |key| _ = edited.try_set(key)) as _);
    (
        ordered_views(move || order.get(), row, on_edit),
        while_empty(order, further.fallback),
    )
}

pub(super) fn while_empty<K: Key>(
    order: Memo<RowOrder<K>>,
    fallback: Option<ViewFn>,
) -> impl IntoView {
    fallback.map(|fallback| {
        let is_empty = Memo::new(move |_| order.with(RowOrder::is_empty));
        move || is_empty.get().then(|| fallback.run())
    })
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
        .row_order()
        .map(move |order| order.position_near(&wanted, 0).is_some())
        .signal();
    Either::Right(move || {
        exists.track();
        of.row_handle(&key).map(|row| untrack(|| view(row)))
    })
}
