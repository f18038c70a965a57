//! Turns a package into a folder that a browser can load, and serves such folders.

mod server;
mod trunk;

use std::{
    fs::{self, File},
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Context, Result};

pub use server::{Mount, Server, listen};

use crate::{
    cargo::{self, Platform, Profile},
    process::{Run, step},
    workspace::Workspace,
};

/// Builds a package's program for the browser, with its `index.html` and assets if it has them.
/// Returns the folder that holds it all.
pub fn build(package: &str, profile: Profile) -> Result<PathBuf> {
    let workspace = Workspace::get()?;
    let source = &workspace.package(package)?.dir;
    let index = source.join("index.html");
    let page = index.exists().then(|| {
        trunk::Page::parse(&fs::read_to_string(&index)?, package)
            .with_context(|| format!("cannot use {}", index.display()))
    });
    let page = page.transpose()?;
    let bin = page.as_ref().map_or(package, |page| &page.bin);
    let module = cargo::build_wasm(bin, profile)?;

    let sites = workspace.target_dir.join("sites").join(profile.folder());
    let site = sites.join(package);
    fs::create_dir_all(&site)?;
    // Test processes may ask for one page at the same time.
    let lock = File::create(site.with_extension("lock"))?;
    lock.lock()?;

    bindgen(&module, &site, &[])?;
    if let Some(page) = page {
        for (href, name) in &page.assets {
            copy(&source.join(href), &site.join(name))?;
        }
        write_if_changed(&site.join("index.html"), page.html.as_bytes())?;
    }
    Ok(site)
}

/// Builds one program of a package as Leptos advises for deployment, with an empty page around it.
pub fn build_to_ship(package: &str, bin: &str) -> Result<PathBuf> {
    const PROFILE: &str = "wasm-release";
    let mut cargo = Platform::Wasm.cargo("build")?;
    step(format!("Building {bin} to ship (minutes, the first time)"));
    cargo.args(["--profile", PROFILE, "--package", package, "--bin", bin]);
    cargo.run()?;

    let sites = Workspace::get()?.target_dir.join("sites");
    let site = sites.join(PROFILE).join(bin);
    let flags = ["--remove-name-section", "--remove-producers-section"];
    bindgen(&cargo::wasm_module(PROFILE, bin)?, &site, &flags)?;
    let page = trunk::Page::parse("<!doctype html><head></head><body></body>", bin)?;
    write_if_changed(&site.join("index.html"), page.html.as_bytes())?;
    Ok(site)
}

/// Builds both sides of a server-rendered package. The command that it returns takes a port as
/// its next argument, and prints its address once it listens.
pub fn ssr_server(package: &str, profile: Profile) -> Result<Command> {
    let site = build(package, profile)?;
    let mut server = Command::new(cargo::build_native(package, profile)?);
    server.arg(site);
    Ok(server)
}

/// Writes a module and its JavaScript glue into `site`, unless they are there already.
fn bindgen(module: &Path, site: &Path, flags: &[&str]) -> Result<()> {
    let tools = cargo::build_bindgen_tools()?;
    let name = module.file_stem().context("the module has no name")?;
    let stamp = site.join(name).with_extension("stamp");
    let version = format!("{:?} {flags:?}", fs::metadata(module)?.modified()?);
    if fs::read_to_string(&stamp).is_ok_and(|done| done == version) {
        return Ok(());
    }

    step(format!("Running wasm-bindgen on {}", name.display()));
    Command::new(tools)
        .args(["bindgen", "--target", "web", "--no-typescript", "--out-dir"])
        .args([site, module])
        .args(flags)
        .run()?;
    Ok(fs::write(stamp, version)?)
}

fn copy(from: &Path, to: &Path) -> Result<()> {
    if !from.is_dir() {
        let bytes = fs::read(from).with_context(|| format!("cannot read {}", from.display()))?;
        return write_if_changed(to, &bytes);
    }
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        copy(&entry.path(), &to.join(entry.file_name()))?;
    }
    Ok(())
}

/// Leaves an unchanged file alone, since another process may be serving it.
fn write_if_changed(path: &Path, bytes: &[u8]) -> Result<()> {
    if fs::read(path).is_ok_and(|old| old == bytes) {
        return Ok(());
    }
    fs::write(path, bytes).with_context(|| format!("cannot write {}", path.display()))
}
