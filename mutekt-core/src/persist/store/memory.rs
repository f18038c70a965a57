use std::io;
use std::sync::{Arc, Mutex};

use super::Store;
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
}

impl MemoryStore {
    /// A store to which nothing has been saved.
    pub fn new() -> Self {
        Self::default()
    }

    /// A store that starts with `content`.
    pub fn with_content(content: impl Into<Vec<u8>>) -> Self {
        let content = Arc::new(Mutex::new(Some(content.into())));
        Self { content }
    }

    /// What the store holds now.
    pub fn content(&self) -> Option<Vec<u8>> {
        lock(&self.content).clone()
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
}
