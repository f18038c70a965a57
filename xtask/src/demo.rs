//! `cargo xtask demo`.

use std::{env, process::Command, thread};

use anyhow::{Result, ensure};

use crate::{
    cargo::{self, Profile},
    process::Run,
    setup,
    web::{self, Mount, Server},
};

/// A page, and where it is served.
pub struct Demo {
    name: &'static str,
    package: &'static str,
    description: &'static str,
}

pub const LEPTOS: Demo = Demo {
    name: "leptos",
    package: "demo-leptos",
    description: "HTML controls, bound with Leptos",
};

pub const EGUI: Demo = Demo {
    name: "egui",
    package: "demo-egui",
    description: "The desktop app on a canvas, bound with egui",
};

pub const EXAMPLES: [Demo; 2] = [
    Demo {
        name: "todomvc",
        package: "example-todomvc",
        description: "TodoMVC in Leptos",
    },
    Demo {
        name: "7guis",
        package: "example-7guis",
        description: "The seven tasks of 7GUIs in Leptos",
    },
];

/// Serves each page as soon as it is built.
pub fn pages(demos: &[Demo], port: u16, profile: Profile) -> Result<()> {
    let mut started = None;
    for demo in demos {
        let folder = web::build(demo.package, profile)?;
        let server = match &started {
            Some(server) => server,
            None => started.insert(Server::start(port, Vec::new())?),
        };
        server.add(Mount {
            name: demo.name.to_owned(),
            description: demo.description.to_owned(),
            folder,
        });
        println!("Serving on {}{}/", server.url(), demo.name);
    }
    println!("Press Ctrl+C to stop.");
    loop {
        thread::park();
    }
}

pub fn ssr(port: u16, profile: Profile) -> Result<()> {
    let mut server = web::ssr_server("demo-leptos-ssr", profile)?;
    // Port 0 leaves the choice to the server, so that nobody can take the port in between.
    let is_free = web::listen(port)?.local_addr()?.port() == port;
    let port = if is_free { port } else { 0 };
    server.arg(port.to_string()).take_over()
}

pub fn desktop(profile: Profile) -> Result<()> {
    ensure!(
        has_display(),
        "there is no display to open a window on: neither DISPLAY nor WAYLAND_DISPLAY is set. \
         `cargo xtask demo` serves the same app to a browser."
    );
    setup::window_libraries()?;
    let program = cargo::build_native("demo-egui", profile)?;
    println!("Opening the window.");
    Command::new(program).take_over()
}

fn has_display() -> bool {
    let is_set = |name| env::var_os(name).is_some_and(|value| !value.is_empty());
    cfg!(any(windows, target_os = "macos")) || is_set("DISPLAY") || is_set("WAYLAND_DISPLAY")
}
