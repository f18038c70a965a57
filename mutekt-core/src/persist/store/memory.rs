use std::io;

use super::Store;
use crate::{Mutable, Readable};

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
#[derive(Clone, Debug)]
pub struct MemoryStore {
    content: Mutable<Option<Vec<u8>>>,
}

impl MemoryStore {
    /// A store to which nothing has been saved.
    pub fn new() -> Self {
        let content = Mutable::from_value(None);
        Self { content }
    }

    /// A store that starts with `content`.
    pub fn with_content(content: impl Into<Vec<u8>>) -> Self {
        let content = Mutable::from_value(Some(content.into()));
        Self { content }
    }

    /// What the store holds now.
    pub fn content(&self) -> Option<Vec<u8>> {
        self.content.get()
    }
}

impl Default for MemoryStore {
    fn default() -> Self {
        Self::new()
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
        let expected = expected.map(<[u8]>::to_vec);
        Ok(self.content.compare_and_set(&expected, Some(new.to_vec())))
    }
}
