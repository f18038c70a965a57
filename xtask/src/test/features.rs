//! Checks that each feature of each library builds alone.

use std::{panic::resume_unwind, thread};

use anyhow::{Result, ensure};

use crate::{
    cargo::{self, Platform},
    process::{Run, step},
    workspace::{LIBRARIES, Workspace},
};

const RUNTIMES: [&str; 3] = ["tokio", "wasm-bindgen-futures", "gloo-timers"];

pub fn each_alone() -> Result<()> {
    core_needs_no_runtime()?;
    adapters_leave_the_runtime_to_the_program()?;
    for library in LIBRARIES.iter().filter(|name| **name != "mutekt-derive") {
        let features = Workspace::get()?.package(library)?.features.iter();
        let features = features.map(String::as_str).filter(|f| *f != "default");
        for feature in std::iter::once("").chain(features) {
            step(format!("{library} with features [{feature}]"));
            // One crate's check uses one core, and the platforms build in different folders.
            let (native, wasm) = thread::scope(|scope| {
                let wasm = scope.spawn(|| lint(Platform::Wasm, library, feature));
                (lint(Platform::Native, library, feature), wasm.join())
            });
            native.and(wasm.unwrap_or_else(|panic| resume_unwind(panic)))?;
        }
    }
    Ok(())
}

fn lint(platform: Platform, library: &str, feature: &str) -> Result<()> {
    platform
        .cargo("clippy")?
        .args(["--package", library, "--no-default-features"])
        .args(["--features", feature, "--", "-D", "warnings"])
        .run()
}

fn core_needs_no_runtime() -> Result<()> {
    for target in ["host-tuple", crate::setup::WASM] {
        let tree = cargo::command()
            .args(["tree", "--package", "mutekt-core", "--no-default-features"])
            .args(["--edges", "normal", "--prefix", "none", "--target", target])
            .read()?;
        for name in tree.lines().filter_map(|line| line.split(' ').next()) {
            ensure!(
                !RUNTIMES.contains(&name),
                "without default features, mutekt-core still depends on {name}"
            );
        }
    }
    Ok(())
}

fn adapters_leave_the_runtime_to_the_program() -> Result<()> {
    for adapter in ["mutekt-egui", "mutekt-leptos"] {
        let features = cargo::command()
            .args(["tree", "--package", adapter, "--invert", "mutekt-core"])
            .args(["--edges", "normal", "--depth", "0", "--format", "{f}"])
            .read()?;
        ensure!(
            !features.contains("scope"),
            "{adapter} switches on mutekt-core's feature `scope`"
        );
    }
    Ok(())
}
