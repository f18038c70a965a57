//! A store that fails, and then works again.

use std::{fs, io};

use mutekt_core::persist::{FileStore, MemoryStore, PersistErrorKind, Persisted, Store};
use mutekt_core::prelude::*;

use crate::support::{Disk, Document, wait_for_failure, wait_until_saved};

#[test]
fn saving_resumes_by_itself_once_the_obstacle_is_gone() {
    let disk = Disk::new();
    let saved = disk.open();
    saved.flush().unwrap();
    let obstacle = disk.folder.path().join(".state.json.tmp");
    fs::create_dir(&obstacle).unwrap();

    saved.state().count.set(1);
    let error = wait_for_failure(&saved.status()).unwrap_err();
    assert!(matches!(error.kind(), PersistErrorKind::Io(_)), "{error}");
    saved.state().count.set(2);
    assert!(saved.status().get().to_string().starts_with("Not saved: "));
    assert_eq!(disk.document().count, 0);

    fs::remove_dir(&obstacle).unwrap();
    wait_until_saved(&saved.status());
    assert_eq!(disk.document().count, 2);
}

#[test]
fn a_path_that_is_no_file_is_an_error_and_not_a_missing_file() {
    let disk = Disk::with("a file");
    for path in [disk.folder.path().to_owned(), disk.path.join("inside")] {
        let opened = Persisted::open(FileStore::new(&path), Document::default);
        assert!(matches!(
            opened.unwrap_err().kind(),
            PersistErrorKind::Io(_)
        ));
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Health {
    Well,
    FailsBeforeWriting,
    FailsAfterWriting,
}

struct Unwell(MemoryStore, Mutable<Health>);

impl Store for Unwell {
    fn name(&self) -> String {
        "a database".into()
    }

    fn load(&mut self, max_bytes: usize) -> io::Result<Option<Vec<u8>>> {
        self.0.load(max_bytes)
    }

    fn compare_and_save(&mut self, expected: Option<&[u8]>, new: &[u8]) -> io::Result<bool> {
        let lost = Err(io::Error::other("the connection was lost"));
        match self.1.get() {
            Health::Well => self.0.compare_and_save(expected, new),
            Health::FailsBeforeWriting => lost,
            Health::FailsAfterWriting => self.0.compare_and_save(expected, new).and(lost),
        }
    }
}

#[test]
fn a_failed_save_that_got_through_is_not_mistaken_for_someone_elses() {
    let (content, health) = (MemoryStore::new(), Mutable::from_value(Health::Well));
    let saved =
        Persisted::open(Unwell(content.clone(), health.clone()), Document::default).unwrap();
    saved.flush().unwrap();
    let original = content.content();

    for (count, now) in [
        (1, Health::FailsAfterWriting),
        (2, Health::FailsBeforeWriting),
    ] {
        health.set(now);
        saved.state().count.set(count);
        let message = saved.flush().unwrap_err().to_string();
        assert_eq!(
            message,
            "a database: cannot write it: the connection was lost"
        );
    }
    saved.state().count.set(0);
    health.set(Health::Well);
    wait_until_saved(&saved.status());
    assert_eq!(content.content(), original);
}
