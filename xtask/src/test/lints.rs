//! The stages that read the code without running it.

use anyhow::Result;

use super::suites::Suite;
use crate::{
    cargo::{self, Platform, WITH_TEST_FEATURES},
    process::Run,
    setup,
    workspace::root,
};

const DENY_WARNINGS: [&str; 3] = ["--", "-D", "warnings"];

pub fn fmt() -> Result<()> {
    setup::component("fmt", "rustfmt")?;
    cargo::command().args(["fmt", "--all", "--check"]).run()
}

pub fn clippy() -> Result<()> {
    setup::component("clippy", "clippy")?;
    Platform::Native
        .workspace("clippy")?
        .args(["--all-targets", "--keep-going"])
        .args(DENY_WARNINGS)
        .run()
}

pub fn clippy_wasm() -> Result<()> {
    setup::component("clippy", "clippy")?;
    Platform::Wasm
        .workspace("clippy")?
        .env("CLIPPY_CONF_DIR", root().join("xtask/clippy-wasm"))
        .args(["--lib", "--bins", "--keep-going", WITH_TEST_FEATURES])
        .args(Suite::Browser.flags(&[])?)
        .args(DENY_WARNINGS)
        .run()
}

pub fn doc() -> Result<()> {
    Platform::Native
        .workspace("doc")?
        .env("RUSTDOCFLAGS", "-D warnings")
        .args(["--no-deps", "--lib", "--keep-going", WITH_TEST_FEATURES])
        .run()
}
