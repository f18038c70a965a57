//! `cargo xtask bench`: builds and runs the programs in `benches/`, and prints one table.

use std::process::Command;

use anyhow::{Result, bail, ensure};

use crate::{
    cargo::{self, Profile},
    process::{Run, step},
};

/// A program that prints one line per row, with tabs between the cells.
struct Group {
    name: &'static str,
    package: &'static str,
    features: &'static str,
}

/// The program of group `x` is `bench-x`.
const GROUPS: [Group; 11] = [
    Group::new("state", "bench-state"),
    Group::new("memory", "bench-state"),
    Group::new("inspector", "bench-state").with_features("inspector"),
    Group::new("egui", "bench-egui"),
    Group::new("allocations", "bench-egui"),
    Group::new("notes", "bench-egui"),
    Group::new("ring", "bench-egui"),
    Group::new("leptos", DRIVERS),
    Group::new("table", DRIVERS),
    Group::new("size", DRIVERS),
    Group::new("rebuild", DRIVERS),
];

/// These measure a browser or a compiler, so their own speed does not matter.
const DRIVERS: &str = "bench-drivers";

const HEADER: &str = "Work\tBeside\tOurs\tPeer\tRatio\tMiddle half\tAt most\tResult";

impl Group {
    const fn new(name: &'static str, package: &'static str) -> Self {
        Self {
            name,
            package,
            features: "",
        }
    }

    const fn with_features(self, features: &'static str) -> Self {
        Self { features, ..self }
    }

    fn measure(&self, filter: &str) -> Result<String> {
        let bin = format!("bench-{}", self.name);
        let program = if self.package == DRIVERS {
            cargo::build_native(&bin, Profile::Dev)?
        } else {
            step(format!("Building {bin} (minutes, the first time)"));
            // The package alone, so that no feature of another one reaches the peers.
            cargo::command()
                .args(["build", "--release", "--package", self.package])
                .args(["--bin", &bin, "--features", self.features])
                .run()?;
            cargo::executable("release", &bin)?
        };
        step(format!("Measuring: {}", self.name));
        Command::new(program).arg(filter).read()
    }
}

pub fn describe_groups() -> String {
    GROUPS.map(|group| group.name).join(", ")
}

/// Measures one group or all, and in it the rows whose name holds `filter`.
pub fn run(group: Option<&str>, filter: &str) -> Result<()> {
    let is_chosen = |candidate: &&Group| group.is_none_or(|name| name == candidate.name);
    if let (Some(name), None) = (group, GROUPS.iter().find(is_chosen)) {
        bail!("there is no group `{name}`. Try: {}", describe_groups());
    }

    let (mut lines, mut failed) = (Vec::new(), Vec::new());
    for group in GROUPS.iter().filter(is_chosen) {
        match group.measure(filter) {
            Ok(output) => lines.extend(output.lines().map(str::to_owned)),
            Err(error) => {
                eprintln!("error: {error:#}");
                failed.push(group.name);
            }
        }
    }
    if !lines.is_empty() {
        let count = |verdict| lines.iter().filter(|line| line.ends_with(verdict)).count();
        let (met, missed) = (count("\tmet"), count("\tmissed"));
        println!("\n{}\n{met} met, {missed} missed", table(&lines));
    }
    ensure!(failed.is_empty(), "not measured: {}", failed.join(", "));
    ensure!(!lines.is_empty(), "no row's name holds `{filter}`");
    Ok(())
}

/// Markdown with aligned columns, for the terminal and the manual alike. Targets come first.
fn table(lines: &[String]) -> String {
    let header: Vec<&str> = HEADER.split('\t').collect();
    let cells = |line| {
        let padded = str::split(line, '\t').chain(std::iter::repeat(""));
        padded.take(header.len()).collect::<Vec<_>>()
    };
    let mut rows: Vec<_> = lines.iter().map(|line| cells(line)).collect();
    rows.sort_by_key(|row| row.ends_with(&[""]));
    rows.splice(0..0, [header.clone(), vec!["---"; header.len()]]);

    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
    let mut text = String::new();
    for row in &rows {
        for (column, cell) in row.iter().enumerate() {
            text += &format!("| {cell:<0$} ", width(column).unwrap_or(0));
        }
        text += "|\n";
    }
    text
}
