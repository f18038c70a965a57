use std::collections::BTreeMap;
use std::io;
use std::sync::{Arc, Mutex};

use super::side_copy::Siblings;
use super::{CopyReason, Store};
use crate::lock::lock;

/// A store in memory, for tests. Its clones share one content.
///
/// ```
/// use mutekt_core::persist::{Builder, MemoryStore};
/// use mutekt_core::prelude::*;
///
/// let store = MemoryStore::with_content(r#"{"version": 1, "state": 5}"#);
/// let saved = Builder::new(store.clone()).attach(&Mutable::from_value(0))?;
/// saved.state().update(|count| *count += 1);
/// saved.flush()?;
/// assert_eq!(store.content().unwrap(), br#"{"version":1,"state":6}"#);
/// # Ok::<(), mutekt_core::persist::PersistError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct MemoryStore {
    content: Arc<Mutex<Option<Vec<u8>>>>,
    /// By suffix.
    side_copies: Arc<Mutex<BTreeMap<String, Vec<u8>>>>,
}

impl MemoryStore {
    /// A store to which nothing has been saved.
    pub fn new() -> Self {
        Self::default()
    }

    /// A store that starts with `content`.
    pub fn with_content(content: impl Into<Vec<u8>>) -> Self {
        let content = Arc::new(Mutex::new(Some(content.into())));
        Self {
            content,
            ..Self::default()
        }
    }

    /// What the store holds now.
    pub fn content(&self) -> Option<Vec<u8>> {
        lock(&self.content).clone()
    }

    /// What the [side copy](super::SideCopy) at `location` holds.
    pub fn side_copy(&self, location: &str) -> Option<Vec<u8>> {
        let suffix = location.strip_prefix(&self.location(""))?;
        lock(&self.side_copies).get(suffix).cloned()
    }
}

impl Store for MemoryStore {
    fn name(&self) -> String {
        "the store in memory".to_owned()
    }

    fn load(&mut self, _max_bytes: usize) -> io::Result<Option<Vec<u8>>> {
        Ok(self.content())
    }

    fn compare_and_save(&mut self, expected: Option<&[u8]>, new: &[u8]) -> io::Result<bool> {
        let mut content = lock(&self.content);
        let is_expected = content.as_deref() == expected;
        if is_expected {
            *content = Some(new.to_vec());
        }
        Ok(is_expected)
    }

    fn keep_side_copy(&mut self, reason: CopyReason, content: &[u8]) -> io::Result<String> {
        self.keep(reason, content)
    }

    fn take_unreported_edits(&mut self) -> Vec<String> {
        self.take_unreported()
    }

    fn discard_unsaved_edits(&mut self, location: &str) {
        self.discard(location);
    }
}

impl Siblings for MemoryStore {
    fn suffixes(&self) -> io::Result<Vec<String>> {
        Ok(lock(&self.side_copies).keys().cloned().collect())
    }

    fn location(&self, suffix: &str) -> String {
        format!("memory{suffix}")
    }

    fn holds(&self, suffix: &str, content: &[u8]) -> bool {
        let copies = lock(&self.side_copies);
        copies.get(suffix).is_some_and(|held| held == content)
    }

    fn create(&self, suffix: &str, content: &[u8]) -> io::Result<()> {
        let mut copies = lock(&self.side_copies);
        if copies.contains_key(suffix) {
            return Err(io::ErrorKind::AlreadyExists.into());
        }
        copies.insert(suffix.to_owned(), content.to_vec());
        Ok(())
    }

    fn remove(&self, suffix: &str) -> io::Result<()> {
        let removed = lock(&self.side_copies).remove(suffix);
        removed.map(drop).ok_or(io::ErrorKind::NotFound.into())
    }
}
