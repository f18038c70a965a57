use std::fmt::Debug;
use std::fs;
use std::path::PathBuf;
use std::sync::mpsc;
use std::time::Duration;

use mutekt_core::persist::{FileStore, PersistError, PersistErrorKind, Persisted, SaveStatus};
use mutekt_core::prelude::*;
use serde::{Deserialize, Serialize};
use tempfile::TempDir;

/// Past this, what a test waits for counts as hung.
pub const PATIENCE: Duration = Duration::from_secs(120);

#[derive(Clone, Debug, PartialEq, Default, MutableModel, Serialize, Deserialize)]
pub struct Document {
    pub text: String,
    pub count: u64,
}

/// A path in a folder of its own, where there is no file yet.
pub struct Disk {
    pub path: PathBuf,
    pub folder: TempDir,
}

impl Disk {
    pub fn new() -> Self {
        let folder = TempDir::new().unwrap();
        let path = folder.path().join("state.json");
        Self { path, folder }
    }

    pub fn with(content: impl AsRef<[u8]>) -> Self {
        let disk = Self::new();
        fs::write(&disk.path, content).unwrap();
        disk
    }

    pub fn store(&self) -> FileStore {
        FileStore::new(&self.path)
    }

    pub fn open(&self) -> Persisted<Document> {
        Persisted::open(self.store(), Document::default).unwrap()
    }

    /// What the next start would find.
    pub fn document(&self) -> Document {
        self.open().state().get()
    }

    pub fn text(&self) -> String {
        fs::read_to_string(&self.path).unwrap()
    }

    /// The side copies, each with the end of its name, such as `damaged-1`, and its text.
    pub fn copies(&self) -> Vec<(String, String)> {
        let copy = |entry: std::io::Result<fs::DirEntry>| {
            let path = entry.unwrap().path();
            let name = path.file_name()?.to_str()?.strip_prefix("state.json.")?;
            let text = String::from_utf8_lossy(&fs::read(&path).unwrap()).into_owned();
            Some((name.to_owned(), text))
        };
        let mut copies = Vec::from_iter(self.folder.path().read_dir().unwrap().filter_map(copy));
        copies.sort();
        copies
    }

    /// Checks that an error is of `kind`, and names the file and `cause`.
    #[track_caller]
    pub fn assert_error<T: Debug>(
        &self,
        result: Result<T, PersistError>,
        kind: PersistErrorKind,
        cause: &str,
    ) {
        let error = result.unwrap_err();
        let message = error.to_string();
        assert_eq!(error.kind(), kind, "{message}");
        assert!(message.contains(self.path.to_str().unwrap()), "{message}");
        assert!(message.contains(cause), "{message}");
    }
}

#[track_caller]
pub fn wait_for_status(
    status: &StateFlow<SaveStatus>,
    test: impl Fn(&SaveStatus) -> bool,
) -> SaveStatus {
    let (sender, statuses) = mpsc::channel();
    let _watching = status.observe(move |now| drop(sender.send(now.clone())));
    let next = || statuses.recv_timeout(PATIENCE).ok();
    let found = std::iter::from_fn(next).find(test);
    found.unwrap_or_else(|| panic!("the status stayed at {:?}", status.get()))
}

#[track_caller]
pub fn wait_until_saved(status: &StateFlow<SaveStatus>) {
    wait_for_status(status, |status| *status == SaveStatus::Saved);
}

#[track_caller]
pub fn wait_for_failure(status: &StateFlow<SaveStatus>) -> Result<(), PersistError> {
    let failed = wait_for_status(status, |status| status.error().is_some());
    failed.error().cloned().map_or(Ok(()), Err)
}
