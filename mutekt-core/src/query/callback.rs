//! Keeps the user's functions in handles that are `Send` and `Sync`, in the browser too.

use std::sync::Mutex;

use crate::{lock::lock, maybe_send::MaybeSend};

#[cfg(not(target_arch = "wasm32"))]
type Sendable<T> = T;
#[cfg(target_arch = "wasm32")]
type Sendable<T> = send_wrapper::SendWrapper<T>;

/// A function, or its argument, that need not be `Sync`, nor `Send` in the browser. Its calls take turns.
pub(super) struct Callback<F>(Sendable<Mutex<F>>);

impl<F: MaybeSend> Callback<F> {
    pub fn new(function: F) -> Self {
        let function = Mutex::new(function);
        #[cfg(target_arch = "wasm32")]
        let function = Sendable::new(function);
        Self(function)
    }

    pub fn with<R>(&self, call: impl FnOnce(&mut F) -> R) -> R {
        call(&mut lock(&self.0))
    }
}
