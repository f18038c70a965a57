//! A crate that is no part of the workspace, as a user's is.

use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Context, Result};

use crate::{
    cargo,
    workspace::{Workspace, root},
};

/// Its dependencies have the workspace's versions, and are built in the workspace's target folder.
pub struct Crate {
    folder: PathBuf,
}

impl Crate {
    /// Writes a manifest that ends with `tables`, such as `[dependencies]`.
    pub fn create(folder: &Path, name: &str, tables: &str) -> Result<Self> {
        let created = Self {
            folder: folder.to_owned(),
        };
        // With the workspace's profile, a dependency that has the same features is built once.
        let manifest = format!(
            "[package]\nname = {name:?}\nedition = \"2024\"\n\n[workspace]\n\n\
             [profile.dev.package.\"*\"]\ndebug = false\n\n{tables}\n"
        );
        created.write("Cargo.toml", &manifest)?;
        created.write(
            "Cargo.lock",
            &fs::read_to_string(root().join("Cargo.lock"))?,
        )?;
        Ok(created)
    }

    /// Writes one of its files.
    pub fn write(&self, file: &str, text: &str) -> Result<()> {
        let path = self.folder.join(file);
        fs::create_dir_all(path.parent().context("the file has no folder")?)?;
        fs::write(&path, text).with_context(|| format!("cannot write {}", path.display()))
    }

    /// `cargo <verb>` in its folder.
    pub fn cargo(&self, verb: &str) -> Result<Command> {
        let mut cargo = cargo::command();
        cargo.current_dir(&self.folder).arg(verb);
        cargo.env("CARGO_TARGET_DIR", &Workspace::get()?.target_dir);
        Ok(cargo)
    }
}
