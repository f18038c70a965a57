//! Long lists of short lines, of which only those in sight exist.

use std::ops::Range;

use leptos::prelude::*;
use mutekt_core::inspector::ChangedPlace;
use web_sys::Element;

use crate::views::keyed_views;

pub(super) const LINE_HEIGHT: usize = 20;
/// Rows kept above those in sight, so that scrolling and Tab always find one ready.
const MARGIN: usize = 4;

/// The rows at some positions, and how many there are in all.
pub(super) type Stretch<T> = (Vec<T>, usize);

/// A scrolling box of the rows that `fetch` gives. A row keeps its elements while it keeps its `key`.
pub(super) fn scrolled<T: Clone + PartialEq + Send + Sync + 'static>(
    (name, row_height): (&'static str, usize),
    fetch: impl Fn(Range<usize>) -> Stretch<T> + Send + Sync + 'static,
    key: fn(usize, &T) -> u64,
    row: impl Fn(Memo<T>) -> AnyView + Clone + Send + 'static,
) -> AnyView {
    let first = RwSignal::new(0);
    let shown = Memo::new(move |_| {
        // The box may be resized without an event, but is never higher than the window.
        let height = window().inner_height().ok().and_then(|it| it.as_f64());
        let wanted = height.unwrap_or_default() as usize / row_height + 2 * MARGIN;
        let first = first.get();
        let (rows, count) = fetch(first..first + wanted);
        let keyed = (first..).zip(rows).map(|(at, row)| (key(at, &row), row));
        (first.min(count), Vec::from_iter(keyed), count)
    });
    let find = move |key| shown.with(|it| Some(it.1.iter().find(|row| row.0 == key)?.1.clone()));
    let keys = move || shown.with(|it| it.1.iter().map(|row| row.0).collect());
    let rows = keyed_views(keys, move |key| {
        let start = find(key)?;
        let latest =
            move |last: Option<&T>| find(key).unwrap_or_else(|| last.unwrap_or(&start).clone());
        Some(row(Memo::new(latest)))
    });

    let on_scroll = move |event: web_sys::Event| {
        let top = event_target::<Element>(&event).scroll_top().max(0) as usize;
        first.set((top / row_height).saturating_sub(MARGIN));
    };
    let pixels = move |rows: usize| format!("{}px", rows as u64 * row_height as u64);
    view! {
        <div class="mutekt-lines" role="group" aria-label=name tabindex="0" on:scroll=on_scroll>
            <div style:height=move || pixels(shown.with(|it| it.2)) style:padding-top=move || pixels(shown.with(|it| it.0))>
                {rows}
            </div>
        </div>
    }
    .into_any()
}

pub(super) fn stretch_of<T: Clone>(all: &[T], wanted: Range<usize>) -> Stretch<T> {
    let rows = all.iter().skip(wanted.start).take(wanted.len());
    (rows.cloned().collect(), all.len())
}

/// A change's path, and the rest of its text.
pub(super) fn split(change: &ChangedPlace) -> (String, String) {
    let text = change.to_string();
    let values = text.strip_prefix(change.path()).unwrap_or_default();
    (change.path().to_owned(), values.to_owned())
}

pub(super) fn change_line((path, values): (String, String)) -> AnyView {
    let title = format!("{path}{values}");
    view! { <span class="mutekt-line mutekt-change" title=title><b>{path}</b>{values}</span> }
        .into_any()
}
