//! A long list of which only the part in sight exists.

use std::ops::Range;
use std::sync::Arc;

use leptos::html::{Div, Tbody};
use leptos::prelude::*;
use leptos::tachys::html::style::style;
use mutekt_core::adapter::RowOrder;
use wasm_bindgen::JsCast;
use web_sys::{EventTarget, HtmlElement};

use super::keyed::{Key, ordered_views};
use super::rows::{row_view, while_empty};
use super::scroller::Scroller;
use super::shown_order::{provide_position, shown_order};
use super::{RowsHandle, VirtualRowsProps};
use crate::dom::Listener;
use crate::prop::FurtherProps;
use crate::{HandleProp, SignalExt};

/// Rows kept on each side of those in sight, so that scrolling and Tab always find one ready.
const MARGIN: usize = 8;
/// The height that the server assumes, in pixels, and so the browser too until it has hydrated.
const ASSUMED_HEIGHT: u32 = 1000;

/// As [`Rows`](crate::Rows), for long lists: a scrolling box that renders only the rows in sight.
///
/// Give the box a height, through `style:height` or its class, `mutekt-rows`. Each row is wrapped in
/// a `mutekt-row` of exactly `row_height`. A row that scrolls far out of sight is removed, unless
/// it is being edited. Browsers limit an element to some 17 million pixels, which is about 300,000
/// rows of 56.
///
/// [`VirtualRowsProps`] describes the props. Beside them, `fallback` is what to show while there are
/// no rows.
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
///
/// With `table_body`, it is the `<tbody>` of your table, and each row is your `<tr>`. It follows the
/// nearest box that scrolls, or else the page. The table needs `border-spacing: 0` or collapsed
/// borders, and no cell may be higher than `row_height`.
///
/// ```
/// # use leptos::prelude::*;
/// # use mutekt_core::prelude::*;
/// # use mutekt_leptos::prelude::*;
/// # #[derive(Clone, PartialEq, MutableModel)]
/// # struct Line { #[mutekt(key)] number: u32, text: String }
/// #[component]
/// fn Log(lines: StateFlow<List<Line>>) -> impl IntoView {
///     view! {
///         <table style="border-spacing: 0">
///             <thead style="position: sticky; top: 0"><tr><th>"Text"</th></tr></thead>
///             <VirtualRows of=&lines row_height=24 table_body=true let:line>
///                 <tr><td>{line.text.signal()}</td></tr>
///             </VirtualRows>
///         </table>
///     }
/// }
/// ```
#[allow(non_snake_case)]
pub fn VirtualRows<H, F, V>(props: VirtualRowsProps<H, F, V>) -> impl IntoView
where
    H: RowsHandle,
    F: Fn(H::Row) -> V + Clone + Send + 'static,
    V: IntoView + 'static,
{
    untrack(|| virtual_rows(props))
}

fn virtual_rows<H, F, V>(props: VirtualRowsProps<H, F, V>) -> impl IntoView
where
    H: RowsHandle,
    F: Fn(H::Row) -> V + Clone + Send + 'static,
    V: IntoView + 'static,
{
    let VirtualRowsProps {
        of:
            HandleProp(
                of,
                FurtherProps {
                    fallback,
                    table_body,
                },
            ),
        row_height,
        keys,
        reveal,
        children,
    } = props;
    let (row_height, edited) = (row_height.max(1), RwSignal::new(None));
    let order = shown_order(&of, keys, edited);
    let (div, tbody) = (NodeRef::<Div>::new(), NodeRef::<Tbody>::new());
    let list = ListElement {
        div,
        tbody,
        row_height,
    };

    let edited_at = position_of(order, edited.into());
    if H::MAY_HIDE_ROWS {
        list.follow_edited(edited_at);
    }
    if let Some(reveal) = reveal {
        list.follow(position_of(order, reveal.signal()));
    }
    let viewport = list.watch_viewport();
    let layout = Memo::new(move |_| {
        let count = order.with(RowOrder::len);
        let in_sight = rows_in_sight(viewport.get(), row_height, count);
        Layout::new(count, in_sight, edited_at.get().map(|(_, at)| at))
    });

    let pixels = move |rows: usize| format!("{}px", rows as u64 * u64::from(row_height));
    let spacer = move |rows: fn(&Layout) -> usize| {
        let height = move || pixels(layout.with(rows));
        match table_body {
            true => view! { <tr aria-hidden="true" style:height=height></tr> }.into_any(),
            false => view! { <div aria-hidden="true" style:height=height></div> }.into_any(),
        }
    };
    let row = move |key: Option<H::Key>| {
        let Some(key) = key else {
            return spacer(Layout::between);
        };
        provide_position(order, key.clone());
        let row = row_view(&of, key, children.clone()).into_any();
        if table_body {
            return row.add_any_attr(style(("height", pixels(1)))).into_any();
        }
        view! {
            <div class="mutekt-row" role="listitem" style:height=pixels(1) style:box-sizing="border-box">
                {row}
            </div>
        }
        .into_any()
    };
    let on_edit = Arc::new(move |key: Option<Option<H::Key>>| _ = edited.try_set(key.flatten()));
    // One memo, since an effect that reads both can miss a change of the order that the layout has seen.
    let keys = Memo::new(move |_| layout.get().keys(&order.get()));
    let rows = ordered_views(move || keys.get(), row, Some(on_edit));
    let fallback = while_empty(order, fallback);

    if table_body {
        let (above, below) = (spacer(|it| it.first.start), spacer(Layout::below));
        return view! {
            <tbody style:overflow-anchor="none" node_ref=tbody>{above} {rows} {below} {fallback}</tbody>
        }
        .into_any();
    }
    view! {
        <div class="mutekt-rows" style:overflow-y="auto">
            <div
                role="list"
                style:box-sizing="border-box"
                style:overflow-anchor="none"
                style:height=move || pixels(layout.get().count)
                style:padding-top=move || pixels(layout.get().first.start)
                node_ref=div
            >
                {rows}
            </div>
            {fallback}
        </div>
    }
    .into_any()
}

/// The rows that exist: those in sight, and perhaps apart from them the one that is being edited.
#[derive(Clone, PartialEq)]
struct Layout {
    count: usize,
    first: Range<usize>,
    second: Range<usize>,
}

impl Layout {
    fn new(count: usize, in_sight: Range<usize>, edited: Option<usize>) -> Self {
        let (first, second) = match edited {
            Some(at) if at < in_sight.start => (at..at + 1, in_sight),
            Some(at) if at >= in_sight.end => (in_sight, at..at + 1),
            _ => (in_sight.clone(), in_sight.end..in_sight.end),
        };
        Self {
            count,
            first,
            second,
        }
    }

    fn between(&self) -> usize {
        self.second.start - self.first.end
    }

    fn below(&self) -> usize {
        self.count.saturating_sub(self.second.end)
    }

    /// `None` stands for the gap between the two stretches.
    fn keys<K: Key>(&self, order: &RowOrder<K>) -> RowOrder<Option<K>> {
        let keys = |rows: &Range<usize>| order.keys_at(rows.clone()).cloned().map(Some);
        let gap = (self.between() > 0).then_some(None);
        let all = keys(&self.first).chain(gap).chain(keys(&self.second));
        RowOrder::from(Vec::from_iter(all)).without_repeats()
    }
}

type Position<K> = Memo<Option<(K, usize)>>;

fn position_of<K: Key>(order: Memo<RowOrder<K>>, key: Signal<Option<K>>) -> Position<K> {
    Memo::new(move |last: Option<&Option<(K, usize)>>| {
        let (key, likely) = (
            key.get()?,
            last.and_then(Option::as_ref).map_or(0, |it| it.1),
        );
        let position = order.with(|order| order.position_near(&key, likely))?;
        Some((key, position))
    })
}

/// The element that holds the rows, which is one of the two.
#[derive(Clone, Copy)]
struct ListElement {
    div: NodeRef<Div>,
    tbody: NodeRef<Tbody>,
    row_height: u32,
}

impl ListElement {
    fn element(self) -> Option<HtmlElement> {
        let div = self.div.get().map(JsCast::unchecked_into);
        div.or_else(|| self.tbody.get().map(JsCast::unchecked_into))
    }

    /// The stretch of the list that may be in sight, in pixels from its top.
    fn watch_viewport(self) -> RwSignal<Range<u32>> {
        let viewport = RwSignal::new(0..ASSUMED_HEIGHT);
        Effect::new(move |_| {
            let list = self.element()?;
            let parent = list.parent_element()?;
            let measure = move || Scroller::of(&list).map(|it| viewport.try_set(it.viewport()));
            measure();
            let listen = |target: &EventTarget, events| {
                let measure = measure.clone();
                Listener::new(target, events, Box::new(move |_| _ = measure()))
            };
            // The window hears every box scroll, but for those in a shadow root.
            let page = listen(&window(), &["scroll", "resize"]);
            Some([page, listen(&parent, &["scroll"])])
        });
        viewport
    }

    /// Scrolls the row into sight each time that it is named or moves.
    fn follow<K: Key>(self, row: Position<K>) {
        Effect::new(move || {
            if let Some((_, position)) = row.get() {
                self.reveal(position, None);
            }
        });
    }

    /// Scrolls along with the row when it moves, unless the user had scrolled away from it.
    fn follow_edited<K: Key>(self, row: Position<K>) {
        Effect::new(move |before: Option<Option<(K, usize)>>| {
            let (key, position) = row.get()?;
            if let Some((_, from)) = before.flatten().filter(|(before, _)| *before == key) {
                self.reveal(position, Some(from));
            }
            Some((key, position))
        });
    }

    fn reveal(self, position: usize, if_showing: Option<usize>) {
        let Some(list) = self.element() else { return };
        let top = move |row: usize| (row as u64 * u64::from(self.row_height)).min(1 << 30) as i32;
        let pixels = move |row| top(row)..top(row + 1);
        // By then the list has grown to hold a new row.
        queue_microtask(move || {
            if let Some(scroller) = Scroller::of(&list)
                && if_showing.is_none_or(|row| scroller.shows(pixels(row)))
            {
                scroller.reveal(pixels(position));
            }
        });
    }
}

fn rows_in_sight(viewport: Range<u32>, row_height: u32, count: usize) -> Range<usize> {
    let wanted = viewport.len().div_ceil(row_height as usize) + 1 + 2 * MARGIN;
    let first = ((viewport.start / row_height) as usize).saturating_sub(MARGIN);
    // When the list has just shrunk, the browser has yet to scroll back.
    let first = first.min(count.saturating_sub(wanted));
    first..count.min(first + wanted)
}
