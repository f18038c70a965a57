//! The three-way merge of saved states. A saved state has no secrets, so none is compared.

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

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
    let mut conflicts = Vec::new();
    if let Some(change) = &patch.change {
        find_conflicts(
            shape,
            change,
            [base, ours, theirs],
            String::new(),
            &mut conflicts,
        );
    }
    if !conflicts.is_empty() {
        return Err(conflicts);
    }
    // With no conflict, a place that is not as expected already holds what they wrote.
    let mut merged = ours.clone();
    patch.write_where_expected(&mut merged);
    Ok(merged)
}
