//! Copies that are kept beside a store, and how our stores name and bound them.

use std::io::{self, ErrorKind};

/// A store keeps this many of each reason, and deletes the oldest to make room.
const MOST_COPIES: usize = 3;

/// Ends the name of an empty entry, which stands beside unsaved edits until they are reported.
const UNREPORTED: &str = ".unreported";

/// Content that is kept beside a store, so that it is not lost.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SideCopy {
    /// Why it was kept.
    pub reason: CopyReason,
    /// Where it is, for a message to the user: a file's path, or a key of `localStorage`.
    pub location: String,
}

/// Why a [`SideCopy`] was kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CopyReason {
    /// The store's content could not be read, and the state started from its default.
    Damaged,
    /// A save was about to drop some of the store's content, or to replace another version.
    Original,
    /// A program ended with edits that it could not save. The copy is its whole state.
    Unsaved,
}

impl CopyReason {
    fn prefix(self) -> &'static str {
        match self {
            Self::Damaged => ".damaged-",
            Self::Original => ".original-",
            Self::Unsaved => ".unsaved-",
        }
    }

    fn suffix(self, number: u64) -> String {
        format!("{}{number}", self.prefix())
    }
}

/// The entries whose names are a store's own name and a suffix.
pub(super) trait Siblings {
    fn suffixes(&self) -> io::Result<Vec<String>>;

    fn location(&self, suffix: &str) -> String;

    fn holds(&self, suffix: &str, content: &[u8]) -> bool;

    /// Gives [`ErrorKind::AlreadyExists`] rather than replace an entry.
    fn create(&self, suffix: &str, content: &[u8]) -> io::Result<()>;

    fn remove(&self, suffix: &str) -> io::Result<()>;

    fn keep(&self, reason: CopyReason, content: &[u8]) -> io::Result<String> {
        let older = self.copies(reason)?;
        let same = older.iter().find(|(_, copy)| self.holds(copy, content));
        let suffix = match same {
            Some((_, suffix)) => suffix.clone(),
            None => {
                let last = older.last().map_or(0, |(number, _)| *number);
                let suffix = self.create_after(last, reason, content)?;
                // Only now, so that a copy that fails costs no other.
                for (_, old) in older.iter().rev().skip(MOST_COPIES - 1) {
                    self.remove_copy(old);
                }
                suffix
            }
        };
        if reason == CopyReason::Unsaved {
            match self.create(&format!("{suffix}{UNREPORTED}"), b"") {
                Err(error) if error.kind() != ErrorKind::AlreadyExists => return Err(error),
                _ => {}
            }
        }
        Ok(self.location(&suffix))
    }

    fn take_unreported(&self) -> Vec<String> {
        let copies = self.copies(CopyReason::Unsaved).unwrap_or_default();
        let is_unreported = |(_, copy): &(u64, String)| {
            let marker = format!("{copy}{UNREPORTED}");
            // Where the marker cannot be removed, the copy is reported again rather than never.
            let is_there = self.holds(&marker, b"");
            is_there && !(self.remove(&marker)).is_err_and(|e| e.kind() == ErrorKind::NotFound)
        };
        let unreported = copies.into_iter().filter(is_unreported);
        unreported.map(|(_, copy)| self.location(&copy)).collect()
    }

    fn discard(&self, location: &str) {
        for (_, copy) in self.copies(CopyReason::Unsaved).unwrap_or_default() {
            if self.location(&copy) == location {
                self.remove_copy(&copy);
            }
        }
    }

    /// The number and the suffix of each, the oldest first.
    fn copies(&self, reason: CopyReason) -> io::Result<Vec<(u64, String)>> {
        let numbered = |suffix: String| {
            let number = suffix
                .strip_prefix(reason.prefix())?
                .parse::<u32>()
                .ok()?
                .into();
            (suffix == reason.suffix(number)).then_some((number, suffix))
        };
        let mut copies = Vec::from_iter(self.suffixes()?.into_iter().filter_map(numbered));
        copies.sort();
        Ok(copies)
    }

    /// Another process may be taking the same number.
    fn create_after(&self, last: u64, reason: CopyReason, content: &[u8]) -> io::Result<String> {
        let mut number = last;
        loop {
            number += 1;
            let suffix = reason.suffix(number);
            match self.create(&suffix, content) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
                created => return created.map(|()| suffix),
            }
        }
    }

    fn remove_copy(&self, suffix: &str) {
        let _ = self.remove(&format!("{suffix}{UNREPORTED}"));
        let _ = self.remove(suffix);
    }
}
