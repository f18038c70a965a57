//! What we know the store to hold, and so whether a save is needed and whether it is safe.

use std::io::ErrorKind;

use super::error::Fault;
use super::format::Format;
use super::{Saveable, Store};
use crate::{
    adapter,
    handles::{Readable, StateFlow},
};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mode {
    /// Touches the store only if the state has changed.
    IfChanged,
    /// Makes sure that the store holds the state.
    Flush,
    /// The same, whatever someone else has saved.
    Overwrite,
}

/// A content of the store, and what it means.
pub(super) struct Entry {
    /// `None` for an empty store.
    content: Option<Vec<u8>>,
    /// Our own saved form of its state. The content differs after an editor or a migration.
    form: Option<Vec<u8>>,
    is_outdated: bool,
}

impl Entry {
    pub(super) fn has_content(&self) -> bool {
        self.content.is_some()
    }
}

pub(super) struct KnownContent {
    store: Box<dyn Store>,
    format: Format,
    known: Entry,
    /// A save that reported failure, but may have reached the store.
    attempted: Option<Vec<u8>>,
    /// Whether the store may hold something other than `known`.
    in_doubt: bool,
    revision: u64,
}

impl KnownContent {
    pub(super) fn new(store: Box<dyn Store>, format: Format) -> Self {
        Self {
            store,
            format,
            known: Entry {
                content: None,
                form: None,
                is_outdated: false,
            },
            attempted: None,
            in_doubt: false,
            revision: 0,
        }
    }

    /// Changes whenever what we know of the store does.
    pub(super) fn revision(&self) -> u64 {
        self.revision
    }

    /// The stored state, or else `default`, with the entry to [adopt](Self::adopt) for it.
    pub(super) fn read<T: Saveable>(
        &mut self,
        default: impl FnOnce() -> T,
    ) -> Result<(T, Entry), Fault> {
        let content = self.load()?;
        let (state, is_outdated) = match &content {
            Some(content) => self
                .format
                .decode(content)
                .map(|d| (d.state, d.was_migrated))?,
            None => (default(), false),
        };
        let entry = Entry {
            content,
            form: None,
            is_outdated,
        };
        Ok((state, entry))
    }

    /// Takes `entry` as what the store holds, and `state` as its meaning.
    pub(super) fn adopt<T: Saveable>(&mut self, entry: Entry, place: &StateFlow<T>, state: T) {
        let form = self.form_of(place, state);
        self.record(Entry { form, ..entry });
    }

    /// Whether someone else has saved since we last looked.
    #[cfg(target_arch = "wasm32")]
    pub(super) fn has_moved(&mut self) -> bool {
        matches!(self.load(), Ok(content @ Some(_)) if content != self.known.content)
    }

    pub(super) fn save<T: Saveable>(
        &mut self,
        place: &StateFlow<T>,
        mode: Mode,
    ) -> Result<(), Fault> {
        // Compared by content, since a write that notified nobody must be saved too.
        let mut state = place.get();
        adapter::blank_secrets(place, &mut state);
        let encoded = self.format.encode(&state)?;
        let same = |a: &T, b: &T| adapter::same(place, a, b);
        self.format.verify(&encoded, &state, same)?;

        let is_unchanged = self.known.form.as_ref() == Some(&encoded.bytes);
        if is_unchanged && mode == Mode::IfChanged && !self.in_doubt {
            return Ok(());
        }

        self.in_doubt = true;
        let found = self.load()?;
        let is_known = found == self.known.content;
        if is_unchanged && is_known && found.is_some() && !self.known.is_outdated {
            self.in_doubt = false;
            return Ok(());
        }
        let bytes = encoded.bytes;
        if let Some(found) = found
            .as_ref()
            .filter(|_| !is_known && mode != Mode::Overwrite)
            && !self.is_harmless_to_replace(place, found, &bytes)
        {
            return Err(Fault::conflict());
        }
        self.replace(found, bytes)
    }

    fn replace(&mut self, found: Option<Vec<u8>>, bytes: Vec<u8>) -> Result<(), Fault> {
        match self.store.compare_and_save(found.as_deref(), &bytes) {
            Ok(true) => {
                self.record(Entry {
                    content: Some(bytes.clone()),
                    form: Some(bytes),
                    is_outdated: false,
                });
                Ok(())
            }
            Ok(false) => Err(Fault::conflict()),
            Err(error) => {
                // An earlier attempt that did get through is ours, and must not be forgotten.
                if found.is_some() && found == self.attempted {
                    self.known.form.clone_from(&found);
                    self.known.content = found;
                }
                self.attempted = Some(bytes);
                Err(Fault::io("write it", &error))
            }
        }
    }

    /// Unexpected content holds nobody's work if it is ours, or only written another way.
    fn is_harmless_to_replace<T: Saveable>(
        &self,
        place: &StateFlow<T>,
        found: &[u8],
        ours: &[u8],
    ) -> bool {
        if self.attempted.as_deref() == Some(found) {
            return true;
        }
        let decoded = self.format.decode(found).ok();
        let form = decoded.and_then(|decoded| self.form_of(place, decoded.state));
        form.is_some_and(|form| form == ours || Some(&form) == self.known.form.as_ref())
    }

    fn form_of<T: Saveable>(&self, place: &StateFlow<T>, mut state: T) -> Option<Vec<u8>> {
        adapter::blank_secrets(place, &mut state);
        Some(self.format.encode(&state).ok()?.bytes)
    }

    fn record(&mut self, entry: Entry) {
        self.known = entry;
        self.attempted = None;
        self.in_doubt = false;
        self.revision += 1;
    }

    fn load(&mut self) -> Result<Option<Vec<u8>>, Fault> {
        let max_bytes = self.format.max_bytes;
        match self.store.load(max_bytes) {
            Ok(Some(content)) if content.len() > max_bytes => Err(self.format.too_large()),
            Err(error) if error.kind() == ErrorKind::FileTooLarge => Err(self.format.too_large()),
            loaded => loaded.map_err(|error| Fault::io("read it", &error)),
        }
    }
}
