//! A store together with the format of its content.

use std::io::{self, ErrorKind};
use std::sync::Arc;

use super::entry::Bytes;
use super::error::Fault;
use super::format::Format;
use super::{CopyReason, SideCopy, Store};

pub(super) struct Storage {
    pub store: Box<dyn Store>,
    pub format: Format,
    /// Those that the user should hear of.
    pub side_copies: Vec<SideCopy>,
}

impl Storage {
    pub(super) fn load(&mut self) -> Result<Option<Bytes>, Fault> {
        let max_bytes = self.format.max_bytes;
        match self.store.load(max_bytes) {
            Ok(Some(content)) if content.len() > max_bytes => Err(self.format.too_large()),
            Ok(content) => Ok(content.map(Arc::new)),
            Err(error) if error.kind() == ErrorKind::FileTooLarge => Err(self.format.too_large()),
            Err(error) => Err(Fault::io("read it", &error)),
        }
    }

    pub(super) fn keep(&mut self, reason: CopyReason, content: &[u8]) -> io::Result<()> {
        let location = self.store.keep_side_copy(reason, content)?;
        let copy = SideCopy { reason, location };
        if !self.side_copies.contains(&copy) {
            self.side_copies.push(copy);
        }
        Ok(())
    }
}
