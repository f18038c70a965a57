//! The demos, built and served as `cargo xtask demo` does.

use std::{
    any::Any,
    path::{Path, PathBuf},
    process::Command,
    sync::OnceLock,
};

use xtask::{
    cargo::Profile,
    web::{self, Mount, Server},
};

use crate::program::Program;

/// A server on loopback, with a port of its own. It stops when dropped.
pub struct Site {
    base: String,
    _server: Box<dyn Any + Send + Sync>,
}

impl Site {
    /// The Leptos demo.
    pub fn leptos() -> Self {
        static BUILT: OnceLock<PathBuf> = OnceLock::new();
        Self::folder("leptos", BUILT.get_or_init(|| build("demo-leptos")))
    }

    /// The egui demo, which needs [`Browser::with_webgl`](crate::Browser::with_webgl).
    pub fn egui() -> Self {
        static BUILT: OnceLock<PathBuf> = OnceLock::new();
        Self::folder("egui", BUILT.get_or_init(|| build("demo-egui")))
    }

    /// The Leptos screen of the typing scenarios.
    pub fn scenarios() -> Self {
        static BUILT: OnceLock<PathBuf> = OnceLock::new();
        Self::folder("scenarios", BUILT.get_or_init(|| build("scenarios-page")))
    }

    /// The server-rendered example.
    pub fn ssr() -> Self {
        static BUILT: OnceLock<Command> = OnceLock::new();
        let built = BUILT.get_or_init(|| web::ssr_server(Profile::Dev).unwrap());
        let mut command = Command::new(built.get_program());
        let mut server = Program::start(command.args(built.get_args()).arg("0"));
        let base = server.wait_for_line("the server's address", |line| {
            let address = line.split(' ').find(|word| word.starts_with("http://"))?;
            Some(format!("{}/", address.trim_end_matches('/')))
        });
        let _server = Box::new(server);
        Self { base, _server }
    }

    /// Any folder with an `index.html`, served at `/<name>/`.
    pub fn folder(name: &str, folder: &Path) -> Self {
        let mount = Mount {
            name: name.to_owned(),
            description: String::new(),
            folder: folder.to_owned(),
        };
        let server = Server::start(0, vec![mount]).unwrap();
        Self {
            base: format!("{}{name}/", server.url()),
            _server: Box::new(server),
        }
    }

    /// The address of the front page, followed by `rest`, such as `#gallery`.
    pub fn url(&self, rest: &str) -> String {
        format!("{}{rest}", self.base)
    }
}

fn build(package: &str) -> PathBuf {
    web::build(package, Profile::Dev).unwrap()
}
