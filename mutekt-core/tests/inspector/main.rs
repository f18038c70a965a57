//! The inspector's recorder and tree, with no toolkit.

#![cfg(not(target_arch = "wasm32"))]

mod callers;
mod editing;
mod secrets;
mod shop;
mod threads;
mod timeline;
mod travel;
mod tree;
