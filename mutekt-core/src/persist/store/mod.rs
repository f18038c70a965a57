//! Where the bytes go. A store knows nothing of what they mean.

#[cfg(not(target_arch = "wasm32"))]
mod file;
#[cfg(target_arch = "wasm32")]
mod local;
mod memory;

use std::io;

#[cfg(not(target_arch = "wasm32"))]
pub use file::FileStore;
#[cfg(target_arch = "wasm32")]
pub use local::LocalStore;
pub use memory::MemoryStore;

/// A place for one saved state. Implement it to keep state in a database, or encrypted.
///
/// Natively its methods may block, and any thread may call them, one at a time.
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
}
