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
async fn of_two_windows_the_second_to_save_chooses_whose_notes_stay() {
    let storage = Storage::in_memory();
    let (first, second) = (open(&storage).await, open(&storage).await);
    write(&first, "first");
    first.flush();
    write(&second, "second");
    until(&second.has_conflict(), |has| *has).await;
    assert!(second.save_failed().get() && second.save_status().get().starts_with("Not saved"));

    second.load_theirs();
    assert_eq!(
        (headings(&second), second.has_conflict().get()),
        (headings(&first), false)
    );
    second.undo();
    second.flush();
    assert_eq!(headings(&open(&storage).await), ["second"]);

    first.keep_mine();
    assert_eq!(headings(&open(&storage).await), ["first"]);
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
