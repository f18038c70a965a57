//! Cargo command lines that share their dependency builds.
//!
//! Cargo builds a dependency anew for each set of features, and takes that set from the packages
//! selected. So every command here selects the same packages, and then names the targets it wants.

use std::{env, path::PathBuf, process::Command};

use anyhow::Result;

use crate::{
    process::{Run, step},
    setup::{self, WASM},
    workspace::{Package, Workspace, root},
};

const BINDGEN_TOOLS: &str = "wasm-bindgen-tools";

/// The beginnings of the names of the packages that are built for the browser.
const RUN_IN_BROWSER: [&str; 7] = [
    "ecosystem",
    "mutekt-",
    "demo-",
    "example-7guis",
    "example-todomvc",
    "bench-leptos",
    "scenarios",
];

/// These hold no test, so clippy alone shows that they compile.
const BENCHMARKS: [&str; 3] = ["bench-state", "bench-egui", "bench-leptos"];

/// Selects no target today, but makes cargo count the features of dev-dependencies, as it does
/// for tests. Without it, a build and a test would not share their dependencies.
pub(crate) const WITH_TEST_FEATURES: &str = "--examples";

/// How far to optimise.
#[derive(Clone, Copy)]
pub enum Profile {
    /// Quick to build.
    Dev,
    /// Quick to run.
    Release,
}

impl Profile {
    fn flag(self) -> &'static str {
        match self {
            Self::Dev => "--profile=dev",
            Self::Release => "--profile=release",
        }
    }

    pub(crate) fn folder(self) -> &'static str {
        match self {
            Self::Dev => "debug",
            Self::Release => "release",
        }
    }
}

/// Where the code will run.
#[derive(Clone, Copy)]
pub(crate) enum Platform {
    Native,
    Wasm,
}

impl Platform {
    /// `cargo <verb>` for this platform, with no package selected.
    pub(crate) fn cargo(self, verb: &str) -> Result<Command> {
        let mut cargo = command();
        match self {
            Self::Native => cargo.arg(verb),
            Self::Wasm => cargo
                .args(setup::wasm_toolchain()?)
                .args([verb, "--target", WASM, "--target-dir"])
                .arg(wasm_target_dir()?),
        };
        Ok(cargo)
    }

    /// `cargo <verb>` with the platform's one set of packages and features.
    pub(crate) fn workspace(self, verb: &str) -> Result<Command> {
        let mut cargo = self.cargo(verb)?;
        cargo.args(["--workspace", "--all-features"]);
        for Package { name, .. } in &Workspace::get()?.packages {
            let runs_here = match self {
                Self::Native => name != BINDGEN_TOOLS,
                Self::Wasm => RUN_IN_BROWSER.iter().any(|start| name.starts_with(start)),
            };
            if !runs_here || (verb != "clippy" && BENCHMARKS.contains(&name.as_str())) {
                cargo.args(["--exclude", name]);
            }
        }
        Ok(cargo)
    }

    fn build(self, bin: &str, profile: Profile) -> Result<()> {
        self.workspace("build")?
            .args([profile.flag(), WITH_TEST_FEATURES, "--bin", bin])
            .run()
    }
}

/// The `cargo` on the `PATH`, since `$CARGO` does not understand `+toolchain`.
pub fn command() -> Command {
    let mut cargo = Command::new("cargo");
    cargo.current_dir(root());
    // These describe xtask itself, and a build script that watches one would run again.
    for (name, _) in env::vars_os() {
        let text = name.to_string_lossy();
        if text.starts_with("CARGO_PKG_") || text.starts_with("CARGO_MANIFEST_") {
            cargo.env_remove(name);
        }
    }
    cargo
}

/// Builds a program for this machine and returns its path.
pub fn build_native(bin: &str, profile: Profile) -> Result<PathBuf> {
    step(format!("Building {bin} (minutes, the first time)"));
    Platform::Native.build(bin, profile)?;
    executable(profile.folder(), bin)
}

/// Builds a program for the browser and returns the path of its raw module.
pub(crate) fn build_wasm(bin: &str, profile: Profile) -> Result<PathBuf> {
    setup::wasm_toolchain()?;
    step(format!(
        "Building {bin} for the browser (minutes, the first time)"
    ));
    Platform::Wasm.build(bin, profile)?;
    wasm_module(profile.folder(), bin)
}

/// Builds `wasm-bindgen` and its test runner, which are one program, and returns its path.
/// `$WASM_BINDGEN_TOOLS` names a copy that another checkout has built.
pub(crate) fn build_bindgen_tools() -> Result<PathBuf> {
    if let Some(built) = env::var_os("WASM_BINDGEN_TOOLS") {
        return Ok(built.into());
    }
    let path = executable("xtask", BINDGEN_TOOLS)?;
    let mut cargo = command();
    cargo.args(["build", "--profile", "xtask", "--package", BINDGEN_TOOLS]);
    if path.exists() {
        cargo.arg("--quiet");
    } else {
        step("Building wasm-bindgen (minutes, once)");
    }
    cargo.run()?;
    Ok(path)
}

pub(crate) fn executable(profile_folder: &str, bin: &str) -> Result<PathBuf> {
    let folder = Workspace::get()?.target_dir.join(profile_folder);
    Ok(folder.join(format!("{bin}{}", env::consts::EXE_SUFFIX)))
}

pub(crate) fn wasm_module(profile_folder: &str, bin: &str) -> Result<PathBuf> {
    let folder = wasm_target_dir()?.join(WASM).join(profile_folder);
    Ok(folder.join(format!("{bin}.wasm")))
}

/// Apart from the native builds, since it may be another compiler's.
fn wasm_target_dir() -> Result<PathBuf> {
    Ok(Workspace::get()?.target_dir.join("wasm"))
}
