//! `cargo xtask semver`: runs `cargo-semver-checks` against a commit.

use std::{env, path::PathBuf, process::Command};

use anyhow::{Context, Result};

use crate::{
    cargo,
    process::{Run, find, step},
    workspace::{LIBRARIES, Workspace, root},
};

const TOOL: &str = "cargo-semver-checks";

pub fn check(commit: &str) -> Result<()> {
    let baseline = Command::new("git")
        .current_dir(root())
        .args(["rev-parse", "--verify", "--quiet", "--end-of-options"])
        .arg(format!("{commit}^{{commit}}"))
        .read()
        .with_context(|| format!("`{commit}` is not a commit"))?;
    let tool = tool()?;

    step(format!("Comparing the public API with that of {commit}"));
    // A procedural macro has no items for the tool to read.
    let libraries = LIBRARIES.iter().filter(|name| **name != "mutekt-derive");
    Command::new(tool)
        .current_dir(root())
        .args([
            "semver-checks",
            "--all-features",
            "--baseline-rev",
            &baseline,
        ])
        .args(libraries.flat_map(|name| ["--package", name]))
        .run()
}

/// The user's own copy, or else one that lives in the target folder.
fn tool() -> Result<PathBuf> {
    if let Some(installed) = find(TOOL) {
        return Ok(installed);
    }
    let home = Workspace::get()?.target_dir.join("tools");
    let tool = home.join(format!("bin/{TOOL}{}", env::consts::EXE_SUFFIX));
    if !tool.exists() {
        step(format!("Building {TOOL} (minutes, once)"));
        cargo::command()
            .args(["install", TOOL, "--locked", "--debug", "--root"])
            .arg(home)
            .env("CARGO_PROFILE_DEV_DEBUG", "false")
            .run()?;
    }
    Ok(tool)
}
