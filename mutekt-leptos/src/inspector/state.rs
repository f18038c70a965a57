//! The tree of values, and below it the selected one's control or what can be done with the past.

use leptos::prelude::*;
use mutekt_core::PlaceId;
use mutekt_core::form::FormField;
use mutekt_core::inspector::{Commit, StateTree, TreeRow};

use super::lines::{self, LINE_HEIGHT};
use super::session::Session;
use crate::form::lone_field;
use crate::views::keyed_views;

const INDENT: usize = 12;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Detail {
    Past(u64),
    /// A path, and the place of its control.
    Place(String, Option<PlaceId>),
}

pub(super) fn view(session: Session) -> AnyView {
    // Set after the rows are read, since only that finds out that the selected place has gone.
    let selection = RwSignal::new(None::<(String, Option<FormField>)>);
    let selected = Memo::new(move |_| selection.get());
    let fetch = move |wanted| {
        session.read(|tree| {
            let rows = tree.rows(wanted).to_vec();
            selection.set(
                tree.selected_path()
                    .map(|path| (path, tree.editor().cloned())),
            );
            (rows, tree.row_count())
        })
    };
    let row = move |row| tree_row(session, row);
    let tree = lines::scrolled(("State", LINE_HEIGHT), fetch, |at, _| at as u64, row);

    let past = Memo::new(move |_| session.read(|tree| tree.shown_commit().cloned()));
    let heading = move || {
        match past.get() {
        None => view! { <strong>"State"</strong> }.into_any(),
        Some(commit) => view! {
            <strong class="mutekt-past">{format!("State after #{}", commit.number())}</strong>
            <button type="button" on:click=move |_| session.act(StateTree::return_to_present)>"Back to now"</button>
        }
        .into_any(),
    }
    };
    // Keyed, so that no element of one control is taken over by another.
    let detail_key = move || match (past.get(), selected.get()) {
        (Some(commit), _) => vec![Detail::Past(commit.number())],
        (None, Some((path, field))) => vec![Detail::Place(path, field.map(|it| it.place_id()))],
        (None, None) => Vec::new(),
    };
    let detail = keyed_views(detail_key, move |_| {
        let detail = match (past.get(), selected.get()) {
            (Some(commit), _) => past_detail(session, commit),
            (None, Some((path, Some(field)))) => lone_field(&field, path),
            (None, selected) => {
                view! { <p class="mutekt-note">{selected?.0} " cannot be edited here."</p> }
                    .into_any()
            }
        };
        Some(view! { <div class="mutekt-detail">{detail}</div> })
    });
    view! { <div class="mutekt-bar">{heading}</div> {tree} {detail} }.into_any()
}

fn tree_row(session: Session, row: Memo<TreeRow>) -> AnyView {
    let is_open = move || row.read().is_open;
    let toggle = move |_| session.act(|tree| tree.toggle(&row.get_untracked()));
    let select = move |_| {
        let row = row.get_untracked();
        session.act(|tree| tree.select(Some(&row).filter(|row| !row.is_selected)));
    };
    let text = move |part: fn(&TreeRow) -> String| move || row.with(part);
    view! {
        <div
            class="mutekt-tree-row"
            class:mutekt-changed=move || row.read().is_changed
            data-path=text(|row| row.path.clone())
            style:padding-left=text(|row| format!("{}px", row.depth * INDENT))
        >
            <button
                type="button"
                class="mutekt-arrow"
                aria-label=text(|row| format!("Parts of {}", row.path))
                aria-expanded=move || is_open().map(|is_open| is_open.to_string())
                disabled=move || is_open().is_none()
                on:click=toggle
            ></button>
            <button
                type="button"
                class="mutekt-line"
                title=text(|row| format!("{} = {}", row.path, row.value))
                aria-pressed=text(|row| row.is_selected.to_string())
                on:click=select
            >
                <b>{text(|row| row.name.clone())}</b> " " <span class="mutekt-value">{text(|row| row.value.clone())}</span>
            </button>
        </div>
    }
    .into_any()
}

fn past_detail(session: Session, commit: Commit) -> AnyView {
    let (inspector, taken) = (session.inspector(), commit.clone());
    let can_take_back = inspector.can_take_back(&commit);
    let take_back = move |_| {
        inspector.take_back(&taken);
        session.act(StateTree::return_to_present);
    };
    let fetch = move |wanted| {
        let (changes, count) = lines::stretch_of(commit.changes(), wanted);
        (changes.iter().map(lines::split).collect(), count)
    };
    let line = |change: Memo<_>| (move || lines::change_line(change.get())).into_any();
    view! {
        <div class="mutekt-bar">
            <button type="button" on:click=move |_| session.act(|tree| tree.restore_all())>"Restore all"</button>
            <button
                type="button"
                disabled=move || !session.read(|tree| tree.can_restore_selected())
                on:click=move |_| session.act(|tree| tree.restore_selected())
            >
                "Restore selected"
            </button>
            <button type="button" disabled=!can_take_back on:click=take_back>"Take back"</button>
        </div>
        {lines::scrolled(("Changes", LINE_HEIGHT), fetch, |at, _| at as u64, line)}
    }
    .into_any()
}
