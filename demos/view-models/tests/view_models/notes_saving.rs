use std::fs;

use demo_view_models::Storage;
use demo_view_models::notes::{NotesViewModel, Phase};
use mutekt_core::persist::MemoryStore;
use mutekt_core::prelude::*;

use crate::notes::{headings, open, write};
use crate::until;

#[tokio::test]
async fn notes_survive_a_restart_and_loading_them_is_no_undo_step() {
    let folder = tempfile::tempdir().unwrap();
    let storage = Storage::folder(folder.path());
    let vm = open(&storage).await;
    let status = vm.save_status();
    write(&vm, "saved in the background");
    until(&status, |status| status == "Saved").await;
    assert_eq!(headings(&open(&storage).await).len(), 1);
    write(&vm, "saved at the end");
    drop(vm);

    let vm = open(&storage).await;
    assert_eq!(
        headings(&vm),
        ["saved at the end", "saved in the background"]
    );
    assert!(!vm.can_undo().get());
}

#[tokio::test]
async fn an_undo_at_the_moment_that_the_notes_arrive_does_not_remove_them() {
    let store = MemoryStore::with_content(include_str!("fixtures/notes-version-1.json"));
    let vm = NotesViewModel::new(&Storage::new(move |_| store.clone()));
    let history = vm.history().clone();
    let _impatient = vm.notes.observe(move |_| _ = history.undo());
    until(&vm.phase(), |phase| *phase == Phase::Ready).await;
    assert_eq!(vm.notes.get().len(), 2);
}

#[tokio::test]
async fn a_damaged_file_is_explained_and_left_alone_until_a_retry_reads_it() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("notes.json");
    fs::write(&path, "{oops").unwrap();
    let vm = NotesViewModel::new(&Storage::folder(folder.path()));
    let phase = until(&vm.phase(), |phase| *phase != Phase::Loading).await;
    assert!(
        matches!(&phase, Phase::Failed(why) if why.contains("notes.json")),
        "{phase:?}"
    );
    vm.create();
    vm.flush();
    assert_eq!(
        (vm.notes.get().len(), &*fs::read_to_string(&path).unwrap()),
        (0, "{oops")
    );

    fs::write(&path, include_str!("fixtures/notes-version-1.json")).unwrap();
    vm.retry();
    until(&vm.phase(), |phase| *phase == Phase::Ready).await;
    write(&vm, "New");
    assert_eq!(headings(&vm), ["Groceries", "New", "Trip"]);
}

#[tokio::test]
async fn damaged_notes_can_be_set_aside_and_the_notice_says_where() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("notes.json"), "{oops").unwrap();
    let vm = NotesViewModel::new(&Storage::folder(folder.path()));
    until(&vm.phase(), |phase| *phase != Phase::Loading).await;
    assert!(vm.is_damaged().get());

    vm.start_afresh();
    until(&vm.phase(), |phase| *phase == Phase::Ready).await;
    let notice = vm.notice().get().unwrap();
    let (_, location) = notice.split_once(" kept in ").unwrap();
    assert_eq!(fs::read_to_string(location).unwrap(), "{oops");
}

/// Two windows on the version 1 file, whose notes are "Groceries" (1) and "Trip" (2).
async fn two_windows() -> (Storage, NotesViewModel, NotesViewModel) {
    let store = MemoryStore::with_content(include_str!("fixtures/notes-version-1.json"));
    let storage = Storage::new(move |_| store.clone());
    let (first, second) = (open(&storage).await, open(&storage).await);
    (storage, first, second)
}

fn retitle(vm: &NotesViewModel, id: u64, title: &str) {
    vm.notes.row(&id).unwrap().title.set(title.into());
}

fn sorted_headings(vm: &NotesViewModel) -> Vec<String> {
    let mut headings = headings(vm);
    headings.sort();
    headings
}

#[tokio::test]
async fn two_windows_that_edit_different_notes_and_each_add_one_both_keep_their_work() {
    let (storage, first, second) = two_windows().await;
    for (vm, id, edited, added) in [(&first, 1, "a", "b"), (&second, 2, "c", "d")] {
        retitle(vm, id, edited);
        write(vm, added);
    }
    first.flush();
    second.flush();
    first.catch_up();
    until(&first.visible().len(), |len| *len == 4).await;
    for vm in [&first, &second, &open(&storage).await] {
        assert_eq!(sorted_headings(vm), ["a", "b", "c", "d"]);
        assert!(!vm.save_failed().get());
    }

    while second.can_undo().get() {
        second.undo();
    }
    assert_eq!(sorted_headings(&second), ["Trip", "a", "b"]);
}

#[tokio::test]
async fn of_two_windows_that_edit_one_title_the_second_chooses_and_the_rest_is_kept() {
    let choices: [(fn(&NotesViewModel), _); 2] = [
        (NotesViewModel::keep_mine, "second"),
        (NotesViewModel::load_theirs, "first"),
    ];
    for (choose, title) in choices {
        let (storage, first, second) = two_windows().await;
        for (vm, added, title) in [(&first, "a", "first"), (&second, "b", "second")] {
            write(vm, added);
            retitle(vm, 1, title);
            vm.flush();
        }
        until(&second.has_conflict(), |has| *has).await;
        assert!(second.save_status().get().contains("notes[1].title"));

        choose(&second);
        assert!(!second.save_failed().get());
        assert_eq!(
            sorted_headings(&open(&storage).await),
            ["Trip", "a", "b", title]
        );
    }
}

#[tokio::test]
async fn a_window_that_closed_in_conflict_is_reported_by_the_next() {
    let (storage, first, second) = two_windows().await;
    retitle(&first, 1, "first");
    retitle(&second, 1, "second");
    drop((first, second));
    let notice = open(&storage).await.notice().get().unwrap();
    assert!(
        notice.starts_with("Edits that could not be saved"),
        "{notice}"
    );
}

#[tokio::test]
async fn a_new_note_takes_the_id_of_no_saved_or_just_deleted_one() {
    let note = |id| format!(r#"{{"id":{id},"title":"old","body":"","pinned":false}}"#);
    let notes = [1, 2, u64::MAX].map(note).join(",");
    let content = format!(r#"{{"version":1,"state":{{"notes":[{notes}]}}}}"#);
    let vm = open(&Storage::new(move |_| MemoryStore::with_content(&*content))).await;
    vm.delete(2);
    write(&vm, "a");
    write(&vm, "b");
    vm.undo_delete();
    assert_eq!(headings(&vm), ["b", "old", "a", "old", "old"]);
}
