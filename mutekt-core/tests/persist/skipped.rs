//! Fields that serde skips belong to the running program.

use std::fs;
use std::sync::atomic::{AtomicU64, Ordering};

use mutekt_core::persist::{Builder, Persisted};
use mutekt_core::prelude::*;
use serde::{Deserialize, Serialize};

use crate::support::Disk;

#[derive(Clone, Debug, PartialEq, Default, MutableModel, Serialize, Deserialize)]
struct Board {
    zoom: f64,
    #[serde(skip)]
    hovered: Vec<u64>,
    #[serde(skip, default = "fresh")]
    session: u64,
    pane: Pane,
    cards: List<Card>,
}

#[derive(Clone, Debug, PartialEq, Default, MutableModel, Serialize, Deserialize)]
struct Pane {
    width: u32,
    #[serde(skip)]
    scroll: u32,
}

#[derive(Clone, Debug, PartialEq, MutableModel, Serialize, Deserialize)]
struct Card {
    #[mutekt(key)]
    id: u64,
    text: String,
    #[serde(skip, default = "fresh")]
    widget: u64,
}

fn fresh() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(1000);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

fn board(zoom: f64, width: u32, cards: &[(u64, &str)]) -> Board {
    let card = |&(id, text): &(u64, &str)| Card {
        id,
        text: text.into(),
        widget: id,
    };
    Board {
        zoom,
        hovered: vec![1],
        session: 7,
        pane: Pane { width, scroll: 40 },
        cards: Vec::from_iter(cards.iter().map(card)).try_into().unwrap(),
    }
}

fn form(board: &Board) -> String {
    serde_json::json!({ "version": 1, "state": board }).to_string()
}

#[test]
fn attach_and_reload_leave_them_alone_also_in_nested_models_and_rows() {
    let live = board(1.0, 10, &[(1, "a"), (2, "b"), (3, "c")]).mutable();
    let stored = board(2.0, 20, &[(3, "c"), (1, "edited")]);
    let disk = Disk::with(form(&stored));
    let saved = Builder::new(disk.store()).attach(&live).unwrap();
    assert_eq!(live.get(), stored);

    let stored = board(3.0, 30, &[(1, "again")]);
    fs::write(&disk.path, form(&stored)).unwrap();
    live.pane.width.set(0);
    saved.reload().unwrap();
    assert_eq!(live.get(), stored);
}

#[test]
fn reloading_a_state_that_cannot_be_saved_leaves_them_alone() {
    let (disk, stored) = (Disk::new(), board(1.0, 10, &[]));
    let saved = Persisted::open(disk.store(), || stored.clone()).unwrap();
    saved.flush().unwrap();
    saved.state().set(board(f64::NAN, 0, &[]));
    saved.reload().unwrap();
    assert_eq!(saved.state().get(), stored);
}

#[test]
fn a_merge_leaves_them_alone_and_they_are_in_no_conflict() {
    let start = board(1.0, 10, &[(1, "a"), (2, "b"), (3, "c")]);
    let disk = Disk::with(form(&start));
    let live = start.mutable();
    let saved = Builder::new(disk.store())
        .merge_conflicts()
        .attach(&live)
        .unwrap();

    fs::write(
        &disk.path,
        form(&board(2.0, 10, &[(1, "theirs"), (3, "c")])),
    )
    .unwrap();
    live.set(board(1.0, 20, &[(1, "a"), (2, "b")]));
    saved.flush().unwrap();
    assert_eq!(live.get(), board(2.0, 20, &[(1, "theirs")]));
}

#[test]
fn a_value_that_we_cannot_see_into_is_still_read_when_it_has_changed() {
    let live = Mutable::from_value(board(1.0, 10, &[(1, "a"), (2, "b")]));
    let disk = Disk::with(form(&board(1.0, 10, &[(2, "b"), (1, "a")])));
    let _saved = Builder::new(disk.store()).attach(&live).unwrap();
    assert!(live.get().cards.keys().eq(&[2, 1]));
}
