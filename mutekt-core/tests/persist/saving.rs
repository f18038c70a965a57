//! When a save happens.

use std::io;
use std::sync::{Arc, mpsc};
use std::thread::{self, ThreadId};
use std::time::Duration;

use mutekt_core::persist::{Builder, MemoryStore, Persisted, SaveStatus, Store};
use mutekt_core::{adapter::Typing, prelude::*, text::Codec};
use serde::{Deserialize, Serialize};

use crate::support::{Disk, Document, MutableDocument, wait_until_saved};

#[test]
fn the_saved_form_is_a_version_and_a_state() {
    let disk = Disk::new();
    disk.open().flush().unwrap();
    assert_eq!(
        disk.text(),
        r#"{"version":1,"state":{"text":"","count":0}}"#
    );
}

#[test]
fn the_default_is_for_a_missing_file_only_and_opening_writes_nothing() {
    let disk = Disk::new();
    drop(disk.open());
    assert_eq!(disk.folder.path().read_dir().unwrap().count(), 0);

    disk.open().state().count.set(1);
    let saved = Persisted::<Document>::open(disk.store(), || unreachable!()).unwrap();
    assert_eq!(saved.state().count.get(), 1);
}

#[test]
fn a_change_is_saved_in_the_background_and_the_status_follows() {
    // The save waits until it is heard of, so it cannot be over before "Saving…" is shown.
    let (content, (sender, saves)) = (MemoryStore::new(), mpsc::sync_channel(0));
    let saved = Persisted::open(Telling(content.clone(), sender), Document::default).unwrap();
    let (sender, statuses) = mpsc::channel();
    let _watching = saved
        .status()
        .observe(move |now| drop(sender.send(now.to_string())));
    saved.state().count.set(1);
    saves.recv().unwrap();
    assert_eq!(
        statuses.iter().take(3).collect::<Vec<_>>(),
        ["Saved", "Saving…", "Saved"]
    );
    let reopened = Persisted::open(content, Document::default).unwrap();
    assert_eq!(reopened.state().count.get(), 1);
}

/// Tells of each save, with its thread.
struct Telling(MemoryStore, mpsc::SyncSender<ThreadId>);

impl Store for Telling {
    fn name(&self) -> String {
        self.0.name()
    }

    fn load(&mut self, max_bytes: usize) -> io::Result<Option<Vec<u8>>> {
        self.0.load(max_bytes)
    }

    fn compare_and_save(&mut self, expected: Option<&[u8]>, new: &[u8]) -> io::Result<bool> {
        self.1.send(thread::current().id()).unwrap();
        self.0.compare_and_save(expected, new)
    }
}

fn open_telling() -> (Persisted<Document>, mpsc::Receiver<ThreadId>) {
    let (sender, saves) = mpsc::sync_channel(100);
    let store = Telling(MemoryStore::new(), sender);
    (Persisted::open(store, Document::default).unwrap(), saves)
}

#[test]
fn typing_that_never_pauses_is_saved_off_the_typing_thread() {
    let (saved, saves) = open_telling();
    let saver = (1..60_000).find_map(|key| {
        saved.state().count.set(key);
        saves.recv_timeout(Duration::from_millis(2)).ok()
    });
    assert_ne!(saver.unwrap(), thread::current().id());
}

#[test]
fn an_unchanged_state_is_not_written_again_and_dropping_frees_the_store() {
    let (saved, saves) = open_telling();
    saved.state().count.set(1);
    saved.flush().unwrap();
    saved.flush().unwrap();
    let (state, status) = (saved.state().clone(), saved.status());
    drop(saved);
    assert_eq!(saves.try_recv().map(drop), Ok(()));
    assert_eq!(saves.try_recv(), Err(mpsc::TryRecvError::Disconnected));
    assert_eq!(
        (state.subscriber_count(), status.get()),
        (0, SaveStatus::Saved)
    );
}

#[test]
fn flush_holds_every_write_made_before_it_on_any_thread() {
    let disk = Disk::new();
    let saved = disk.open();
    let write_and_flush = || {
        saved.state().count.update(|n| *n += 1);
        let written = saved.state().count.get();
        saved.flush().unwrap();
        assert!(disk.document().count >= written);
    };
    thread::scope(|threads| {
        for _ in 0..4 {
            threads.spawn(|| (0..10).for_each(|_| write_and_flush()));
        }
    });
    wait_until_saved(&saved.status());
    assert_eq!(disk.document().count, 40);
}

#[test]
fn observers_of_the_state_and_of_the_status_may_flush() {
    let disk = Disk::new();
    let saved = Arc::new(disk.open());
    let (first, second) = (Arc::clone(&saved), Arc::clone(&saved));
    let _on_state = saved.state().observe(move |_| first.flush().unwrap());
    let _on_status = saved.status().observe(move |_| second.flush().unwrap());
    saved.state().count.set(3);
    assert_eq!(disk.document().count, 3);
}

#[test]
fn a_write_that_notifies_nobody_is_still_saved() {
    #[derive(Clone, PartialEq, Default, MutableModel, Serialize, Deserialize)]
    struct Tag {
        #[mutekt(eq = same_letters)]
        name: String,
    }
    fn same_letters<S: AsRef<str>>(a: &S, b: &S) -> bool {
        a.as_ref().eq_ignore_ascii_case(b.as_ref())
    }
    let disk = Disk::with(r#"{"version":1,"state":{"name":"rust"}}"#);
    let saved = Persisted::open(disk.store(), Tag::default).unwrap();
    saved.state().name.set("Rust".into());
    drop(saved);
    assert!(disk.text().contains("Rust"));
}

#[test]
fn attaching_to_a_field_reads_and_saves_that_field_alone() {
    let disk = Disk::with(r#"{"version":1,"state":"stored"}"#);
    let document = MutableDocument::default();
    let saved = Builder::new(disk.store()).attach(&document.text).unwrap();
    assert_eq!(document.text.get(), "stored");
    document.update(|d| (d.text, d.count) = ("edited".into(), 1));
    drop(saved);
    assert_eq!(disk.text(), r#"{"version":1,"state":"edited"}"#);
}

#[test]
fn an_observer_that_corrects_the_loaded_value_has_its_correction_saved() {
    let disk = Disk::with(r#"{"version":1,"state":500}"#);
    let volume = Mutable::from_value(0);
    let clamped = volume.clone();
    let _clamp = volume.observe(move |n| clamped.set(*n.min(&100)));
    let saved = Builder::new(disk.store()).attach(&volume).unwrap();
    wait_until_saved(&saved.status());
    assert_eq!(disk.text(), r#"{"version":1,"state":100}"#);
}

#[test]
fn the_last_save_leaves_out_the_prefix_of_text_that_is_still_bad() {
    let disk = Disk::new();
    let saved = disk.open();
    saved.state().count.set(7);
    let mut typing = Typing::new(&saved.state().count, Codec::standard());
    ["3", "30", "30x"]
        .iter()
        .for_each(|text| typing.input(text));
    saved.flush().unwrap();
    assert_eq!(typing.text(), Some("30x"));
    drop(saved);
    assert_eq!(disk.document().count, 7);
}

#[test]
fn a_setter_that_panics_as_bad_text_is_given_up_does_not_cost_the_last_save() {
    let disk = Disk::new();
    let saved = disk.open();
    let count = saved.state().count.clone();
    let positive = saved.state().count.with_setter(move |number| {
        assert_ne!(number, 0);
        count.set(number);
    });
    let mut typing = Typing::new(&positive, Codec::standard());
    ["3", "3x"].iter().for_each(|text| typing.input(text));
    saved.state().text.set("kept".into());
    drop(saved);
    assert_eq!(disk.document().text, "kept");
}
