//! `cargo xtask test`: the list of stages, and the order in which they run.

mod features;
mod lints;
mod suites;

use std::time::Instant;

use anyhow::{Context, Result, bail, ensure};

use crate::process::step;
use suites::Selection;

struct Stage {
    name: &'static str,
    description: &'static str,
    work: Work,
}

enum Work {
    Whole(fn() -> Result<()>),
    Tests(fn(&Selection) -> Result<()>),
}

/// The quickest to fail come first.
const STAGES: &[Stage] = &[
    Stage::whole("fmt", "Formatting", lints::fmt),
    Stage::whole("clippy", "Lints, benchmarks included", lints::clippy),
    Stage::whole("clippy-wasm", "Lints for the browser", lints::clippy_wasm),
    Stage::whole("doc", "API documentation, with no warning", lints::doc),
    Stage::tests("native", "Tests that need no browser", suites::native),
    Stage::tests(
        "doctests",
        "Samples in the API and manual",
        suites::doctests,
    ),
    Stage::tests("loom", "Thread interleavings in core", suites::loom),
    Stage::whole("features", "Each feature alone", features::each_alone),
    Stage::tests("browser", "wasm-bindgen-test in Chromium", suites::browser),
    Stage::tests("e2e", "The demos, with real keys", suites::end_to_end),
    Stage::tests("install", "A new crate that uses ours", suites::install),
];

impl Stage {
    const fn whole(name: &'static str, description: &'static str, f: fn() -> Result<()>) -> Self {
        let work = Work::Whole(f);
        Self {
            name,
            description,
            work,
        }
    }

    const fn tests(
        name: &'static str,
        description: &'static str,
        f: fn(&Selection) -> Result<()>,
    ) -> Self {
        let work = Work::Tests(f);
        Self {
            name,
            description,
            work,
        }
    }

    fn run(&self, selection: &Selection) -> Result<()> {
        step(format!("[{}] {}", self.name, self.description));
        match self.work {
            Work::Tests(work) => work(selection),
            Work::Whole(work) => {
                ensure!(selection.is_everything(), "this stage takes no filter");
                work()
            }
        }
    }
}

pub fn describe_stages() -> String {
    let line = |stage: &Stage| format!("  {:<20} {}", stage.name, stage.description);
    STAGES.iter().map(line).collect::<Vec<_>>().join("\n")
}

pub fn one(name: &str, targets: &[String], filter: Option<&str>) -> Result<()> {
    let stage = STAGES.iter().find(|stage| stage.name == name);
    let stage = stage
        .with_context(|| format!("there is no stage `{name}`. Try:\n{}", describe_stages()))?;
    stage.run(&Selection { targets, filter })
}

/// Runs every stage, also after a failure, so that one run shows all that is wrong.
pub fn all() -> Result<()> {
    let (mut summary, mut failed) = (String::new(), Vec::new());
    let begun = Instant::now();
    for stage in STAGES {
        let started = Instant::now();
        let verdict = match stage.run(&Selection::default()) {
            Ok(()) => "passed",
            Err(error) => {
                eprintln!("error: {error:#}");
                failed.push(stage.name);
                "FAILED"
            }
        };
        let seconds = started.elapsed().as_secs();
        summary += &format!("  {:<12} {verdict} {seconds:>5} s\n", stage.name);
    }
    eprintln!("\n{summary}  {:>25} s", begun.elapsed().as_secs());
    if let [first, ..] = failed[..] {
        let names = failed.join(", ");
        bail!("failed: {names}. Run one again with `cargo xtask test {first}`");
    }
    Ok(())
}
