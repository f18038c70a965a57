//! What a page learns from the saves of other tabs, which share no lock with it.

use std::collections::VecDeque;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::Arc;

use super::KnownContent;
use crate::persist::entry::Bytes;
use crate::persist::merge::Merge;
use crate::persist::{CopyReason, Saveable};

/// How many saves, of both tabs together, may pass before one hears of the other.
const MOST_PASSED: usize = 32;

/// The contents that our saves have replaced since we last took in another tab's, oldest first. Each
/// is a hash, with our own saved form of it if that differs.
#[derive(Default)]
pub(super) struct Passed(VecDeque<(u64, Option<Bytes>)>);

impl Passed {
    pub(super) fn clear(&mut self) {
        self.0.clear();
    }

    fn add(&mut self, content: Option<&[u8]>, form: &Bytes) {
        if self.0.len() == MOST_PASSED {
            self.0.pop_front();
        }
        let form = (content != Some(form.as_slice())).then(|| form.clone());
        self.0.push_back((hash(content), form));
    }

    fn form_of(&self, content: Option<&[u8]>) -> Option<Bytes> {
        let wanted = hash(content);
        let (_, form) = self.0.iter().rfind(|(hash, _)| *hash == wanted)?;
        form.clone().or_else(|| Some(Arc::new(content?.to_vec())))
    }
}

fn hash(content: Option<&[u8]>) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(content)
}

impl<T: Saveable> KnownContent<T> {
    /// Whether someone else has saved since we last looked.
    pub(in crate::persist) fn has_moved(&mut self) -> bool {
        matches!(self.storage.load(), Ok(content @ Some(_)) if content != self.known.content)
    }

    /// Another tab saved `new` over `old`. If we too went on from `old`, and the store still holds
    /// ours, then we have overwritten theirs. This is the merge that mends it.
    pub(in crate::persist) fn overwritten(
        &mut self,
        old: Option<&[u8]>,
        new: &[u8],
    ) -> Option<Merge<T>> {
        let base = self.passed.form_of(old)?;
        let is_ours = (self.known.content.as_deref()).is_some_and(|ours| ours == new);
        if is_ours || self.has_moved() {
            return None;
        }
        let (live, theirs) = (self.live(), self.form_of_content(new).ok()?.0);
        // That tab may have saved again before it heard of us.
        self.passed.add(Some(new), &theirs);
        let ours = self.verified_form(&live).ok()?;
        self.merge_of([&base, &ours, &theirs], live, None).ok()
    }

    /// A save of ours has replaced `content`, which meant what we knew.
    pub(super) fn note_passed(&mut self, content: Option<&[u8]>) {
        if let Some(form) = self.known_form() {
            self.passed.add(content, &form);
        }
    }

    pub(in crate::persist) fn keep_overwritten(&mut self, content: &[u8]) {
        if let Err(error) = self.storage.keep(CopyReason::Unsaved, content) {
            log::error!("another tab's save was overwritten, and no copy is kept: {error}");
        }
    }
}
