//! Makes a new crate outside the checkout, adds the libraries to it, and runs `app/main.rs`.

use std::{fs, path::Path, process::Command};

use anyhow::Result;
use tempfile::TempDir;
use xtask::{
    cargo,
    process::Run,
    scratch::Crate,
    workspace::{LIBRARIES, Workspace, root},
};

/// What a user names. The derive comes with core.
const DIRECT: [&str; 3] = ["mutekt-core", "mutekt-egui", "mutekt-leptos"];

#[test]
fn a_new_crate_runs_with_the_libraries_from_a_git_url() -> Result<()> {
    // One address for every run, since cargo keeps a clone of each address that it has seen.
    let repository = Path::new(env!("CARGO_TARGET_TMPDIR")).join("install-repository");
    commit_working_tree(&repository)?;

    let url = format!("file://{}", repository.display());
    run_app("app-from-git", &format!("git = {url:?}"), "")
}

#[test]
fn a_new_crate_runs_with_the_libraries_from_cargo_package() -> Result<()> {
    let packed = TempDir::new()?;
    cargo::command()
        .args(["package", "--quiet", "--allow-dirty", "--no-verify"])
        .args(LIBRARIES.iter().flat_map(|name| ["--package", name]))
        .arg("--target-dir")
        .arg(packed.path())
        .run()?;

    let version = &Workspace::get()?.package("mutekt-core")?.version;
    let mut patches = "[patch.crates-io]\n".to_owned();
    for name in LIBRARIES {
        let archive = format!("package/{name}-{version}.crate");
        let mut tar = Command::new("tar");
        tar.current_dir(&packed).args(["-xmf", &archive]).run()?;
        let folder = packed.path().join(format!("{name}-{version}"));
        assert_ready_to_publish(&folder)?;
        patches += &format!("{name} = {{ path = {folder:?} }}\n");
    }
    run_app(
        "app-from-package",
        &format!("version = {version:?}"),
        &patches,
    )
}

fn run_app(name: &str, source: &str, patches: &str) -> Result<()> {
    let ours = String::from_iter(DIRECT.map(|name| format!("{name} = {{ {source} }}\n")));
    let tables = format!("[dependencies]\negui = \"0.38\"\nleptos = \"0.8\"\n{ours}\n{patches}");
    let folder = TempDir::new()?;
    let app = Crate::create(folder.path(), name, &tables)?;
    app.write("src/main.rs", include_str!("../app/main.rs"))?;

    let printed = app.cargo("run")?.read()?;
    assert_eq!(printed, "egui shows Ada\nLeptos shows Ada Lovelace");
    Ok(())
}

fn assert_ready_to_publish(folder: &Path) -> Result<()> {
    for licence in ["LICENSE-APACHE", "LICENSE-MIT"] {
        let packed = fs::read(folder.join(licence)).ok();
        let is_the_same = packed == Some(fs::read(root().join(licence))?);
        assert!(is_the_same, "{folder:?} lacks the project's {licence}");
    }
    let manifest = fs::read_to_string(folder.join("Cargo.toml"))?;
    for key in ["description", "keywords", "license", "rust-version"] {
        let has_key = manifest.contains(&format!("\n{key} = "));
        assert!(has_key, "{folder:?} has no {key}");
    }
    assert!(
        manifest.contains("[package.metadata.docs.rs]"),
        "{folder:?}"
    );
    assert!(folder.join("README.md").exists(), "{folder:?}");
    Ok(())
}

/// Commits the files as they are now, so that the test sees edits that are not committed yet.
fn commit_working_tree(repository: &Path) -> Result<()> {
    if repository.exists() {
        fs::remove_dir_all(repository)?;
    }
    fs::create_dir_all(repository)?;
    let git = |args: &[&str]| {
        let mut git = Command::new("git");
        // With fixed names and dates, the same files make the same commit, which cargo has built.
        for role in ["AUTHOR", "COMMITTER"] {
            git.env(format!("GIT_{role}_NAME"), "test");
            git.env(format!("GIT_{role}_EMAIL"), "test@localhost");
            git.env(format!("GIT_{role}_DATE"), "2000-01-01T00:00:00Z");
        }
        git.env("GIT_CONFIG_GLOBAL", "/dev/null");
        git.current_dir(repository).args(args).run()
    };
    let working_tree = format!("--work-tree={}", root().display());
    git(&["init", "--quiet", "--initial-branch=main"])?;
    git(&[&working_tree, "add", "--all"])?;
    git(&["commit", "--quiet", "--message=Snapshot"])
}
