use std::hash::Hash;

use crate::{handles::model::MutableModel, reflect::value::StateValue};

/// A row that has a key of its own.
///
/// Put `#[mutekt(key)]` on one field of a model, or of each variant of an enum, and the derive implements this.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no key",
    note = "derive `MutableModel` for it, and put `#[mutekt(key)]` on the field that names a row; in an enum, on one field of each variant"
)]
pub trait Keyed: MutableModel {
    /// The type of the key field.
    type Key: StateValue + Eq + Hash;

    /// The key, which no other row of the same [`List`](crate::List) has.
    fn key(&self) -> &Self::Key;
}
