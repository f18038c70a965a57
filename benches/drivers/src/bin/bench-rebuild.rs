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

/// In place of the first of `TYPES`. The derive knows nothing of them, and has the compiler check more.
const OWN_TYPES: [&str; 3] = ["Address", "Option<Address>", "Vec<Address>"];

#[derive(Clone, Copy)]
enum Side {
    Ours,
    Stores,
}

#[derive(Clone, Copy)]
struct Build {
    is_incremental: bool,
    models: Models,
}

#[derive(Clone, Copy, PartialEq)]
enum Models {
    Flat,
    Nested,
    /// Generic code costs nothing until something uses it.
    InUse,
}

fn main() {
    for (name, target, models) in [
        ("Rebuild 50 models", Target::Times(1.1), Models::Flat),
        ("Rebuild 50 nested models", Target::None, Models::Nested),
        ("Rebuild 50 models in use", Target::None, Models::InUse),
    ] {
        for (manner, is_incremental) in [("", true), (", not incremental", false)] {
            let build = Build {
                is_incremental,
                models,
            };
            let name = format!("{name}{manner}");
            row(&name, "`derive(Store, Patch)`", target, || {
                let [ours, peer] =
                    [Side::Ours, Side::Stores].map(|side| rebuilds(side, build).unwrap());
                interleave(5, ours, peer)
            });
        }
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
    let mut types = TYPES;
    if build.models == Models::Nested {
        types[..OWN_TYPES.len()].copy_from_slice(&OWN_TYPES);
        writeln!(text, "#[derive(Clone, PartialEq, Default, {derives})]")?;
        writeln!(text, "pub struct Address {{ pub city: String }}")?;
    }
    for model in (0..50).map(|number| format!("Model{number}")) {
        writeln!(text, "#[derive(Clone, PartialEq, Default, {derives})]")?;
        writeln!(text, "pub struct {model} {{")?;
        for (number, field_type) in types.iter().enumerate() {
            writeln!(text, "    pub field{number}: {field_type},")?;
        }
        writeln!(text, "}}")?;
        if build.models == Models::InUse {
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
