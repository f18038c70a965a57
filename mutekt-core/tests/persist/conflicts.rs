//! Two users of one file.

use std::collections::{HashMap, HashSet};
use std::fs;

use mutekt_core::persist::PersistErrorKind::{Conflict, Damaged};
use mutekt_core::persist::{Persisted, SaveStatus};
use mutekt_core::prelude::*;
use serde::{Deserialize, Serialize};

use crate::support::{Disk, Document, wait_for_failure, wait_until_saved};

/// Our count is 2, and cannot be saved because someone else saved 1.
fn in_conflict(disk: &Disk) -> Persisted<Document> {
    let (theirs, ours) = (disk.open(), disk.open());
    theirs.state().count.set(1);
    drop(theirs);
    ours.state().count.set(2);
    disk.assert_error(
        wait_for_failure(&ours.status()),
        Conflict,
        "another program",
    );
    ours
}

#[test]
fn the_second_to_save_is_told_and_overwrites_nothing() {
    for disk in [
        Disk::new(),
        Disk::with(r#"{"version":1,"state":{"text":"","count":9}}"#),
    ] {
        let ours = in_conflict(&disk);
        disk.assert_error(ours.flush(), Conflict, "");
        assert_eq!(ours.state().count.get(), 2);
        drop(ours);
        assert_eq!(disk.document().count, 1);
    }
}

#[test]
fn reloading_takes_their_state_and_saving_goes_on() {
    let disk = Disk::new();
    let ours = in_conflict(&disk);
    ours.reload().unwrap();
    assert_eq!(ours.state().count.get(), 1);
    ours.state().count.set(3);
    wait_until_saved(&ours.status());
    assert_eq!(disk.document().count, 3);
}

#[test]
fn overwriting_keeps_our_state() {
    let disk = Disk::new();
    let ours = in_conflict(&disk);
    ours.overwrite().unwrap();
    assert_eq!(
        (ours.status().get(), disk.document().count),
        (SaveStatus::Saved, 2)
    );
}

#[test]
fn one_that_only_looks_does_not_put_the_old_state_back() {
    let disk = Disk::new();
    let onlooker = disk.open();
    disk.open().state().count.set(1);
    disk.assert_error(onlooker.flush(), Conflict, "");
    drop(onlooker);
    assert_eq!(disk.document().count, 1);
}

#[test]
fn a_file_that_was_only_reformatted_or_deleted_is_no_conflict() {
    let disk = Disk::new();
    let saved = disk.open();
    saved.flush().unwrap();
    fs::write(
        &disk.path,
        format!("\u{FEFF}{}\r\n", disk.text().replace(',', ", ")),
    )
    .unwrap();
    saved.state().count.set(1);
    saved.flush().unwrap();

    fs::remove_file(&disk.path).unwrap();
    saved.flush().unwrap();
    assert_eq!(disk.document().count, 1);
}

#[test]
fn a_file_damaged_or_upgraded_while_open_is_left_alone() {
    let disk = Disk::new();
    let saved = disk.open();
    for (count, content) in [
        (1, r#"{"version":2,"state":{"text":"","count":0}}"#),
        (2, "{oops"),
    ] {
        fs::write(&disk.path, content).unwrap();
        saved.state().count.set(count);
        disk.assert_error(saved.flush(), Conflict, "");
        assert_eq!(disk.text(), content);
    }
    disk.assert_error(saved.reload(), Damaged, "line 1");
    assert_eq!(saved.state().count.get(), 2);
}

#[test]
fn the_order_of_a_hash_map_is_no_conflict_but_that_of_a_vec_is() {
    #[derive(Clone, Debug, PartialEq, MutableModel, Serialize, Deserialize)]
    struct Index {
        map: HashMap<String, HashSet<u8>>,
        order: Vec<u8>,
        count: u64,
    }
    let index = || Index {
        map: (0..30).map(|n| (n.to_string(), (0..n).collect())).collect(),
        order: vec![7, 70],
        count: 0,
    };
    let disk = Disk::new();
    let saved = Persisted::open(disk.store(), index).unwrap();
    saved.flush().unwrap();
    for count in 1..=2 {
        fs::write(&disk.path, disk.text() + "\n").unwrap();
        saved.state().count.set(count);
        saved.flush().unwrap();
    }
    assert_eq!(disk.copies(), []);

    let reordered = disk.text().replace("[7,70]", "[70,7]");
    fs::write(&disk.path, reordered).unwrap();
    saved.state().count.set(3);
    disk.assert_error(saved.flush(), Conflict, "");
}
