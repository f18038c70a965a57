//! Tells the user's writes to a mirrored signal from other threads' commits.
//!
//! Leptos stores a signal's new value, unlocks it, and only then notifies. In between, another
//! thread's commit may be mirrored over it. The [`WriteRace`] lets us tell afterwards which value was
//! the user's, so that it is not lost, and so that a mirrored value is never written back.

use std::{mem, ptr};

use mutekt_core::Readable;
use mutekt_core::adapter::same;

/// Without threads there is no race, and a page is spared this code and its copies.
pub(super) const HAS_THREADS: bool =
    cfg!(any(not(target_arch = "wasm32"), target_feature = "atomics"));

/// Tells live threads apart, at less cost than `ThreadId`.
fn this_thread() -> usize {
    thread_local!(static MARK: u8 = const { 0 });
    MARK.with(|mark| ptr::from_ref(mark).addr())
}

/// Its methods hand back the values that they let go of, to be dropped once it is unlocked.
pub(super) struct WriteRace<T> {
    /// What the signal held when we last wrote or forwarded it. `None` without threads.
    known: Option<T>,
    /// A value that we had not yet been told of when we wrote over it.
    displaced: Option<T>,
    /// The thread that last mirrored a commit, if one has since we last forwarded a write.
    mirrored_by: Option<usize>,
}

pub(super) struct Written<T> {
    pub(super) value: T,
    /// Either the user wrote the value that was there, or this is another thread's commit.
    pub(super) is_uncertain: bool,
}

impl<T: Clone> WriteRace<T> {
    pub(super) fn new(shown: &T) -> Self {
        Self {
            known: HAS_THREADS.then(|| shown.clone()),
            displaced: None,
            mirrored_by: None,
        }
    }

    /// Notes that we have put `new` into the signal, over `old`.
    pub(super) fn mirrored(
        &mut self,
        place: &impl Readable<Value = T>,
        old: T,
        new: &T,
    ) -> [Option<T>; 2] {
        let mut old = Some(old);
        if !HAS_THREADS {
            return [old, None];
        }
        let known = self.known.replace(new.clone());
        // A value that does not equal itself would always look like news.
        let is_news = (old.as_ref().zip(known.as_ref()))
            .is_some_and(|(old, known)| !same(place, old, known) && same(place, known, known));
        if is_news {
            mem::swap(&mut self.displaced, &mut old);
        }
        self.mirrored_by = Some(this_thread());
        [old, known]
    }

    /// What the user wrote, given what the signal shows now that it has notified.
    pub(super) fn written(
        &mut self,
        place: &impl Readable<Value = T>,
        shown: T,
    ) -> (Written<T>, [Option<T>; 2]) {
        let written = |value, is_uncertain| Written {
            value,
            is_uncertain,
        };
        if !HAS_THREADS {
            return (written(shown, false), [None, None]);
        }
        let displaced = self.displaced.take();
        let may_have_raced = (self.mirrored_by.take()).is_some_and(|by| by != this_thread());
        let is_ours = |known| same(place, &shown, known);
        if may_have_raced && self.known.as_ref().is_some_and(is_ours) {
            return match displaced {
                Some(value) => (written(value, false), [Some(shown), None]),
                None => (written(shown, true), [None, None]),
            };
        }
        let known = self.known.replace(shown.clone());
        (written(shown, false), [known, displaced])
    }
}
