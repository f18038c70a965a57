//! The models that every side measures: two numbers and many notes.

pub mod opening;
pub mod undo;

use mutekt_core::prelude::*;
use reactive_stores::Store;

pub const NOTES: u64 = 10_000;

#[derive(Clone, PartialEq, MutableModel, Store)]
pub struct Note {
    #[mutekt(key)]
    pub id: u64,
    pub title: String,
    pub body: String,
    pub stars: u64,
}

/// The notes in a plain `Vec`. The peers always hold this one.
#[derive(Clone, PartialEq, MutableModel, Store)]
pub struct InVec {
    pub count: u64,
    pub total: u64,
    #[store(key: u64 = |note| note.id)]
    pub notes: Vec<Note>,
}

/// The notes in a `List`.
#[derive(Clone, PartialEq, MutableModel)]
pub struct InList {
    pub count: u64,
    pub total: u64,
    pub notes: List<Note>,
}

pub fn in_vec(notes: u64) -> InVec {
    let note = |id| Note {
        id,
        title: format!("Note {id}"),
        body: "Buy bread, water the plants and book the train.".to_owned(),
        stars: 0,
    };
    InVec {
        count: 0,
        total: 0,
        notes: (0..notes).map(note).collect(),
    }
}

pub fn in_list(notes: u64) -> InList {
    let Ok(notes) = List::try_from(in_vec(notes).notes) else {
        unreachable!("the ids differ")
    };
    InList {
        count: 0,
        total: 0,
        notes,
    }
}
