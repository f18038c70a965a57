//! The adapter with nothing but an `Owner`: no browser and no executor.
#![cfg(not(target_arch = "wasm32"))]

mod context;
mod events;
mod fixtures;
mod inward;
mod locales;
mod rw_signals;
mod server_html;
mod signals;
mod threads;
