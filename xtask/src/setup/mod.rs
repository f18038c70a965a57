//! Gives a fresh machine what each command needs, or says how to get it.

mod packages;
mod rust;

use std::{env, path::PathBuf, process::Command};

use anyhow::{Result, bail};

pub(crate) use rust::{WASM, component, wasm_toolchain};

use crate::{
    process::{Run, find, step},
    workspace::Workspace,
};

/// A browser, and the driver that controls it.
pub struct Chromium {
    /// The browser: `$CHROME`, or one on the `PATH`.
    pub browser: PathBuf,
    /// The driver: `$CHROMEDRIVER`, or one on the `PATH`.
    pub driver: PathBuf,
}

impl Chromium {
    /// Finds both, installing them first if need be.
    pub fn require() -> Result<Self> {
        if let Some(found) = Self::find() {
            return Ok(found);
        }
        packages::install("the browser tests", &packages::BROWSER)?;
        match Self::find() {
            Some(found) => Ok(found),
            None => bail!("Chromium is not on the PATH; set CHROME and CHROMEDRIVER"),
        }
    }

    /// The flags for a run with no window and no network but loopback.
    pub fn flags(webgl: bool) -> Vec<&'static str> {
        let mut flags = vec![
            "--headless",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--disable-dev-shm-usage",
        ];
        if webgl {
            flags.extend(["--use-angle=swiftshader", "--enable-unsafe-swiftshader"]);
        } else {
            flags.push("--disable-gpu");
        }
        // Chromium refuses to sandbox itself as root.
        if is_root() {
            flags.push("--no-sandbox");
        }
        flags
    }

    fn find() -> Option<Self> {
        let locate = |variable, names: &[&str]| {
            let chosen = env::var_os(variable).map(PathBuf::from);
            chosen.or_else(|| names.iter().find_map(|name| find(name)))
        };
        Some(Self {
            browser: locate("CHROME", &["chromium", "chromium-browser", "google-chrome"])?,
            driver: locate("CHROMEDRIVER", &["chromedriver"])?,
        })
    }
}

/// Makes sure of the libraries that a window loads as it opens.
pub(crate) fn window_libraries() -> Result<()> {
    packages::install_missing("a desktop window", &packages::WINDOW)
}

/// Makes sure that a window can be opened under Xvfb and typed into.
pub fn virtual_display() -> Result<()> {
    if ["Xvfb", "xdotool"].map(find).contains(&None) {
        packages::install("the desktop tests", &packages::VIRTUAL_DISPLAY)?;
    }
    window_libraries()
}

/// The script of the accessibility checker, which npm fetches into the target folder.
pub fn axe_core() -> Result<PathBuf> {
    const PACKAGE: &str = "axe-core@4.14.1";
    let home = Workspace::get()?.target_dir.join("tools").join(PACKAGE);
    let script = home.join("node_modules/axe-core/axe.min.js");
    if !script.exists() {
        if find("npm").is_none() {
            packages::install("the accessibility tests", &packages::NPM)?;
        }
        step(format!("Fetching {PACKAGE}"));
        Command::new("npm")
            .args([
                "install",
                "--no-audit",
                "--no-fund",
                "--ignore-scripts",
                PACKAGE,
                "--prefix",
            ])
            .arg(home)
            .run()?;
    }
    Ok(script)
}

fn is_root() -> bool {
    let id = Command::new("id").arg("-u").read();
    id.is_ok_and(|id| id == "0")
}
