//! What can be opened as a whole saved state.

use crate::reflect::structured::Structured;

/// A type that [`Persisted::open`](super::Persisted::open) takes: a derived struct or enum, or a
/// `List`, `Vec`, map or `Option` of one. Its secrets are known, so none is saved. The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a model, nor a collection of models",
    note = "add `#[derive(MutableModel)]` to it, or use `Builder::attach`, which takes any handle"
)]
pub trait SavedRoot: Structured {}

#[diagnostic::do_not_recommend]
impl<T: Structured> SavedRoot for T {}
