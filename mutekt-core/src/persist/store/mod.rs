//! Where the bytes go. A store knows nothing of what they mean.

#[cfg(not(target_arch = "wasm32"))]
mod file;
#[cfg(target_arch = "wasm32")]
mod local;
mod memory;
mod side_copy;

use std::io;

#[cfg(not(target_arch = "wasm32"))]
pub use file::FileStore;
#[cfg(target_arch = "wasm32")]
pub use local::LocalStore;
pub use memory::MemoryStore;
pub use side_copy::{CopyReason, SideCopy};

/// A place for one saved state. Implement it to keep state in a database, or encrypted.
///
/// Natively its methods may block, and any thread may call them, one at a time. Three are
/// required. With those alone, a store keeps no [side copies](SideCopy).
///
/// They run during a save, so they must not write the saved model or call its `Persisted`.
pub trait Store: Send + 'static {
    /// How errors name this store, such as by its path.
    fn name(&self) -> String;

    /// The content, or `None` if nothing has been saved.
    ///
    /// Content longer than `max_bytes` is refused anyway, so a store may stop reading and give
    /// [`io::ErrorKind::FileTooLarge`].
    ///
    /// # Errors
    ///
    /// Content that exists but cannot be read is an error, never `None`.
    fn load(&mut self, max_bytes: usize) -> io::Result<Option<Vec<u8>>>;

    /// Replaces the content with `new` if it is still `expected`, and says whether it was.
    ///
    /// `new` is UTF-8. It should be replaced whole or not at all, and be durable on return.
    ///
    /// # Errors
    ///
    /// Any error is shown in the [status](super::Persisted::status), and the save is tried again.
    fn compare_and_save(&mut self, expected: Option<&[u8]>, new: &[u8]) -> io::Result<bool>;

    /// Keeps other savers waiting until the result is dropped, so that a busy one cannot make a
    /// [merge](super::Builder::merge_conflicts) start again for ever. It may be called again meanwhile.
    ///
    /// # Errors
    ///
    /// [`io::ErrorKind::TimedOut`] fails the save. After any other, it goes on unreserved.
    fn reserve_for_merge(&mut self) -> io::Result<Box<dyn Send>> {
        Ok(Box::new(()))
    }

    /// Keeps `content`, which may be any bytes, beside the store and as private, and says where.
    ///
    /// The same content needs keeping only once, and old copies may be deleted to bound their number.
    ///
    /// # Errors
    ///
    /// [`io::ErrorKind::Unsupported`], the default, if this store keeps no copies.
    fn keep_side_copy(&mut self, reason: CopyReason, content: &[u8]) -> io::Result<String> {
        let _ = (reason, content);
        let cause = "this store keeps no side copies";
        Err(io::Error::new(io::ErrorKind::Unsupported, cause))
    }

    /// Where the [`Unsaved`](CopyReason::Unsaved) copies are that no earlier call gave, oldest first.
    fn take_unreported_edits(&mut self) -> Vec<String> {
        Vec::new()
    }

    /// Deletes an [`Unsaved`](CopyReason::Unsaved) copy that a page kept when it was hidden, and has
    /// outlived.
    fn discard_unsaved_edits(&mut self, location: &str) {
        let _ = location;
    }
}

impl<S: Store + ?Sized> Store for Box<S> {
    fn name(&self) -> String {
        (**self).name()
    }

    fn load(&mut self, max_bytes: usize) -> io::Result<Option<Vec<u8>>> {
        (**self).load(max_bytes)
    }

    fn compare_and_save(&mut self, expected: Option<&[u8]>, new: &[u8]) -> io::Result<bool> {
        (**self).compare_and_save(expected, new)
    }

    fn reserve_for_merge(&mut self) -> io::Result<Box<dyn Send>> {
        (**self).reserve_for_merge()
    }

    fn keep_side_copy(&mut self, reason: CopyReason, content: &[u8]) -> io::Result<String> {
        (**self).keep_side_copy(reason, content)
    }

    fn take_unreported_edits(&mut self) -> Vec<String> {
        (**self).take_unreported_edits()
    }

    fn discard_unsaved_edits(&mut self, location: &str) {
        (**self).discard_unsaved_edits(location);
    }
}
