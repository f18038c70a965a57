use std::io;

use wasm_bindgen::{JsCast, JsValue};
use web_sys::{DomException, Storage};

use super::side_copy::Siblings;
use super::{CopyReason, Store};

/// One key of the browser's `localStorage`, which allows a site about 5 MB in all.
///
/// A [side copy](super::SideCopy) of `notes` has a key such as `notes.damaged-1`.
#[derive(Clone, Debug)]
pub struct LocalStore {
    key: String,
}

impl LocalStore {
    /// The store under `key`. Nothing is read until it is opened.
    pub fn new(key: impl Into<String>) -> Self {
        Self { key: key.into() }
    }

    fn read(&self) -> io::Result<Option<Vec<u8>>> {
        let text = storage()?.get_item(&self.key).map_err(to_io)?;
        Ok(text.map(String::into_bytes))
    }

    fn sibling(&self, suffix: &str) -> Self {
        Self::new(format!("{}{suffix}", self.key))
    }

    fn write(&self, content: &[u8]) -> io::Result<()> {
        let text = str::from_utf8(content).map_err(io::Error::other)?;
        storage()?.set_item(&self.key, text).map_err(to_io)
    }

    /// Copies of older content share the quota, and must not keep new work from being saved.
    fn write_in_place_of_originals(&self, content: &[u8]) -> io::Result<()> {
        let mut removed = Vec::new();
        let mut written = Err(quota_exceeded());
        for (_, suffix) in self.copies(CopyReason::Original)? {
            let copy = self.sibling(&suffix);
            removed.extend(copy.read()?.map(|held| (copy, held)));
            self.remove(&suffix)?;
            written = self.write(content);
            if written.is_ok() {
                break;
            }
        }
        for (copy, held) in removed {
            match written {
                Ok(()) => log::warn!("{} was deleted to make room for a save", copy.name()),
                Err(_) => copy.write(&held)?,
            }
        }
        written
    }
}

impl Store for LocalStore {
    fn name(&self) -> String {
        format!("localStorage[{:?}]", self.key)
    }

    fn load(&mut self, _max_bytes: usize) -> io::Result<Option<Vec<u8>>> {
        self.read()
    }

    fn compare_and_save(&mut self, expected: Option<&[u8]>, new: &[u8]) -> io::Result<bool> {
        if self.read()?.as_deref() != expected {
            return Ok(false);
        }
        self.write(new).or_else(|error| match error.kind() {
            io::ErrorKind::QuotaExceeded => self.write_in_place_of_originals(new),
            _ => Err(error),
        })?;
        Ok(true)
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

impl Siblings for LocalStore {
    fn suffixes(&self) -> io::Result<Vec<String>> {
        let storage = storage()?;
        let keys = (0..storage.length().map_err(to_io)?).filter_map(|at| storage.key(at).ok()?);
        let suffix = |key: String| key.strip_prefix(&self.key).map(str::to_owned);
        Ok(keys.filter_map(suffix).collect())
    }

    fn location(&self, suffix: &str) -> String {
        self.sibling(suffix).name()
    }

    fn holds(&self, suffix: &str, content: &[u8]) -> bool {
        matches!(self.sibling(suffix).read(), Ok(Some(held)) if held == content)
    }

    fn create(&self, suffix: &str, content: &[u8]) -> io::Result<()> {
        let sibling = self.sibling(suffix);
        match sibling.read()? {
            Some(_) => Err(io::ErrorKind::AlreadyExists.into()),
            None => sibling.write(content),
        }
    }

    fn remove(&self, suffix: &str) -> io::Result<()> {
        let key = self.sibling(suffix).key;
        storage()?.remove_item(&key).map_err(to_io)
    }
}

fn quota_exceeded() -> io::Error {
    let cause = "the browser's storage quota for this site is full";
    io::Error::new(io::ErrorKind::QuotaExceeded, cause)
}

fn storage() -> io::Result<Storage> {
    let missing = || io::Error::new(io::ErrorKind::Unsupported, "there is no localStorage here");
    let window = web_sys::window().ok_or_else(missing)?;
    window.local_storage().map_err(to_io)?.ok_or_else(missing)
}

fn to_io(thrown: JsValue) -> io::Error {
    let Some(exception) = thrown.dyn_ref::<DomException>() else {
        return io::Error::other(format!("{thrown:?}"));
    };
    match exception.name().as_str() {
        "QuotaExceededError" => quota_exceeded(),
        "SecurityError" => io::Error::new(
            io::ErrorKind::PermissionDenied,
            "the browser does not let this site use storage",
        ),
        _ => io::Error::other(exception.message()),
    }
}
