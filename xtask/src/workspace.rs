//! What cargo knows about the checkout: its folders, packages, features and test targets.

use std::{
    path::{Path, PathBuf},
    sync::OnceLock,
};

use anyhow::{Context, Result};
use serde_json::Value;

use crate::{cargo, process::Run};

/// The published crates, each after those that it depends on.
pub const LIBRARIES: [&str; 4] = [
    "mutekt-derive",
    "mutekt-core",
    "mutekt-egui",
    "mutekt-leptos",
];

pub struct Workspace {
    pub target_dir: PathBuf,
    pub packages: Vec<Package>,
}

pub struct Package {
    pub name: String,
    pub version: String,
    pub dir: PathBuf,
    pub features: Vec<String>,
    pub test_targets: Vec<String>,
}

pub fn root() -> &'static Path {
    let xtask = Path::new(env!("CARGO_MANIFEST_DIR"));
    xtask.parent().expect("xtask is inside the workspace")
}

impl Workspace {
    pub fn get() -> Result<&'static Self> {
        static LOADED: OnceLock<Workspace> = OnceLock::new();
        if let Some(workspace) = LOADED.get() {
            return Ok(workspace);
        }
        let json = cargo::command()
            .args(["metadata", "--no-deps", "--format-version", "1"])
            .read()?;
        let workspace = Self::parse(&serde_json::from_str(&json)?);
        let workspace = workspace.context("`cargo metadata` has an unexpected form")?;
        Ok(LOADED.get_or_init(|| workspace))
    }

    pub fn package(&self, name: &str) -> Result<&Package> {
        let found = self.packages.iter().find(|package| package.name == name);
        found.with_context(|| format!("the workspace has no package `{name}`"))
    }

    fn parse(metadata: &Value) -> Option<Self> {
        let packages = metadata["packages"].as_array()?.iter().map(Package::parse);
        Some(Self {
            target_dir: metadata["target_directory"].as_str()?.into(),
            packages: packages.collect::<Option<_>>()?,
        })
    }
}

impl Package {
    fn parse(package: &Value) -> Option<Self> {
        let targets = package["targets"].as_array()?.iter();
        let tests = targets.filter(|target| target["kind"][0] == "test");
        let manifest = Path::new(package["manifest_path"].as_str()?);
        Some(Self {
            name: package["name"].as_str()?.to_owned(),
            version: package["version"].as_str()?.to_owned(),
            dir: manifest.parent()?.to_owned(),
            features: package["features"].as_object()?.keys().cloned().collect(),
            test_targets: tests
                .map(|target| target["name"].as_str().map(str::to_owned))
                .collect::<Option<_>>()?,
        })
    }
}
