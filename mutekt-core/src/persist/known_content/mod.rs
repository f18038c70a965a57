//! What we know the store to hold, and so whether a save is needed and whether it is safe.
//!
//! It is used under a lock, so a snapshot, which may be the last holder of a replaced value, is left
//! to `deferred` to drop.

#[cfg(target_arch = "wasm32")]
mod tabs;

use std::io::ErrorKind;
use std::sync::Arc;

use super::entry::{Bytes, Entry, Meaning, Origin};
use super::error::Fault;
use super::format::Decoded;
use super::merge::{Merge, Side};
use super::storage::Storage;
use super::{CopyReason, Saveable, SideCopy, skipped};
use crate::{
    adapter,
    handles::{Readable, StateFlow, sealed::Handle},
    reflect::shape::Shape,
    store::{Snapshot, deferred},
};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mode {
    /// Touches the store only if the state has changed.
    IfChanged,
    /// Makes sure that the store holds the state.
    Flush,
    /// The same, by a merge in which this side wins each conflict.
    Settle(Side),
    /// The same, whatever someone else has saved.
    Overwrite,
}

/// How an attempt to save ended, unless it failed.
pub(super) enum Attempt<T> {
    Saved,
    /// Someone else's save is to be taken in first.
    Behind(Merge<T>),
    /// The store changed between our reading and our writing it.
    Outrun,
}

pub(super) struct KnownContent<T> {
    storage: Storage,
    place: StateFlow<T>,
    known: Entry<T>,
    /// A save that reported failure, but may have reached the store.
    attempted: Option<Bytes>,
    /// Whether the store may hold something other than `known`.
    in_doubt: bool,
    /// Whether the state should mean just what `known` does, since a merge made it so.
    has_caught_up: bool,
    revision: u64,
    /// Where our unsaved edits were last kept.
    kept_edits: Option<String>,
    #[cfg(target_arch = "wasm32")]
    passed: tabs::Passed,
}

impl<T: Saveable> KnownContent<T> {
    pub(super) fn new(storage: Storage, place: StateFlow<T>, known: Entry<T>) -> Self {
        Self {
            storage,
            place,
            known,
            attempted: None,
            in_doubt: false,
            has_caught_up: false,
            revision: 0,
            kept_edits: None,
            #[cfg(target_arch = "wasm32")]
            passed: tabs::Passed::default(),
        }
    }

    /// Changes whenever what we know of the store does.
    pub(super) fn revision(&self) -> u64 {
        self.revision
    }

    pub(super) fn side_copies(&self) -> &[SideCopy] {
        &self.storage.side_copies
    }

    pub(super) fn reserve(&mut self) -> Result<Option<Box<dyn Send>>, Fault> {
        match self.storage.store.reserve_for_merge() {
            Err(error) if error.kind() == ErrorKind::TimedOut => Err(Fault::io("write it", &error)),
            reserved => Ok(reserved.ok()),
        }
    }

    /// The stored state, if there is one, and the entry to [adopt](Self::adopt) for it.
    pub(super) fn read(&mut self) -> Result<(Option<T>, Entry<T>), Fault> {
        let Some(content) = self.storage.load()? else {
            let meaning = Meaning::State(self.live());
            return Ok((None, Entry::new(None, meaning, Origin::Elsewhere)));
        };
        let decoded = self.decode(&content)?;
        let (origin, meaning) = (Origin::of(&decoded), Meaning::of(decoded.state.clone()));
        Ok((
            Some(decoded.state),
            Entry::new(Some(content), meaning, origin),
        ))
    }

    /// Takes `entry` as what the store holds.
    pub(super) fn adopt(&mut self, entry: Entry<T>) {
        #[cfg(target_arch = "wasm32")]
        if entry.origin != Origin::Us {
            self.passed.clear();
        }
        if let Meaning::State(state) = std::mem::replace(&mut self.known, entry).meaning {
            deferred::discard(state);
        }
        self.attempted = None;
        self.in_doubt = false;
        self.has_caught_up = false;
        self.revision += 1;
    }

    /// The state has just taken in `entry`.
    pub(super) fn adopt_merged(&mut self, entry: Entry<T>, had_edits: bool) {
        self.adopt(entry);
        self.has_caught_up = !had_edits;
    }

    pub(super) fn save(&mut self, mode: Mode, merges: bool) -> Result<Attempt<T>, Fault> {
        // Compared by content, since a write that notified nobody must be saved too.
        let live = self.live();
        let ours = self.verified_form(&live)?;
        let live = merges.then_some(live);
        let known_form = self.known_form();
        let may_be_reordered = std::mem::take(&mut self.has_caught_up);
        let is_unchanged = known_form.as_ref().is_some_and(|known| {
            *known == ours || (may_be_reordered && self.mean_the_same(known, &ours))
        });
        if is_unchanged {
            self.known.meaning = Meaning::Form(Some(ours.clone()));
        }
        let origin = self.known.origin;
        if is_unchanged && mode == Mode::IfChanged && !self.in_doubt && origin != Origin::Damaged {
            return Ok(Attempt::Saved);
        }

        self.in_doubt = true;
        let Some(found) = self.storage.load()? else {
            return self.replace(None, ours);
        };
        let is_known = Some(&found) == self.known.content.as_ref();
        if is_known && is_unchanged && matches!(origin, Origin::Us | Origin::Elsewhere) {
            self.in_doubt = false;
            return Ok(Attempt::Saved);
        }
        let is_ours = Some(&found) == self.attempted.as_ref();
        if !is_known && !is_ours && mode != Mode::Overwrite {
            let (theirs, origin) = self.form_of_content(&found)?;
            let has_our_state =
                theirs == ours || (is_unchanged && self.mean_the_same(&theirs, &ours));
            if has_our_state && origin == Origin::Elsewhere {
                // To write it again would wake the other tab, which would then do the same.
                self.adopt(Entry::new(Some(found), Meaning::Form(Some(ours)), origin));
                return Ok(Attempt::Saved);
            }
            // It holds nobody's work if it is only written another way.
            let is_harmless =
                (known_form.iter().chain([&ours])).any(|form| self.mean_the_same(form, &theirs));
            if !is_harmless {
                let (base, live) = known_form.zip(live).ok_or_else(Fault::conflict)?;
                let meaning = Meaning::Form(Some(theirs.clone()));
                let entry = Entry::new(Some(found), meaning, origin);
                let merge = self.merge_of([&base, &ours, &theirs], live, Some(entry));
                return merge.map(Attempt::Behind);
            }
        }
        if !(is_ours || (is_known && matches!(origin, Origin::Us | Origin::Damaged))) {
            self.keep_original(&found)?;
        }
        self.replace(Some(found), ours)
    }

    /// Keeps the state beside the store, if it has edits that the store lacks.
    pub(super) fn keep_unsaved_edits(&mut self) {
        let state = self.without_secrets(T::clone(&self.live()));
        let Some(form) = self.storage.format.encode_roughly(&state) else {
            return;
        };
        if self.known_form().is_some_and(|known| *known == form) {
            return self.discard_kept_edits();
        }
        let store = &mut self.storage.store;
        match store.keep_side_copy(CopyReason::Unsaved, &form) {
            Ok(location) if self.kept_edits.as_ref() == Some(&location) => {}
            Ok(location) => {
                log::info!("unsaved edits are kept in {location}");
                self.discard_kept_edits();
                self.kept_edits = Some(location);
            }
            Err(error) => log::warn!("{}: cannot keep the unsaved edits: {error}", store.name()),
        }
    }

    pub(super) fn discard_kept_edits(&mut self) {
        if let Some(location) = self.kept_edits.take() {
            self.storage.store.discard_unsaved_edits(&location);
        }
    }

    fn replace(&mut self, found: Option<Bytes>, ours: Bytes) -> Result<Attempt<T>, Fault> {
        let expected = found.as_deref().map(Vec::as_slice);
        match self.storage.store.compare_and_save(expected, &ours) {
            Ok(true) => {
                #[cfg(target_arch = "wasm32")]
                self.note_passed(expected);
                let meaning = Meaning::Form(Some(ours.clone()));
                self.adopt(Entry::new(Some(ours), meaning, Origin::Us));
                Ok(Attempt::Saved)
            }
            Ok(false) => Ok(Attempt::Outrun),
            Err(error) => {
                // An earlier attempt that did get through is ours, and must not be forgotten.
                if found.is_some() && found == self.attempted {
                    self.known = Entry::new(found.clone(), Meaning::Form(found), Origin::Us);
                }
                self.attempted = Some(ours);
                Err(Fault::io("write it", &error))
            }
        }
    }

    /// Keeps a copy of `found` if replacing it would drop anything.
    fn keep_original(&mut self, found: &Bytes) -> Result<(), Fault> {
        let (form, format) = (self.known_form(), &self.storage.format);
        let mut default = || skipped::read(form.as_ref()?);
        if form.as_ref() == Some(found) || !format.drops_some_of::<T>(found, &mut default) {
            return Ok(());
        }
        self.storage
            .keep(CopyReason::Original, found)
            .or_else(|error| match error.kind() {
                // Waiting would not help, and no edit would ever be saved.
                ErrorKind::Unsupported | ErrorKind::QuotaExceeded => {
                    let name = self.storage.store.name();
                    log::warn!(
                        "{name}: no copy is kept of the content that this save drops: {error}"
                    );
                    Ok(())
                }
                _ => Err(Fault::io("keep a copy of it", &error)),
            })
    }

    /// `forms` are those of the common state, of ours and of theirs.
    fn merge_of(
        &self,
        forms: [&Bytes; 3],
        live: Snapshot<T>,
        entry: Option<Entry<T>>,
    ) -> Result<Merge<T>, Fault> {
        let [Some(base), Some(ours), Some(theirs)] = forms.map(|form| skipped::read(form)) else {
            return Err(Fault::conflict());
        };
        Ok(Merge {
            had_edits: self.known.meaning.is_other_than(forms[1]),
            revision: self.revision,
            base,
            ours,
            theirs,
            live,
            entry,
        })
    }

    /// Two `HashMap`s of one content are written in two orders.
    fn mean_the_same(&self, a: &[u8], b: &[u8]) -> bool {
        let sum = |bytes: &[u8]| bytes.iter().map(|&byte| u64::from(byte)).sum::<u64>();
        a == b || (sum(a) == sum(b) && skipped::read_the_same::<T>(self.shape(), a, b))
    }

    /// A field that `content` lacks is as the store last had it.
    fn decode(&mut self, content: &[u8]) -> Result<Decoded<T>, Fault> {
        let form = self.known_form();
        let mut default = || form.as_ref().and_then(|form| skipped::read(form));
        self.storage.format.decode(content, &mut default)
    }

    fn form_of_content(&mut self, content: &[u8]) -> Result<(Bytes, Origin), Fault> {
        let decoded = self.decode(content).map_err(|_| Fault::conflict())?;
        let origin = Origin::of(&decoded);
        let form = self.form_of(decoded.state).ok_or_else(Fault::conflict)?;
        Ok((form, origin))
    }

    fn known_form(&mut self) -> Option<Bytes> {
        let form = match &self.known.meaning {
            Meaning::Form(form) => return form.clone(),
            Meaning::State(state) => {
                deferred::discard(state.clone());
                self.form_of(T::clone(state))
            }
        };
        // Most often the two are equal, and one is enough.
        let content = self.known.content.clone();
        let form = if form == content { content } else { form };
        self.known.meaning = Meaning::Form(form.clone());
        form
    }

    fn form_of(&self, state: T) -> Option<Bytes> {
        let encoded = self.storage.format.encode(&self.without_secrets(state));
        Some(Arc::new(encoded.ok()?.bytes))
    }

    fn verified_form(&self, state: &T) -> Result<Bytes, Fault> {
        let (state, format) = (self.without_secrets(state.clone()), &self.storage.format);
        let encoded = format.encode(&state)?;
        format.verify(&encoded, &state, |a, b| adapter::same(&self.place, a, b))?;
        Ok(Arc::new(encoded.bytes))
    }

    fn without_secrets(&self, mut state: T) -> T {
        adapter::blank_secrets(&self.place, &mut state);
        state
    }

    fn live(&self) -> Snapshot<T> {
        let live = self.place.snapshot();
        deferred::discard(live.clone());
        live
    }

    fn shape(&self) -> &'static Shape {
        Handle::source(&self.place).shape()
    }
}
