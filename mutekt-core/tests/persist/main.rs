//! Saved state, on real files.
#![cfg(all(feature = "persist", not(target_arch = "wasm32")))]

mod conflicts;
mod exactness;
mod failures;
mod files;
mod processes;
mod reading;
mod roots;
mod saving;
mod secrets;
mod support;
mod versions;
