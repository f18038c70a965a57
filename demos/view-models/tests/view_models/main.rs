//! The view-models, driven with no UI. Most tests run on tokio's paused clock.
#![cfg(not(target_arch = "wasm32"))]

mod gallery;
mod login;
mod market;
mod notes;
mod notes_saving;
mod settings;

use mutekt_core::prelude::*;

async fn until<T: StateValue + std::fmt::Debug>(
    flow: &StateFlow<T>,
    test: impl FnMut(&T) -> bool + Send + 'static,
) -> T {
    let patience = std::time::Duration::from_secs(120);
    match tokio::time::timeout(patience, flow.wait_for(test)).await {
        Ok(Ok(value)) => T::clone(&value),
        _ => panic!("it stayed at {:?}", flow.get()),
    }
}
