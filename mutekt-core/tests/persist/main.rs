//! Saved state, on real files.
#![cfg(all(feature = "persist", not(target_arch = "wasm32")))]

mod company;
mod conflicts;
mod exactness;
mod failures;
mod files;
mod merging;
mod missing_fields;
mod processes;
mod reading;
mod roots;
mod saving;
mod secrets;
mod side_copies;
mod skipped;
mod support;
mod versions;
