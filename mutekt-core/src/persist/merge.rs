//! Takes someone else's save into the state, place by place.

use super::entry::Entry;
use super::error::Fault;
use super::{Saveable, skipped};
use crate::{
    patch::{self, Patch},
    reflect::shape::Shape,
    store::Snapshot,
};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Ours,
    Theirs,
}

/// The three states are each read from a saved form, so they differ only in what is saved.
pub(super) struct Merge<T> {
    pub base: T,
    pub ours: T,
    pub theirs: T,
    /// The state that `ours` is the saved part of.
    pub live: Snapshot<T>,
    pub had_edits: bool,
    /// What the store holds, unless we have overwritten theirs.
    pub entry: Option<Entry<T>>,
    /// That of the known content which `base` is from.
    pub revision: u64,
}

impl<T: Saveable> Merge<T> {
    /// `live` with their changes. Where both changed a place, `winner` decides, or else it fails.
    pub(super) fn merged(
        &mut self,
        shape: &'static Shape,
        winner: Option<Side>,
    ) -> Result<T, Fault> {
        let saved = patch::merge(shape, &self.base, &self.ours, &self.theirs).or_else(|_| {
            skipped::align(shape, &self.ours, &mut self.base);
            skipped::align(shape, &self.theirs, &mut self.base);
            skipped::align(shape, &self.theirs, &mut self.ours);
            patch::merge(shape, &self.base, &self.ours, &self.theirs)
        });
        let saved = saved.or_else(|paths| {
            let (winner, loser) = match winner.ok_or_else(|| Fault::conflict_at(paths))? {
                Side::Ours => (&self.ours, &self.theirs),
                Side::Theirs => (&self.theirs, &self.ours),
            };
            let mut settled = winner.clone();
            Patch::of_saved(shape, &self.base, loser).write_where_expected(&mut settled);
            Ok::<_, Fault>(settled)
        })?;
        let mut merged = T::clone(&self.live);
        Patch::of_saved(shape, &self.ours, &saved).write_into(&mut merged);
        Ok(merged)
    }
}
