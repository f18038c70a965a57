//! Files from earlier releases. The fixtures are never edited: every release must open them.

use std::collections::BTreeMap;

use mutekt_core::persist::{Builder, PersistErrorKind::Migration, Persisted, Value};
use mutekt_core::prelude::*;
use serde::{Deserialize, Serialize};

use crate::support::{Disk, Document};

const VERSION_1: &str = include_str!("fixtures/version-1.json");

#[derive(Clone, Debug, PartialEq, MutableModel, Serialize, Deserialize)]
struct Library {
    title: String,
    serial: u64,
    offset: i64,
    ratio: f64,
    volume: f32,
    selected: Option<u64>,
    theme: Theme,
    counts: BTreeMap<i8, bool>,
    notes: List<Note>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    added_later: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
enum Theme {
    Custom { accent: [u8; 3] },
}

#[derive(Clone, Debug, PartialEq, MutableModel, Serialize, Deserialize)]
struct Note {
    #[mutekt(key)]
    id: u64,
    title: String,
}

fn library() -> Library {
    let note = |(id, title): (u64, &str)| Note {
        id,
        title: title.into(),
    };
    Library {
        title: "Zoë’s \"list\" 🦀\n</script>\0".into(),
        serial: u64::MAX,
        offset: i64::MIN,
        ratio: 0.1 + 0.2,
        // The one f32 that changes if it is read as an f64 first.
        volume: 7.038531e-26,
        selected: None,
        theme: Theme::Custom { accent: [1, 2, 3] },
        counts: [(-1, true), (2, false)].into(),
        notes: [(9, "First"), (4, "Second")].map(note).try_into().unwrap(),
        added_later: Vec::new(),
    }
}

#[test]
fn the_version_1_fixtures_open_in_a_model_that_has_gained_a_field() {
    for content in [
        VERSION_1.as_bytes(),
        include_bytes!("fixtures/version-1-utf16.json"),
    ] {
        let disk = Disk::with(content);
        let saved = Persisted::<Library>::open(disk.store(), || unreachable!()).unwrap();
        assert_eq!(saved.state().get(), library());
    }
}

#[test]
fn we_still_write_version_1_as_the_fixture_has_it() {
    let disk = Disk::new();
    Persisted::open(disk.store(), library)
        .unwrap()
        .flush()
        .unwrap();
    assert_eq!(disk.text(), VERSION_1.trim_end());
}

fn tag(builder: Builder, from: u32) -> Builder {
    builder.migration(from, move |state| {
        let mut tags = state["added_later"].as_array().cloned().unwrap_or_default();
        tags.push(format!("from {from}").into());
        state["added_later"] = Value::Array(tags);
        Ok(())
    })
}

#[test]
fn migrations_run_once_in_order_and_keep_everything_else() {
    let disk = Disk::with(VERSION_1);
    let open = || {
        [2, 0, 1]
            .into_iter()
            .fold(Builder::new(disk.store()).version(3), tag)
            .open(library)
    };
    let expected = Library {
        added_later: vec!["from 1".into(), "from 2".into()],
        ..library()
    };
    assert_eq!(open().unwrap().state().get(), expected);
    assert_eq!(
        disk.text(),
        VERSION_1,
        "looking at a file does not upgrade it"
    );

    open().unwrap().flush().unwrap();
    assert!(disk.text().starts_with(r#"{"version":3,"#));
    assert_eq!(open().unwrap().state().get(), expected);
}

#[test]
fn a_migration_that_is_missing_or_wrong_leaves_the_file_alone() {
    let disk = Disk::with(VERSION_1);
    let builder = |version| Builder::new(disk.store()).version(version);

    let missing = tag(builder(3), 1).open(library);
    disk.assert_error(missing, Migration, "from version 2 to 3: no migration");
    let failing = builder(2).migration(1, |_| Err("no title".into()));
    disk.assert_error(
        failing.open(library),
        Migration,
        "from version 1 to 2: no title",
    );
    let incomplete = builder(2).migration(1, |_| Ok(())).open(Document::default);
    disk.assert_error(incomplete, Migration, "missing field `text`");
    assert_eq!(disk.text(), VERSION_1);
}

#[test]
fn a_list_with_a_repeated_key_is_damaged() {
    let disk = Disk::with(VERSION_1.replace(r#""id":4"#, r#""id":9"#));
    let kind = mutekt_core::persist::PersistErrorKind::Damaged;
    disk.assert_error(Persisted::open(disk.store(), library), kind, "key");
}

#[test]
fn a_migration_that_panics_on_a_damaged_file_gives_an_error() {
    let disk = Disk::with(r#"{"version":1,"state":5}"#);
    let opened = tag(Builder::new(disk.store()).version(2), 1).open(library);
    disk.assert_error(opened, Migration, "the migration panicked");
}
