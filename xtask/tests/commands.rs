//! The demo server, and what the command line says when it cannot do what was asked.

use std::{fs, process::Command};

use tempfile::TempDir;
use ureq::Agent;
use xtask::web::{self, Mount, Server};

fn serve(port: u16) -> (Server, TempDir) {
    let parent = TempDir::new().unwrap();
    let folder = parent.path().join("site");
    fs::create_dir(&folder).unwrap();
    fs::write(folder.join("index.html"), "front").unwrap();
    fs::write(folder.join("app.wasm"), "module").unwrap();
    fs::write(parent.path().join("outside.txt"), "outside").unwrap();
    let mount = Mount {
        name: "app".to_owned(),
        description: "An app".to_owned(),
        folder,
    };
    let server = Server::start(port, Vec::new()).unwrap();
    assert_eq!(get(&server, "app/").0, 404);
    server.add(mount);
    (server, parent)
}

/// The status, the content type and the body.
fn get(server: &Server, path: &str) -> (u16, String, String) {
    let config = Agent::config_builder()
        .proxy(None)
        .http_status_as_error(false);
    let request = Agent::from(config.build()).get(server.url() + path);
    let mut response = request.call().unwrap();
    let content_type = response.headers()["content-type"]
        .to_str()
        .unwrap()
        .to_owned();
    let body = response.body_mut().read_to_string().unwrap();
    (response.status().as_u16(), content_type, body)
}

fn refusal(args: &[&str]) -> String {
    let mut xtask = Command::new(env!("CARGO_BIN_EXE_xtask"));
    xtask.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
    let output = xtask.args(args).output().unwrap();
    assert!(!output.status.success());
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn the_index_links_to_a_page_that_is_served_with_its_module() {
    let (server, _folder) = serve(0);
    assert!(server.url().starts_with("http://127.0.0.1:"));
    assert!(get(&server, "").2.contains(r#"href="/app/""#));
    for path in ["app", "app/", "app/?screen=notes"] {
        assert_eq!(get(&server, path).2, "front");
    }
    assert_eq!(get(&server, "app/app.wasm").1, "application/wasm");
}

#[test]
fn a_file_that_is_missing_or_outside_the_folder_is_not_found() {
    let (server, _folder) = serve(0);
    for path in ["other/", "app/missing.js", "app/../outside.txt"] {
        assert_eq!(get(&server, path).0, 404, "{path}");
    }
}

#[test]
fn a_busy_port_gives_way_to_a_free_one() {
    let taken = web::listen(0).unwrap();
    let port = taken.local_addr().unwrap().port();
    let (server, _folder) = serve(port);
    assert!(!server.url().contains(&format!(":{port}/")));
    assert_eq!(get(&server, "app/").2, "front");
}

#[cfg(target_os = "linux")]
#[test]
fn the_desktop_demo_says_that_there_is_no_display() {
    assert!(refusal(&["demo", "desktop"]).contains("there is no display"));
}

#[test]
fn a_mistyped_word_is_refused_with_what_would_work() {
    assert!(refusal(&["dmeo"]).contains("cargo xtask help"));
    assert!(refusal(&["test", "clipy"]).contains("clippy-wasm"));
    assert!(refusal(&["test", "native", "--test", "none"]).contains("commands"));
    assert!(refusal(&["bench", "stat"]).contains("state, memory"));
    assert!(refusal(&["semver", "no-such-commit"]).contains("is not a commit"));
}
