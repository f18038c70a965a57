//! The three-way merge of saved states. A saved state has no secrets, so none is compared.
#![allow(dead_code)]

use super::Patch;
use crate::reflect::{diff::find_conflicts, shape::Shape, value::StateValue};

/// Ours with their changes too, or else the paths of the conflicts. Our secrets stay with their rows.
pub(crate) fn merge<T: StateValue>(
    shape: &'static Shape,
    base: &T,
    ours: &T,
    theirs: &T,
) -> Result<T, Vec<String>> {
    let patch = Patch::of_saved(shape, base, theirs);
    let conflicts = patch.conflicts([base, ours, theirs]);
    if !conflicts.is_empty() {
        return Err(conflicts);
    }
    // With no conflict, a place that is not as expected already holds what they wrote.
    let mut merged = ours.clone();
    patch.write_where_expected(&mut merged);
    Ok(merged)
}

/// The places that both sides changed, and not alike.
pub(crate) fn conflicts<T: StateValue>(
    shape: &'static Shape,
    base: &T,
    ours: &T,
    theirs: &T,
) -> Vec<String> {
    Patch::of_saved(shape, base, theirs).conflicts([base, ours, theirs])
}

impl<T: StateValue> Patch<T> {
    /// For the patch from the base to theirs.
    fn conflicts(&self, [base, ours, theirs]: [&T; 3]) -> Vec<String> {
        let mut found = Vec::new();
        if let Some(change) = &self.change {
            let path = String::new();
            find_conflicts(self.shape, change, [base, ours, theirs], path, &mut found);
        }
        found
    }
}
