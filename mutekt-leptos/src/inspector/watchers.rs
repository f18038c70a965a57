//! How many subscribers each place has.

use std::time::Duration;

use leptos::prelude::*;
use mutekt_core::inspector::Inspector;

use super::lines::{self, LINE_HEIGHT};

/// Nothing tells of a subscriber that comes or goes.
const PERIOD: Duration = Duration::from_millis(500);

pub(super) fn view(inspector: Inspector) -> AnyView {
    let counts = RwSignal::new(inspector.watchers());
    let recount = move || _ = counts.try_set(inspector.watchers());
    if let Ok(timer) = set_interval_with_handle(recount, PERIOD) {
        on_cleanup(move || timer.clear());
    }
    let note = move || {
        let counts = counts.read();
        let total: usize = counts.iter().map(|(_, count)| count).sum();
        match counts.len() {
            1 => format!("{total} in all, at 1 place"),
            places => format!("{total} in all, at {places} places"),
        }
    };
    let fetch = move |wanted| lines::stretch_of(&counts.read(), wanted);
    let row = |place: Memo<(String, usize)>| {
        view! {
            <span class="mutekt-line mutekt-watched">
                <span>{move || place.read().1}</span> " " <b>{move || place.get().0}</b>
            </span>
        }
        .into_any()
    };
    view! {
        <p class="mutekt-note mutekt-counts">{note}</p>
        {lines::scrolled(("Watchers", LINE_HEIGHT), fetch, |at, _| at as u64, row)}
    }
    .into_any()
}
