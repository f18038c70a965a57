//! The project's commands: `cargo xtask help` lists them.
//!
//! The end-to-end tests use this library too, so they build and serve the demos just as
//! `cargo xtask demo` does.

mod bench;
pub mod cargo;
pub mod cli;
mod demo;
pub mod process;
pub mod scratch;
mod semver;
pub mod setup;
mod test;
pub mod web;
pub mod workspace;
