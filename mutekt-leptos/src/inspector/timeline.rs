//! The commits, newest first. A click on one shows the state after it.

use leptos::prelude::*;
use mutekt_core::inspector::{Commit, Inspector};

use super::lines::{self, LINE_HEIGHT};
use super::session::Session;

pub(super) fn view(session: Session, filter: RwSignal<String>) -> AnyView {
    // The commit that the user last chose had been dropped by then.
    let was_too_late = RwSignal::new(false);
    let recorded = Memo::new(move |_| {
        session.track();
        let inspector = session.inspector();
        let mut commits = inspector.commits(&filter.read());
        commits.reverse();
        (commits, inspector.dropped(), inspector.is_paused())
    });
    let note = move || match was_too_late.get() {
        true => "That commit was dropped. Pause, and choose again.".to_owned(),
        false => recorded.with(|it| format!("{} shown, {} dropped", it.0.len(), it.1)),
    };
    let run = move |action: fn(&Inspector)| {
        session.act(|tree| action(tree.inspector()));
        was_too_late.set(false);
    };
    let fetch = move |wanted| recorded.with(|it| lines::stretch_of(&it.0, wanted));
    let row = move |commit: Memo<Commit>| commit_row(session, commit.get(), filter, was_too_late);
    view! {
        <div class="mutekt-bar">
            <button type="button" on:click=move |_| run(|it| it.set_paused(!it.is_paused()))>
                {move || if recorded.read().2 { "Resume" } else { "Pause" }}
            </button>
            <button type="button" on:click=move |_| run(Inspector::clear)>"Clear"</button>
            <input type="search" placeholder="Filter by path" aria-label="Filter by path" bind:value=filter/>
        </div>
        <p class="mutekt-note mutekt-counts">{note}</p>
        {lines::scrolled(("Commits", 2 * LINE_HEIGHT), fetch, |_, commit| commit.number(), row)}
    }
    .into_any()
}

fn commit_row(
    session: Session,
    commit: Commit,
    filter: RwSignal<String>,
    was_too_late: RwSignal<bool>,
) -> AnyView {
    let heading = match commit.changes().len() {
        1 => commit.to_string(),
        count => format!("{commit} · {count} places"),
    };
    let (caller, number) = (commit.caller().map(ToString::to_string), commit.number());
    let shown = commit.clone();
    let change = move || {
        let change = shown
            .changes()
            .iter()
            .find(|it| it.matches(&filter.read()))?;
        Some(lines::change_line(lines::split(change)))
    };
    let is_shown =
        move || session.read(|tree| tree.shown_commit().map(Commit::number)) == Some(number);
    let choose = move || {
        session.act(|tree| {
            was_too_late.set(tree.shown_commit() != Some(&commit) && !tree.travel_to(&commit));
        });
    };
    // New commits move the row from under the pointer, and then no click follows the press.
    let press = choose.clone();
    view! {
        <button
            type="button"
            class="mutekt-commit"
            aria-pressed=move || is_shown().to_string()
            on:mousedown=move |event| if event.button() == 0 { press() }
            on:click=move |_| choose()
        >
            <span class="mutekt-line mutekt-note" title=caller>{heading}</span>
            {change}
        </button>
    }
    .into_any()
}
