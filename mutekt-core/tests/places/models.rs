use std::collections::{BTreeMap, HashMap};

use mutekt_core::prelude::*;

#[derive(Clone, Debug, Default, PartialEq, MutableModel, serde::Serialize, serde::Deserialize)]
pub struct Note {
    #[mutekt(key)]
    pub id: u64,
    pub title: String,
    pub stars: u32,
}

#[derive(Clone, Debug, Default, PartialEq, MutableModel)]
pub struct Board {
    pub listed: List<Note>,
    pub plain: Vec<Note>,
    pub hashed: HashMap<u64, Note>,
    pub sorted: BTreeMap<u64, Note>,
    pub selected: Option<Note>,
    pub clock: u32,
}

pub fn note(id: u64) -> Note {
    titled(id, &format!("note {id}"))
}

pub fn titled(id: u64, title: &str) -> Note {
    Note {
        id,
        title: title.into(),
        stars: 0,
    }
}

pub fn notes(ids: impl IntoIterator<Item = u64>) -> Vec<Note> {
    ids.into_iter().map(note).collect()
}

pub fn list(ids: impl IntoIterator<Item = u64>) -> List<Note> {
    notes(ids).try_into().unwrap()
}

/// A board with these rows in each of its collections. The first is selected.
pub fn board_of(rows: Vec<Note>) -> Board {
    let by_id = || rows.iter().map(|note| (note.id, note.clone()));
    Board {
        listed: rows.clone().try_into().unwrap(),
        hashed: by_id().collect(),
        sorted: by_id().collect(),
        selected: rows.first().cloned(),
        plain: rows,
        clock: 0,
    }
}

/// Runs `test` on note 1 of a board of notes 1 to 3, reached in each way that can come and go.
pub fn for_each_kind_of_place(test: impl Fn(&MutableBoard, MutableNote)) {
    type Reach = fn(&MutableBoard) -> Option<MutableNote>;
    let ways: [(&str, Reach); 6] = [
        ("List", |board| board.listed.row(&1)),
        ("Vec", |board| board.plain.row(&1)),
        ("HashMap", |board| board.hashed.row(&1)),
        ("BTreeMap", |board| board.sorted.row(&1)),
        ("Option", |board| board.selected.some()),
        ("try_project", |board| {
            board.selected.try_project(|s| s.as_ref(), |s| s.as_mut())
        }),
    ];
    for (name, reach) in ways {
        println!("through {name}");
        let board = board_of(notes(1..=3)).mutable();
        test(&board, reach(&board).unwrap());
    }
}

/// Takes note 1 out of every collection, and selects nothing.
pub fn remove_first(board: &MutableBoard) {
    board.set(Board {
        selected: None,
        ..board_of(notes(2..=3))
    });
}

/// Makes `first` note 1 of every collection, and selects it.
pub fn restore_first(board: &MutableBoard, first: Note) {
    board.set(board_of(vec![first, note(2), note(3)]));
}
