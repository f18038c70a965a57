//! Reads the command line and hands over to a command.

use anyhow::{Result, bail};
use lexopt::{Parser, prelude::*};

use crate::{bench, cargo::Profile, demo, semver, test, web};

const HELP: &str = "\
Usage: cargo xtask <command>

  demo [leptos|egui]   Serve both browser demos, or one, on loopback   [--port N] [--release]
  demo examples        Serve 7GUIs and TodoMVC in Leptos               [--port N] [--release]
  demo ssr             Serve the server-rendered Leptos example        [--port N] [--release]
  demo desktop         Open the egui demo in a window                  [--release]
  build <package>      Build a browser page and print its folder       [--release]
  test                 Run every stage below
  test <stage>         Run one stage                                   [--test TARGET] [FILTER]
  bench                Measure against the peers
  bench <group>        Measure one group, or its rows that hold FILTER [FILTER]
  semver <commit>      Check the public API against that of a commit
";

/// Runs the command that the process's arguments name.
pub fn run() -> Result<()> {
    let mut parser = Parser::from_env();
    let command = match parser.next()? {
        Some(Value(command)) => command.string()?,
        None | Some(Short('h') | Long("help")) => "help".to_owned(),
        Some(other) => return Err(other.unexpected().into()),
    };
    let accepted: &[&str] = match command.as_str() {
        "demo" => &["port", "release"],
        "build" => &["release"],
        "test" => &["test"],
        _ => &[],
    };
    let args = Args::parse(parser, accepted)?;
    let words: Vec<&str> = args.words.iter().map(String::as_str).collect();
    let Args { port, profile, .. } = args;

    match (command.as_str(), words.as_slice()) {
        (command, _) if command == "help" || args.help => {
            let (stages, groups) = (test::describe_stages(), bench::describe_groups());
            println!("{HELP}\nStages:\n{stages}\n\nGroups: {groups}");
            Ok(())
        }
        ("demo", []) => demo::pages(&[demo::LEPTOS, demo::EGUI], port, profile),
        ("demo", ["leptos"]) => demo::pages(&[demo::LEPTOS], port, profile),
        ("demo", ["egui"]) => demo::pages(&[demo::EGUI], port, profile),
        ("demo", ["examples"]) => demo::pages(&demo::EXAMPLES, port, profile),
        ("demo", ["ssr"]) => demo::ssr(port, profile),
        ("demo", ["desktop"]) => demo::desktop(profile),
        ("build", [package]) => {
            println!("{}", web::build(package, profile)?.display());
            Ok(())
        }
        ("test", []) if args.targets.is_empty() => test::all(),
        ("test", [stage]) => test::one(stage, &args.targets, None),
        ("test", [stage, filter]) => test::one(stage, &args.targets, Some(filter)),
        ("bench", []) => bench::run(None, ""),
        ("bench", [group]) => bench::run(Some(group), ""),
        ("bench", [group, filter]) => bench::run(Some(group), filter),
        ("semver", [commit]) => semver::check(commit),
        _ => bail!(
            "`{}` is not a command; see `cargo xtask help`",
            [&[command.as_str()], words.as_slice()].concat().join(" ")
        ),
    }
}

struct Args {
    words: Vec<String>,
    targets: Vec<String>,
    port: u16,
    profile: Profile,
    help: bool,
}

impl Args {
    fn parse(mut parser: Parser, accepted: &[&str]) -> Result<Self> {
        let mut args = Self {
            words: Vec::new(),
            targets: Vec::new(),
            port: 8080,
            profile: Profile::Dev,
            help: false,
        };
        while let Some(arg) = parser.next()? {
            match arg {
                Value(word) => args.words.push(word.string()?),
                Short('h') | Long("help") => args.help = true,
                Long(name) if !accepted.contains(&name) => return Err(arg.unexpected().into()),
                Long("port") => args.port = parser.value()?.parse()?,
                Long("release") => args.profile = Profile::Release,
                Long("test") => args.targets.push(parser.value()?.string()?),
                _ => return Err(arg.unexpected().into()),
            }
        }
        Ok(args)
    }
}
