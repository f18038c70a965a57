//! Times `cargo build` on a crate of 50 models, after an edit.

use std::fmt::Write;

use anyhow::Result;
use bench_measure::{Target, interleave, row, seconds};
use xtask::{
    process::Run,
    scratch::Crate,
    workspace::{Workspace, root},
};

const TYPES: [&str; 10] = [
    "u64",
    "String",
    "bool",
    "f64",
    "Option<String>",
    "Vec<u32>",
    "i32",
    "String",
    "bool",
    "Option<u64>",
];

#[derive(Clone, Copy)]
enum Side {
    Ours,
    Stores,
}

#[derive(Clone, Copy)]
struct Build {
    is_incremental: bool,
    /// Generic code costs nothing until something uses it.
    uses_models: bool,
}

fn main() {
    let target = Target::Times(1.0);
    for (name, target, is_incremental, uses_models) in [
        ("Rebuild 50 models", target, true, false),
        ("Rebuild 50 models, not incremental", target, false, false),
        ("Rebuild 50 models in use", Target::None, true, true),
        (
            "Rebuild 50 models in use, not incremental",
            Target::None,
            false,
            true,
        ),
    ] {
        let build = Build {
            is_incremental,
            uses_models,
        };
        row(name, "`derive(Store, Patch)`", target, || {
            let [ours, peer] =
                [Side::Ours, Side::Stores].map(|side| rebuilds(side, build).unwrap());
            interleave(5, ours, peer)
        });
    }
}

/// Returns a function that edits the crate and gives the seconds that its build takes.
fn rebuilds(side: Side, build: Build) -> Result<impl FnMut() -> f64> {
    let (name, dependencies) = match side {
        Side::Ours => {
            let core = root().join("mutekt-core");
            let line = format!("mutekt-core = {{ path = {core:?}, default-features = false }}");
            ("models-ours", line)
        }
        Side::Stores => (
            "models-stores",
            "reactive_graph = \"0.2\"\nreactive_stores = \"0.4\"".to_owned(),
        ),
    };
    let folder = Workspace::get()?.target_dir.join("tmp").join(name);
    let models = Crate::create(&folder, name, &format!("[dependencies]\n{dependencies}"))?;
    let source = source(side, build)?;

    let mut edits = 0;
    let mut rebuild = move || {
        edits += 1;
        let edited = format!("{source}pub fn edits() -> u32 {{ {edits} }}\n");
        models.write("src/lib.rs", &edited).unwrap();
        let mut cargo = models.cargo("build").unwrap();
        cargo.arg("--quiet");
        cargo.env(
            "CARGO_INCREMENTAL",
            u8::from(build.is_incremental).to_string(),
        );
        seconds(|| cargo.run().unwrap())
    };
    // This one also builds the dependencies, and fills the incremental cache.
    rebuild();
    Ok(rebuild)
}

fn source(side: Side, build: Build) -> Result<String> {
    let (imports, derives) = match side {
        Side::Ours => ("use mutekt_core::prelude::*;", "MutableModel"),
        Side::Stores => ("use reactive_stores::{Patch, Store};", "Store, Patch"),
    };
    let mut text = format!("{imports}\n");
    for model in (0..50).map(|number| format!("Model{number}")) {
        writeln!(text, "#[derive(Clone, PartialEq, Default, {derives})]")?;
        writeln!(text, "pub struct {model} {{")?;
        for (number, field_type) in TYPES.iter().enumerate() {
            writeln!(text, "    pub field{number}: {field_type},")?;
        }
        writeln!(text, "}}")?;
        if build.uses_models {
            writeln!(text, "impl {model} {{ pub fn run(self, next: Self) {{")?;
            writeln!(text, "{} }} }}", usage(side))?;
        }
    }
    Ok(text)
}

/// Writes one field, then replaces the model so that only changed fields wake.
fn usage(side: Side) -> &'static str {
    match side {
        Side::Ours => "let model = self.mutable(); model.field0.set(1); model.set(next);",
        Side::Stores => {
            "use reactive_graph::traits::Set;
            let store = Store::new(self); store.field0().set(1); store.patch(next);"
        }
    }
}
