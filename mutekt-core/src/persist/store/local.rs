use std::io;

use wasm_bindgen::{JsCast, JsValue};
use web_sys::{DomException, Storage};

use super::Store;

/// One key of the browser's `localStorage`, which allows a site about 5 MB in all.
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
        let text = str::from_utf8(new).map_err(io::Error::other)?;
        storage()?.set_item(&self.key, text).map_err(to_io)?;
        Ok(true)
    }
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
        "QuotaExceededError" => io::Error::new(
            io::ErrorKind::QuotaExceeded,
            "the browser's storage quota for this site is full",
        ),
        "SecurityError" => io::Error::new(
            io::ErrorKind::PermissionDenied,
            "the browser does not let this site use storage",
        ),
        _ => io::Error::other(exception.message()),
    }
}
