//! Two users of one file, whose changes are both kept.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::{fs, thread};

use mutekt_core::persist::PersistErrorKind::{Conflict, Io};
use mutekt_core::persist::{Builder, Persisted};
use mutekt_core::prelude::*;
use serde::{Deserialize, Serialize};

use crate::support::{Disk, wait_until_saved};

#[derive(Clone, Debug, PartialEq, Default, MutableModel, Serialize, Deserialize)]
pub struct Book {
    #[mutekt(eq = same_letters)]
    pub name: String,
    pub count: u64,
    pub tags: BTreeMap<String, u8>,
    pub notes: List<Note>,
}

#[derive(Clone, Debug, PartialEq, Default, MutableModel, Serialize, Deserialize)]
pub struct Note {
    #[mutekt(key)]
    pub id: u64,
    pub title: String,
    pub stars: u64,
    #[mutekt(secret)]
    pub password: String,
}

fn same_letters<S: AsRef<str>>(a: &S, b: &S) -> bool {
    a.as_ref().eq_ignore_ascii_case(b.as_ref())
}

pub fn note(id: u64, title: &str) -> Note {
    Note {
        id,
        title: title.into(),
        ..Note::default()
    }
}

fn start() -> Book {
    Book {
        name: "book".into(),
        notes: [note(1, "a"), note(2, "b"), note(3, "c")]
            .try_into()
            .unwrap(),
        ..Book::default()
    }
}

fn open(disk: &Disk) -> Persisted<Book> {
    Builder::new(disk.store())
        .merge_conflicts()
        .open(start)
        .unwrap()
}

type Edit = fn(&mut Book);

/// Ours, with an edit that it has yet to save, after theirs has been saved.
fn after(disk: &Disk, theirs: Edit, ours: Edit) -> Persisted<Book> {
    let saved = open(disk);
    open(disk).state().update(theirs);
    saved.state().update(ours);
    saved
}

fn retitle(book: &mut Book, id: u64, title: &str) {
    book.notes
        .edit(&id, |note| note.title = title.into())
        .unwrap();
}

#[test]
fn changes_of_different_places_are_both_kept() {
    let edits: [Edit; 9] = [
        |book| book.name = "BOOK".into(),
        |book| book.count = 1,
        |book| _ = book.tags.insert("red".into(), 1),
        |book| _ = book.tags.insert("blue".into(), 2),
        |book| retitle(book, 1, "edited"),
        |book| book.notes.edit(&1, |note| note.stars = 5).unwrap(),
        |book| _ = book.notes.remove(&2),
        |book| _ = book.notes.move_to(&3, 0),
        |_| {},
    ];
    for (i, theirs) in edits.into_iter().enumerate() {
        for (j, ours) in edits.into_iter().enumerate() {
            let (disk, mut both) = (Disk::new(), start());
            theirs(&mut both);
            ours(&mut both);
            let saved = after(&disk, theirs, ours);
            saved.flush().unwrap();
            assert_eq!(saved.state().get(), both, "{i} and {j}");
            assert_eq!(open(&disk).state().get(), both, "{i} and {j}");
            assert_eq!(disk.copies(), []);
        }
    }
}

#[test]
fn a_merge_happens_in_the_background_and_at_exit() {
    let disk = Disk::new();
    let add_4: Edit = |book| book.notes.insert(0, note(4, "d")).unwrap();
    let add_5: Edit = |book| book.notes.insert(0, note(5, "e")).unwrap();
    let saved = after(&disk, add_4, add_5);
    wait_until_saved(&saved.status());
    assert_eq!(saved.state().notes.get().len(), 5);

    drop(after(
        &disk,
        |book| book.count = 1,
        |book| retitle(book, 4, "ours"),
    ));
    let book = open(&disk).state().get();
    assert_eq!(
        (book.count, &*book.notes.get(&4).unwrap().title),
        (1, "ours")
    );
}

const CONFLICTS: [(Edit, Edit, &str); 4] = [
    (
        |b| retitle(b, 2, "x"),
        |b| retitle(b, 2, "y"),
        "notes[2].title",
    ),
    (
        |b| _ = b.notes.remove(&2),
        |b| retitle(b, 2, "y"),
        "notes[2]",
    ),
    (
        |b| retitle(b, 2, "x"),
        |b| _ = b.notes.remove(&2),
        "notes[2]",
    ),
    (
        |b| b.notes.push(note(9, "x")).unwrap(),
        |b| b.notes.push(note(9, "y")).unwrap(),
        "notes[9]",
    ),
];

#[test]
fn changes_of_one_place_are_a_conflict_that_names_it_and_merges_nothing() {
    for (theirs, ours, path) in CONFLICTS {
        let disk = Disk::new();
        let saved = after(&disk, theirs, ours);
        open(&disk).state().count.set(1);
        let before = (disk.text(), saved.state().get());

        let error = saved.flush().unwrap_err();
        assert!(
            matches!(error.conflicting_paths(), [one] if one.starts_with(path)),
            "{error}"
        );
        disk.assert_error(Err::<(), _>(error), Conflict, path);
        assert_eq!((disk.text(), saved.state().get()), before);
    }
}

#[test]
fn settling_for_one_side_keeps_the_other_changes_of_both() {
    for (theirs, ours, path) in CONFLICTS {
        for keeps_ours in [true, false] {
            let disk = Disk::new();
            let saved = after(&disk, theirs, ours);
            open(&disk).state().count.set(1);
            saved.state().name.set("ours".into());

            let mut expected = start();
            (expected.count, expected.name) = (1, "ours".into());
            if keeps_ours {
                ours(&mut expected);
                saved.merge_keeping_ours().unwrap();
            } else {
                theirs(&mut expected);
                saved.merge_keeping_theirs().unwrap();
            }
            assert_eq!(saved.state().get(), expected, "{path}");
            assert_eq!(open(&disk).state().get(), expected, "{path}");
        }
    }
}

#[test]
fn content_that_cannot_be_read_is_not_merged() {
    for content in ["{oops", r#"{"version":2,"state":{}}"#] {
        let disk = Disk::new();
        let saved = open(&disk);
        fs::write(&disk.path, content).unwrap();
        saved.state().count.set(1);
        disk.assert_error(saved.merge_keeping_ours(), Conflict, "");
        assert_eq!(disk.text(), content);
    }
}

#[test]
fn what_a_merge_writes_is_no_undo_step() {
    let disk = Disk::new();
    let saved = open(&disk);
    let history = History::new(saved.state(), 10);
    saved.state().count.set(1);
    saved.flush().unwrap();
    open(&disk)
        .state()
        .update(|book| retitle(book, 1, "theirs"));
    saved.flush().unwrap();

    assert!(history.undo() && !history.can_undo().get());
    let mut expected = start();
    retitle(&mut expected, 1, "theirs");
    assert_eq!(saved.state().get(), expected);
}

#[test]
fn a_secret_stays_with_its_row_through_a_merge() {
    let disk = Disk::new();
    let reverse: Edit = |book| book.notes.reverse();
    let saved = after(&disk, reverse, |book| {
        book.notes
            .edit(&1, |note| note.password = "correct horse".into())
            .unwrap();
        book.count = 1;
    });
    saved.flush().unwrap();
    let passwords = Vec::from_iter(saved.state().notes.get().iter().map(|n| n.password.clone()));
    assert_eq!(passwords, ["", "", "correct horse"]);
    assert!(!disk.text().contains("horse"));
}

#[test]
fn a_write_of_another_thread_during_merges_is_not_lost() {
    let disk = Disk::new();
    let (ours, theirs) = (open(&disk), open(&disk));
    let written = thread::scope(|threads| {
        let merging = threads.spawn(|| {
            for stars in 1..=40 {
                theirs.state().notes.row(&1).unwrap().stars.set(stars);
                theirs.flush().unwrap();
                ours.flush().unwrap();
            }
        });
        let row = ours.state().notes.row(&2).unwrap();
        let writes = (0..).take_while(|_| !merging.is_finished());
        writes
            .map(|_: u64| row.stars.update(|stars| *stars += 1))
            .count() as u64
    });
    ours.flush().unwrap();
    let stars = Vec::from_iter(open(&disk).state().notes.get().iter().map(|n| n.stars));
    assert_eq!(stars, [40, written, 0]);
}

#[test]
fn an_observer_may_correct_and_flush_what_a_merge_wrote() {
    let disk = Disk::new();
    let saved = Arc::new(open(&disk));
    let inner = Arc::clone(&saved);
    let _clamp = saved.state().count.observe(move |&count| {
        if count > 100 {
            inner.state().count.set(0);
            inner.flush().unwrap();
        }
    });
    open(&disk).state().count.set(500);
    saved.flush().unwrap();
    assert_eq!(
        (saved.state().count.get(), open(&disk).state().count.get()),
        (0, 0)
    );
}

#[test]
fn a_flush_inside_an_update_leaves_the_merge_to_the_background() {
    let disk = Disk::new();
    let saved = after(&disk, |book| book.count = 1, |_| {});
    let flushed = saved.state().update_returning(|_| saved.flush()).unwrap();
    disk.assert_error(
        flushed,
        Io(std::io::ErrorKind::WouldBlock),
        "inside an `update`",
    );
    wait_until_saved(&saved.status());
    assert_eq!(saved.state().count.get(), 1);
}
