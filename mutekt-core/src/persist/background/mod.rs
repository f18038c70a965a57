//! What runs the saves that nobody asked for: a thread natively, a task in the browser.

#[cfg(target_arch = "wasm32")]
mod page;
#[cfg(not(target_arch = "wasm32"))]
mod thread;

#[cfg(target_arch = "wasm32")]
pub(super) use page::start;
#[cfg(not(target_arch = "wasm32"))]
pub(super) use thread::start;
