//! The stages that run tests.

use std::{fs, process::Command};

use anyhow::{Result, bail, ensure};
use serde_json::json;

use crate::{
    cargo::{self, Platform},
    process::Run,
    setup::{self, Chromium, WASM},
    workspace::Workspace,
};

/// Which of a stage's tests to run. The default is all of them.
#[derive(Default)]
pub struct Selection<'a> {
    pub targets: &'a [String],
    pub filter: Option<&'a str>,
}

impl Selection<'_> {
    pub fn is_everything(&self) -> bool {
        self.targets.is_empty() && self.filter.is_none()
    }

    fn run(&self, cargo: &mut Command) -> Result<()> {
        cargo.args(["--no-fail-fast", "--"]).args(self.filter).run()
    }
}

/// Every test target belongs to exactly one of these, so none can be forgotten.
#[derive(Clone, Copy, PartialEq)]
pub enum Suite {
    Native,
    Loom,
    Browser,
    EndToEnd,
    Install,
}

impl Suite {
    fn of(package: &str, target: &str) -> Self {
        match (package, target) {
            ("e2e", _) => Self::EndToEnd,
            ("install", _) => Self::Install,
            ("mutekt-core", "loom") => Self::Loom,
            _ if target.starts_with("browser") => Self::Browser,
            _ => Self::Native,
        }
    }

    /// The `--test` flags for the chosen targets, or for the whole suite if none is chosen.
    pub fn flags(self, chosen: &[String]) -> Result<Vec<String>> {
        let (mut ours, mut others) = (Vec::new(), Vec::new());
        for package in &Workspace::get()?.packages {
            for target in &package.test_targets {
                let is_ours = Self::of(&package.name, target) == self;
                if is_ours { &mut ours } else { &mut others }.push(target.as_str());
            }
        }
        ours.sort_unstable();
        ours.dedup();

        ensure!(!ours.is_empty(), "this stage has no test targets");
        if let Some(shared) = ours.iter().find(|name| others.contains(name)) {
            bail!("two stages have a test target `{shared}`, and cargo would run both: rename one");
        }
        if let Some(unknown) = chosen.iter().find(|name| !ours.contains(&name.as_str())) {
            let known = ours.join(", ");
            bail!("this stage has no test target `{unknown}`. It has: {known}");
        }
        ours.retain(|name| chosen.is_empty() || chosen.iter().any(|chosen| chosen == name));
        Ok(ours.iter().map(|name| format!("--test={name}")).collect())
    }
}

pub fn native(selection: &Selection) -> Result<()> {
    let mut cargo = Platform::Native.workspace("test")?;
    if selection.targets.is_empty() {
        cargo.args(["--lib", "--bins"]);
    }
    selection.run(cargo.args(Suite::Native.flags(selection.targets)?))
}

pub fn doctests(selection: &Selection) -> Result<()> {
    ensure!(selection.targets.is_empty(), "doctests have no targets");
    selection.run(Platform::Native.workspace("test")?.arg("--doc"))
}

pub fn loom(selection: &Selection) -> Result<()> {
    selection.run(
        Platform::Native
            .cargo("test")?
            .args(["--package", "mutekt-core", "--no-default-features"])
            .args(Suite::Loom.flags(selection.targets)?)
            // Other flags would make cargo rebuild everything in a shared folder.
            .arg("--target-dir")
            .arg(Workspace::get()?.target_dir.join("loom"))
            .env("RUSTFLAGS", "--cfg mutekt_loom")
            // With this set, loom captures a backtrace at every step.
            .env_remove("RUST_BACKTRACE"),
    )
}

pub fn browser(selection: &Selection) -> Result<()> {
    let targets = Suite::Browser.flags(selection.targets)?;
    let chromium = Chromium::require()?;
    let runner = json!([cargo::build_bindgen_tools()?, "test-runner"]);

    let options = json!({ "binary": chromium.browser, "args": Chromium::flags(false) });
    let capabilities = Workspace::get()?.target_dir.join("webdriver.json");
    fs::write(
        &capabilities,
        json!({ "goog:chromeOptions": options }).to_string(),
    )?;

    selection.run(
        Platform::Wasm
            .workspace("test")?
            .args(["--config", &format!("target.{WASM}.runner={runner}")])
            .args(targets)
            .env("CHROMEDRIVER", chromium.driver)
            .env("WASM_BINDGEN_USE_BROWSER", "1")
            .env("WASM_BINDGEN_TEST_TIMEOUT", "300")
            .env("WASM_BINDGEN_TEST_WEBDRIVER_JSON", capabilities),
    )
}

pub fn end_to_end(selection: &Selection) -> Result<()> {
    let targets = Suite::EndToEnd.flags(selection.targets)?;
    // A test would do this too, but with the names of the steps hidden by the test runner.
    if selection.is_everything() {
        Chromium::require()?;
        setup::virtual_display()?;
        setup::wasm_toolchain()?;
    }
    selection.run(Platform::Native.workspace("test")?.args(targets))
}

pub fn install(selection: &Selection) -> Result<()> {
    let targets = Suite::Install.flags(selection.targets)?;
    selection.run(Platform::Native.workspace("test")?.args(targets))
}
