//! Which rows a list shows, and where each is.

use std::sync::Arc;

use leptos::prelude::*;
use mutekt_core::adapter::RowOrder;
use mutekt_core::{Readable, StateFlow};

use super::RowsHandle;
use super::keyed::Key;
use crate::SignalExt;

/// The `edited` row stays, where it was, if a view's filter drops it.
pub(super) fn shown_order<H: RowsHandle>(
    of: &H,
    keys: Option<StateFlow<Vec<H::Key>>>,
    edited: RwSignal<Option<H::Key>>,
) -> Memo<RowOrder<H::Key>> {
    let view = (H::MAY_HIDE_ROWS && keys.is_none()).then(|| of.clone());
    let order = match keys {
        Some(keys) => keys.map(|keys| RowOrder::from(keys.clone())),
        None => of.row_order(),
    };
    let order = order.signal();
    Memo::new(move |before: Option<&RowOrder<H::Key>>| {
        let order = order.get();
        let with_edited = || {
            let (view, key) = (view.as_ref()?, edited.get()?);
            let position = before?.position_near(&key, 0)?;
            let is_held = order.position_near(&key, position).is_none()
                && view.row_presence(&key)?.signal().get();
            is_held.then(|| order.with_row(key, position))
        };
        with_edited().unwrap_or(order)
    })
}

/// In the context of each row. It makes the signal only for a row that asks.
#[derive(Clone)]
struct RowPosition(Arc<dyn Fn() -> Signal<usize> + Send + Sync>);

pub(super) fn provide_position<K: Key>(order: Memo<RowOrder<K>>, key: K) {
    provide_context(RowPosition(Arc::new(move || {
        let key = key.clone();
        let position = Memo::new(move |last: Option<&usize>| {
            let last = last.copied().unwrap_or(0);
            // A row that is on its way out keeps its last position.
            (order.with(|order| order.position_near(&key, last))).unwrap_or(last)
        });
        position.into()
    })));
}

/// Where the row that is being rendered is in its [`Rows`](crate::Rows) or
/// [`VirtualRows`](crate::VirtualRows), counted from 0.
///
/// ```
/// use leptos::prelude::*;
/// use mutekt_core::prelude::*;
/// use mutekt_leptos::{prelude::*, row_position};
///
/// #[component]
/// fn Ranking(names: Mutable<Vec<String>>) -> impl IntoView {
///     let place = |name: Mutable<String>| {
///         let position = row_position();
///         view! { <p>{move || position.get() + 1} ". " {name.signal()}</p> }
///     };
///     view! { <Rows of=&names children=place/> }
/// }
/// ```
///
/// # Panics
///
/// Outside a row.
#[track_caller]
pub fn row_position() -> Signal<usize> {
    let position = use_context::<RowPosition>();
    let position =
        position.expect("`row_position` must be called in a row of <Rows> or <VirtualRows>");
    position.0()
}
