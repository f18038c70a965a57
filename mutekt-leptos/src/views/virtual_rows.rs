//! A long list of which only the part in sight exists.

use std::ops::Range;

use leptos::html::Div;
use leptos::prelude::*;
use mutekt_core::{Readable, StateFlow, combine};

use super::RowsHandle;
use super::keyed::keyed_views;
use super::rows::row_view;
use crate::dom::Listener;
use crate::signals::changes;
use crate::{HandleProp, SignalExt};

/// Rows kept on each side of those in sight, so that scrolling and Tab always find one ready.
const MARGIN: usize = 8;
/// The height that the server assumes, in pixels, and so the browser too until it has hydrated.
const ASSUMED_HEIGHT: u32 = 1000;

/// As [`Rows`](crate::Rows), for long lists: a scrolling box that renders only the rows in sight.
///
/// Give the box a height, through `style:height` or its class, `mutekt-rows`. Each row is wrapped in
/// a `mutekt-row` of exactly `row_height`. A row that scrolls far out of sight is removed, and
/// loses the focus. Browsers limit an element to some 17 million pixels, which is about 300,000
/// rows of 56.
///
/// ```
/// use leptos::prelude::*;
/// use mutekt_core::prelude::*;
/// use mutekt_leptos::prelude::*;
///
/// #[derive(Clone, PartialEq, MutableModel)]
/// struct Line { #[mutekt(key)] number: u32, text: String }
///
/// #[component]
/// fn Log(lines: StateFlow<List<Line>>) -> impl IntoView {
///     view! {
///         <VirtualRows of=&lines row_height=24 style:height="20rem" let:line>
///             <code>{line.text.signal()}</code>
///         </VirtualRows>
///     }
/// }
/// ```
#[component]
pub fn VirtualRows<H, F, V>(
    /// The collection.
    #[prop(into)]
    of: HandleProp<H>,
    /// The height of every row, in CSS pixels.
    row_height: u32,
    /// Which rows to show, in which order, such as the results of a search. By default, all.
    #[prop(optional)]
    keys: Option<StateFlow<Vec<<H as RowsHandle>::Key>>>,
    /// A row to scroll into sight whenever it is named or moves, such as the selected one.
    #[prop(optional)]
    reveal: Option<StateFlow<Option<<H as RowsHandle>::Key>>>,
    /// The view of one row.
    children: F,
) -> impl IntoView
where
    H: RowsHandle,
    F: Fn(H::Row) -> V + Clone + Send + 'static,
    V: IntoView + 'static,
{
    let of = of.0;
    let row_height = row_height.max(1);
    let keys = keys.unwrap_or_else(|| of.row_keys());
    let scroller = NodeRef::<Div>::new();
    if let Some(reveal) = reveal {
        let position = combine((&keys, &reveal), |(keys, wanted)| {
            let wanted = wanted.as_ref()?;
            Some((wanted.clone(), keys.iter().position(|key| key == wanted)?))
        });
        let position = position.signal();
        follow_row(scroller, row_height, move || Some(position.get()?.1));
    }

    let keys_changed = changes(&keys);
    let keys = Signal::derive(move || {
        keys_changed.track();
        keys.snapshot()
    });
    let count = Memo::new(move |_| keys.get().len());

    let viewport = watch_viewport(scroller);
    let in_sight = Memo::new(move |_| rows_in_sight(viewport.get(), row_height, count.get()));

    let pixels = move |rows: usize| format!("{}px", rows as u64 * u64::from(row_height));
    let shown_keys = move || keys.get().get(in_sight.get()).unwrap_or_default().to_vec();
    let row = move |key| {
        view! {
            <div class="mutekt-row" role="listitem" style:height=pixels(1) style:box-sizing="border-box">
                {row_view(&of, key, children.clone())}
            </div>
        }
    };
    view! {
        <div class="mutekt-rows" style:overflow-y="auto" node_ref=scroller>
            <div
                role="list"
                style:box-sizing="border-box"
                style:overflow-anchor="none"
                style:height=move || pixels(count.get())
                style:padding-top=move || pixels(in_sight.get().start)
            >
                {keyed_views(shown_keys, row)}
            </div>
        </div>
    }
    .into_any()
}

/// The stretch of the list that may be in sight, in pixels from its top.
fn watch_viewport(scroller: NodeRef<Div>) -> RwSignal<Range<u32>> {
    let viewport = RwSignal::new(0..ASSUMED_HEIGHT);
    Effect::new(move |_| {
        let scroller = scroller.get()?;
        let target = scroller.clone();
        let measure = move || {
            // The box may be hidden now, or be resized without an event. The window's height covers both.
            let window = window()
                .inner_height()
                .ok()
                .and_then(|height| height.as_f64());
            let height = (window.unwrap_or_default() as u32).max(scroller.client_height() as u32);
            let top = scroller.scroll_top().max(0) as u32;
            viewport.try_set(top..top.saturating_add(height));
        };
        measure();
        let listen = |target: &web_sys::EventTarget, events| {
            let measure = measure.clone();
            Listener::new(target, events, Box::new(move |_| measure()))
        };
        Some([listen(&target, &["scroll"]), listen(&window(), &["resize"])])
    });
    viewport
}

/// Scrolls no further than it must to show the row at `position`, each time that changes.
fn follow_row(
    scroller: NodeRef<Div>,
    row_height: u32,
    position: impl Fn() -> Option<usize> + 'static,
) {
    Effect::new(move || {
        let (Some(position), Some(scroller)) = (position(), scroller.get()) else {
            return;
        };
        let pixels =
            |rows: usize| i32::try_from(rows as u64 * u64::from(row_height)).unwrap_or(i32::MAX);
        let (top, bottom) = (pixels(position), pixels(position + 1));
        // By then the list has grown to hold a new row.
        queue_microtask(move || {
            let least = bottom - scroller.client_height();
            scroller.set_scroll_top(scroller.scroll_top().max(least).min(top));
        });
    });
}

fn rows_in_sight(viewport: Range<u32>, row_height: u32, count: usize) -> Range<usize> {
    let wanted = viewport.len().div_ceil(row_height as usize) + 1 + 2 * MARGIN;
    let first = ((viewport.start / row_height) as usize).saturating_sub(MARGIN);
    // When the list has just shrunk, the browser has yet to scroll back.
    let first = first.min(count.saturating_sub(wanted));
    first..count.min(first + wanted)
}
