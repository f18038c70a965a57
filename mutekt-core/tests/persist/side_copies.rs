//! What is kept beside a store, so that nothing is lost.

use std::{fs, io};

use mutekt_core::persist::PersistErrorKind::{Damaged, LaterVersion, Migration, TooLarge};
use mutekt_core::persist::{Builder, CopyReason, MemoryStore, Persisted, Store};
use mutekt_core::prelude::*;
use serde::{Deserialize, Serialize};

use crate::support::{Disk, Document};

const WITH_EXTRA: &str = r#"{"version":1,"state":{"text":"a","count":1,"colour":"red"}}"#;

fn setting_aside(store: impl Store) -> Builder {
    Builder::new(store).set_aside_if_damaged()
}

fn edit(saved: &Persisted<Document>) {
    saved.state().count.update(|count| *count += 1);
    saved.flush().unwrap();
}

/// Ends with `text` unsaved, since someone else has saved first.
fn exit_in_conflict(disk: &Disk, text: &str) {
    let ours = disk.open();
    edit(&disk.open());
    ours.state().text.set(text.into());
}

#[test]
fn content_that_a_save_drops_is_copied_first_and_once() {
    for content in [
        WITH_EXTRA,
        r#"{"version":1,"state":{"text":"a","count":1},"note":"mine"}"#,
    ] {
        let disk = Disk::with(content);
        disk.open().flush().unwrap();
        assert_eq!(disk.copies(), [], "nothing is dropped yet");

        let saved = disk.open();
        (0..3).for_each(|_| edit(&saved));
        edit(&disk.open());
        assert_eq!(disk.copies(), [("original-1".into(), content.into())]);
        let reasons = Vec::from_iter(saved.side_copies().iter().map(|copy| copy.reason));
        assert_eq!(
            (reasons, saved.set_aside()),
            (vec![CopyReason::Original], None)
        );
    }
}

#[test]
fn an_unknown_field_of_one_row_or_an_unknown_variant_is_copied_too() {
    #[derive(Clone, PartialEq, MutableModel, Serialize, Deserialize)]
    struct Row {
        size: Size,
    }
    #[derive(Clone, PartialEq, Serialize, Deserialize)]
    enum Size {
        Small,
        #[serde(other)]
        Other,
    }
    for (row, copies) in [
        (r#"{ "size": "Small" }"#, 0),
        (r#"{"size":"Small","tag":null}"#, 1),
        (r#"{"size":"Huge"}"#, 1),
    ] {
        let disk = Disk::with(format!(
            r#"{{"version":1,"state":[{{"size":"Small"}},{row}]}}"#
        ));
        let saved = Persisted::open(disk.store(), Vec::<Row>::new).unwrap();
        saved.state().update(Vec::clear);
        saved.flush().unwrap();
        assert_eq!(disk.copies().len(), copies, "{row}");
    }
}

#[test]
fn a_field_that_an_editor_adds_while_the_file_is_open_is_copied() {
    let disk = Disk::with(WITH_EXTRA.replace(r#","colour":"red""#, ""));
    let saved = disk.open();
    fs::write(&disk.path, WITH_EXTRA).unwrap();
    edit(&saved);
    assert_eq!(disk.copies(), [("original-1".into(), WITH_EXTRA.into())]);
}

#[test]
fn an_earlier_version_is_copied_before_it_is_replaced() {
    let content = r#"{"version":1,"state":{"text":"a","count":1}}"#;
    let disk = Disk::with(content);
    for _ in 0..2 {
        let builder = Builder::new(disk.store()).version(2);
        edit(
            &builder
                .migration(1, |_| Ok(()))
                .open(Document::default)
                .unwrap(),
        );
    }
    assert_eq!(disk.copies(), [("original-1".into(), content.into())]);
}

#[test]
fn damaged_content_is_set_aside_as_it_is_and_the_default_takes_its_place() {
    for content in [&b""[..], &[0; 64], b"{\"version\":1,\"sta", b"{\xFF}"] {
        let disk = Disk::with(content);
        let saved = setting_aside(disk.store()).open(Document::default).unwrap();
        assert_eq!(saved.state().get(), Document::default());
        assert_eq!(fs::read(saved.set_aside().unwrap()).unwrap(), content);
        drop(saved);

        let saved = disk.open();
        edit(&saved);
        assert_eq!((saved.set_aside(), disk.copies().len()), (None, 1));
    }
}

#[test]
fn what_another_program_could_read_is_not_set_aside() {
    for (content, kind) in [
        (r#"{"version":3,"state":{}}"#, LaterVersion),
        (r#"{"pages":[],"version":30000000000}"#, LaterVersion),
        (r#"{"version":1,"state":{}}"#, Migration),
        (WITH_EXTRA, TooLarge),
    ] {
        let disk = Disk::with(content);
        let builder = setting_aside(disk.store()).version(2).max_bytes(50);
        disk.assert_error(builder.open(Document::default), kind, "");
        assert_eq!((&*disk.text(), disk.copies()), (content, vec![]));
    }
}

#[test]
fn only_the_last_three_copies_of_a_kind_stay_and_equal_ones_count_once() {
    let disk = Disk::new();
    for content in ["a", "b", "c", "d", "e", "e"] {
        fs::write(&disk.path, content).unwrap();
        drop(setting_aside(disk.store()).open(Document::default).unwrap());
    }
    let copy = |(number, content): (u8, &str)| (format!("damaged-{number}"), content.to_owned());
    assert_eq!(disk.copies(), [(3, "c"), (4, "d"), (5, "e")].map(copy));
}

#[cfg(unix)]
#[test]
fn a_copy_is_as_private_as_its_file() {
    use std::os::unix::fs::PermissionsExt;

    for mode in [0o600, 0o640] {
        let disk = Disk::with("{oops");
        fs::set_permissions(&disk.path, fs::Permissions::from_mode(mode)).unwrap();
        let saved = setting_aside(disk.store()).open(Document::default).unwrap();
        let copy = fs::metadata(saved.set_aside().unwrap()).unwrap();
        assert_eq!(copy.permissions().mode() & 0o777, mode);
    }
}

#[test]
fn edits_in_conflict_at_exit_are_kept_and_reported_by_the_next_open_only() {
    let disk = Disk::new();
    exit_in_conflict(&disk, "mine");
    let next = disk.open();
    let kept = Disk::with(fs::read(next.set_aside().unwrap()).unwrap());
    assert_eq!(next.side_copies()[0].reason, CopyReason::Unsaved);
    assert_eq!(
        (&*kept.document().text, next.state().count.get()),
        ("mine", 1)
    );
    assert_eq!((disk.open().set_aside(), disk.copies().len()), (None, 1));
}

#[test]
fn one_that_made_no_edit_or_settled_its_conflict_leaves_no_copy() {
    let disk = Disk::new();
    let (onlooker, settler) = (disk.open(), disk.open());
    edit(&disk.open());
    settler.state().text.set("mine".into());
    assert!(onlooker.flush().is_err() && settler.flush().is_err());
    settler.reload().unwrap();
    drop((onlooker, settler));
    assert_eq!(disk.copies(), []);
}

#[test]
fn edits_that_a_read_only_file_or_a_nan_held_up_are_kept_without_their_secrets() {
    #[derive(Clone, PartialEq, Default, MutableModel, Serialize, Deserialize)]
    struct Account {
        host: String,
        #[mutekt(secret)]
        password: String,
        ratio: f64,
    }
    for (is_read_only, ratio, written) in [(true, 0.5, "0.5"), (false, f64::NAN, "null")] {
        let disk = Disk::new();
        let open = || Persisted::open(disk.store(), Account::default).unwrap();
        let saved = open();
        saved.flush().unwrap();
        let mut permissions = fs::metadata(&disk.path).unwrap().permissions();
        permissions.set_readonly(is_read_only);
        fs::set_permissions(&disk.path, permissions).unwrap();
        let (host, password) = ("a".into(), "correct horse".into());
        saved.state().set(Account {
            host,
            password,
            ratio,
        });
        drop(saved);

        let expected =
            format!(r#"{{"version":1,"state":{{"host":"a","password":"","ratio":{written}}}}}"#);
        assert_eq!(
            fs::read_to_string(open().set_aside().unwrap()).unwrap(),
            expected
        );
    }
}

#[test]
fn edits_go_to_the_spare_folder_if_their_own_cannot_be_written() {
    let (disk, spare) = (Disk::new(), Disk::new());
    let folder = disk.folder.path().join("data");
    let open = || {
        let store = mutekt_core::persist::FileStore::new(folder.join("state.json"));
        Persisted::open(
            store.with_spare_folder(spare.folder.path()),
            Document::default,
        )
        .unwrap()
    };
    let saved = open();
    // Unlike a permission, a file in the folder's place also stops root.
    fs::write(&folder, "").unwrap();
    saved.state().text.set("mine".into());
    drop(saved);
    fs::remove_file(&folder).unwrap();

    let location = open().set_aside().unwrap();
    assert!(location.starts_with(spare.folder.path().to_str().unwrap()));
    assert!(fs::read_to_string(location).unwrap().contains("mine"));
}

#[test]
fn a_memory_store_keeps_copies_too() {
    let store = MemoryStore::with_content("{oops");
    let boxed: Box<dyn Store> = Box::new(store.clone());
    let saved = setting_aside(boxed).open(Document::default).unwrap();
    assert_eq!(
        store.side_copy(&saved.set_aside().unwrap()).unwrap(),
        b"{oops"
    );
}

struct ThreeMethods(MemoryStore);

impl Store for ThreeMethods {
    fn name(&self) -> String {
        "a database".into()
    }

    fn load(&mut self, max_bytes: usize) -> io::Result<Option<Vec<u8>>> {
        self.0.load(max_bytes)
    }

    fn compare_and_save(&mut self, expected: Option<&[u8]>, new: &[u8]) -> io::Result<bool> {
        self.0.compare_and_save(expected, new)
    }
}

#[test]
fn a_store_that_keeps_no_copies_saves_and_merges_but_sets_nothing_aside() {
    let store = MemoryStore::with_content(WITH_EXTRA);
    let builder = || Builder::new(ThreeMethods(store.clone())).merge_conflicts();
    let [ours, theirs] = [(); 2].map(|()| builder().open(Document::default).unwrap());
    edit(&theirs);
    ours.state().text.set("b".into());
    ours.flush().unwrap();
    assert_eq!(
        store.content().unwrap(),
        br#"{"version":1,"state":{"text":"b","count":2}}"#
    );

    let store = MemoryStore::with_content("{oops");
    let opened = setting_aside(ThreeMethods(store.clone())).open(Document::default);
    let error = opened.unwrap_err();
    assert!(error.to_string().contains("cannot set it aside"), "{error}");
    assert_eq!(
        (error.kind(), store.content().unwrap()),
        (Damaged, b"{oops".into())
    );
}
