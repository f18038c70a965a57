use std::time::Duration;

use demo_view_models::Storage;
use demo_view_models::notes::{NotesViewModel, Phase};
use mutekt_core::{adapter::RowSource, prelude::*};
use tokio::time::sleep;

use crate::until;

pub async fn open(storage: &Storage) -> NotesViewModel {
    let vm = NotesViewModel::new(storage);
    assert_eq!(
        until(&vm.phase(), |phase| *phase != Phase::Loading).await,
        Phase::Ready
    );
    vm
}

pub fn write(vm: &NotesViewModel, title: &str) -> u64 {
    vm.create();
    let id = vm.selected().get().unwrap();
    vm.notes.row(&id).unwrap().title.set(title.into());
    id
}

pub fn headings(vm: &NotesViewModel) -> Vec<String> {
    let notes = vm.visible().get();
    notes.iter().map(|note| note.heading().to_owned()).collect()
}

async fn with_notes<const N: usize>(titles: [&str; N]) -> (NotesViewModel, [u64; N]) {
    let vm = open(&Storage::in_memory()).await;
    let ids = titles.map(|title| write(&vm, title));
    (vm, ids)
}

#[tokio::test(start_paused = true)]
async fn pinned_notes_come_first_and_a_note_moves_within_its_section() {
    let (vm, [a, b, c]) = with_notes(["a", "b", "c"]).await;
    vm.toggle_pin(b);
    assert_eq!(headings(&vm), ["b", "c", "a"]);
    vm.move_up(a);
    assert_eq!(headings(&vm), ["b", "a", "c"]);
    vm.move_up(a);
    vm.move_up(b);
    vm.move_down(c);
    assert_eq!(headings(&vm), ["b", "a", "c"]);
    vm.move_down(a);
    assert_eq!(headings(&vm), ["b", "c", "a"]);
}

#[tokio::test(start_paused = true)]
async fn search_waits_for_a_pause_and_ignores_case() {
    let (vm, [_, _, milk]) = with_notes(["Große Straße", "ΟΔΟΣ", "Milk"]).await;
    vm.notes.row(&milk).unwrap().body.set("and CRÈME".into());
    vm.query.set("nothing".into());
    sleep(Duration::from_millis(100)).await;
    assert_eq!(headings(&vm).len(), 3);

    for (query, found) in [
        ("STRASSE", "Große Straße"),
        ("οδοσ", "ΟΔΟΣ"),
        (" crème mILK ", "Milk"),
    ] {
        vm.query.set(query.into());
        sleep(Duration::from_millis(300)).await;
        assert_eq!(headings(&vm), [found]);
    }
    vm.create();
    assert_eq!(headings(&vm)[..2], ["Untitled", "Milk"]);
}

#[tokio::test(start_paused = true)]
async fn search_ignores_accents_however_they_are_composed() {
    let (composed, decomposed) = ("Caf\u{e9}", "Cafe\u{301}");
    let (vm, _) = with_notes([composed, decomposed, "Cafe", "Calf"]).await;
    for query in ["cafe", composed, decomposed] {
        vm.query.set(query.into());
        sleep(Duration::from_millis(300)).await;
        assert_eq!(headings(&vm), ["Cafe", decomposed, composed]);
    }
}

#[tokio::test(start_paused = true)]
async fn an_empty_list_says_why() {
    let (vm, []) = with_notes([]).await;
    assert_eq!(vm.empty_message().get(), Some("No notes yet"));
    write(&vm, "a");
    assert_eq!(vm.empty_message().get(), None);
    vm.query.set("b".into());
    let message = until(&vm.empty_message(), Option::is_some).await;
    assert_eq!(message, Some("No note matches the search"));
}

#[tokio::test(start_paused = true)]
async fn the_toast_brings_back_its_note_and_keeps_later_edits() {
    let (vm, [a, b]) = with_notes(["a", "b"]).await;
    vm.delete(b);
    assert_eq!(
        (&*vm.toast().get().unwrap(), vm.selected().get()),
        ("Deleted “b”", None)
    );
    vm.notes.row(&a).unwrap().title.set("edited".into());
    vm.add_samples(1);
    vm.undo_delete();
    assert_eq!(headings(&vm)[..2], ["b", "edited"]);
    assert_eq!((vm.toast().get(), vm.selected().get()), (None, Some(b)));
}

#[tokio::test(start_paused = true)]
async fn the_toast_goes_after_ten_seconds_or_an_undo() {
    let (vm, [a, b]) = with_notes(["a", "b"]).await;
    vm.delete(a);
    sleep(Duration::from_secs(9)).await;
    vm.delete(b);
    sleep(Duration::from_secs(9)).await;
    assert!(vm.toast().get().is_some());
    sleep(Duration::from_secs(2)).await;
    assert_eq!(vm.toast().get(), None);

    vm.undo();
    vm.delete(b);
    vm.undo();
    assert_eq!(
        (vm.toast().get(), headings(&vm)),
        (None, vec!["b".to_owned()])
    );
}

#[tokio::test(start_paused = true)]
async fn a_burst_of_typing_is_one_step_and_each_command_another() {
    let (vm, [id]) = with_notes(["H"]).await;
    // The history goes by the real clock, which a busy machine must not decide.
    let _ = vm.history().clone().merge_within(Duration::from_secs(3600));
    "ello"
        .chars()
        .for_each(|key| vm.notes.row(&id).unwrap().title.update(|t| t.push(key)));
    vm.delete(id);

    for (hint, expected) in [
        ("Undo deletion", &["Hello"][..]),
        ("Undo", &["Untitled"]),
        ("Undo new note", &[]),
    ] {
        assert_eq!(vm.undo_hint().get(), hint);
        vm.undo();
        assert_eq!(headings(&vm), expected);
    }
    assert!(!vm.can_undo().get() && vm.can_redo().get());
    vm.redo();
    vm.redo();
    assert_eq!(headings(&vm), ["Hello"]);
}

#[tokio::test(start_paused = true)]
async fn typing_in_one_of_many_notes_does_not_wake_the_list() {
    let (vm, []) = with_notes([]).await;
    vm.add_samples(10_000);
    let (sender, wake_ups) = std::sync::mpsc::channel();
    let _list =
        RowSource::row_order(&vm.visible()).observe(move |order| sender.send(order.len()).unwrap());
    let id = vm.notes.get().nth(5000).unwrap().id;
    vm.notes.row(&id).unwrap().body.set("edited".into());
    assert_eq!(wake_ups.try_iter().collect::<Vec<_>>(), [10_000]);
}
