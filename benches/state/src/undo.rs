//! Rows with a secret and without, for the benchmarks of patches and undo.

use mutekt_core::prelude::*;

use crate::{Note, in_vec};

/// A note that has a password.
#[derive(Clone, PartialEq, MutableModel)]
pub struct LockedNote {
    #[mutekt(key)]
    pub id: u64,
    pub title: String,
    #[mutekt(secret)]
    pub password: String,
    pub stars: u64,
}

pub trait Row: Keyed<Key = u64> {
    fn of(note: Note) -> Self;
    fn stars(&mut self) -> &mut u64;

    fn list(rows: u64) -> List<Self> {
        let rows = Vec::from_iter(in_vec(rows).notes.into_iter().map(Self::of));
        List::try_from(rows).expect("the ids differ")
    }
}

impl Row for Note {
    fn of(note: Note) -> Self {
        note
    }

    fn stars(&mut self) -> &mut u64 {
        &mut self.stars
    }
}

impl Row for LockedNote {
    fn of(note: Note) -> Self {
        Self {
            id: note.id,
            title: note.title,
            password: note.body,
            stars: note.stars,
        }
    }

    fn stars(&mut self) -> &mut u64 {
        &mut self.stars
    }
}
