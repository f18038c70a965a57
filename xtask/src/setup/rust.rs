//! Parts of the Rust toolchain that a minimal installation lacks.

use std::{
    path::Path,
    process::Command,
    sync::{Mutex, PoisonError},
};

use anyhow::{Context, Result, bail, ensure};

use super::packages::may_install;
use crate::{
    cargo,
    process::{Run, step},
    workspace::root,
};

pub const WASM: &str = "wasm32-unknown-unknown";

const DEBIAN_TOOLCHAIN: &str = "+debian-wasm";
const DEBIAN_SCRIPT: &str = "xtask/scripts/debian-wasm-toolchain.sh";

/// The `+toolchain` that can build for the browser, or `None` if the default one can.
pub fn wasm_toolchain() -> Result<Option<&'static str>> {
    static CHOSEN: Mutex<Option<Option<&str>>> = Mutex::new(None);

    let mut chosen = CHOSEN.lock().unwrap_or_else(PoisonError::into_inner);
    match *chosen {
        Some(toolchain) => Ok(toolchain),
        None => Ok(*chosen.insert(find_or_install()?)),
    }
}

/// Makes sure that `cargo <verb>` exists.
pub fn component(verb: &str, component: &str) -> Result<()> {
    let version = cargo::command().args([verb, "--version"]).output();
    if version.is_ok_and(|output| output.status.success()) {
        return Ok(());
    }
    step(format!("Installing {component}"));
    Command::new("rustup")
        .args(["component", "add", component])
        .run()
        .with_context(|| format!("`cargo {verb}` is missing"))
}

fn find_or_install() -> Result<Option<&'static str>> {
    for toolchain in [None, Some(DEBIAN_TOOLCHAIN)] {
        if targets_wasm(toolchain) {
            return Ok(toolchain);
        }
    }

    step(format!("Installing the {WASM} target"));
    let added = Command::new("rustup").args(["target", "add", WASM]).run();
    if added.is_ok() && targets_wasm(None) {
        return Ok(None);
    }

    if !may_install() {
        bail!(
            "Rust's {WASM} target is missing. Run:\n\n    rustup target add {WASM}\n\n\
             If that cannot work here, run {DEBIAN_SCRIPT} as root on Debian 12."
        );
    }
    step("rustup has no such target here: building it from Debian's packages (two minutes, once)");
    Command::new("bash").arg(root().join(DEBIAN_SCRIPT)).run()?;
    ensure!(
        targets_wasm(Some(DEBIAN_TOOLCHAIN)),
        "{DEBIAN_SCRIPT} left no usable toolchain"
    );
    Ok(Some(DEBIAN_TOOLCHAIN))
}

fn targets_wasm(toolchain: Option<&str>) -> bool {
    let output = Command::new("rustc")
        .current_dir(root())
        .args(toolchain)
        .args(["--print", "target-libdir", "--target", WASM])
        .output();
    output.is_ok_and(|output| {
        let libraries = String::from_utf8_lossy(&output.stdout);
        output.status.success() && Path::new(libraries.trim()).is_dir()
    })
}
