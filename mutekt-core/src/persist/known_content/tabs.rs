//! What a page learns from the saves of other tabs, which share no lock with it.

use super::KnownContent;
use crate::handles::Readable;
use crate::persist::entry::{Entry, Meaning};
use crate::persist::merge::Merge;
use crate::persist::{CopyReason, Saveable};

impl<T: Saveable> KnownContent<T> {
    /// Whether someone else has saved since we last looked.
    pub(in crate::persist) fn has_moved(&mut self) -> bool {
        matches!(self.storage.load(), Ok(content @ Some(_)) if content != self.known.content)
    }

    /// Another tab saved `new` over `old`. If our last save also took `old` to be there, and the
    /// store still holds ours, then we have overwritten theirs. This is the merge that mends it.
    pub(in crate::persist) fn overwritten(
        &mut self,
        old: Option<&[u8]>,
        new: &[u8],
    ) -> Option<Merge<T>> {
        let Some(Entry {
            content,
            meaning: Meaning::Form(base),
            ..
        }) = &self.replaced
        else {
            return None;
        };
        let (replaced, base) = (content.as_deref().map(Vec::as_slice), base.clone()?);
        let is_ours = self
            .known
            .content
            .as_deref()
            .is_some_and(|ours| ours == new);
        if replaced != old || is_ours || self.has_moved() {
            return None;
        }
        let (live, theirs) = (self.place.snapshot(), self.form_of_content(new).ok()?.0);
        let ours = self.verified_form(&live).ok()?;
        self.merge_of([&base, &ours, &theirs], live, None).ok()
    }

    pub(in crate::persist) fn keep_overwritten(&mut self, content: &[u8]) {
        if let Err(error) = self.storage.keep(CopyReason::Unsaved, content) {
            log::error!("another tab's save was overwritten, and no copy is kept: {error}");
        }
    }
}
