//! The demos, built and served as `cargo xtask demo` does.

use std::{
    any::Any,
    collections::BTreeMap,
    path::{Path, PathBuf},
    process::Command,
    sync::{Mutex, PoisonError},
};

use xtask::{
    cargo::Profile,
    web::{self, Mount, Server},
};

use crate::program::Program;

/// By package. Each is built once in a process.
type Built<T> = Mutex<BTreeMap<&'static str, T>>;

/// A server on loopback, with a port of its own. It stops when dropped.
pub struct Site {
    base: String,
    _server: Box<dyn Any + Send + Sync>,
}

impl Site {
    /// The Leptos demo.
    pub fn leptos() -> Self {
        Self::page("leptos", "demo-leptos")
    }

    /// The egui demo, which needs [`Browser::with_webgl`](crate::Browser::with_webgl).
    pub fn egui() -> Self {
        Self::page("egui", "demo-egui")
    }

    /// The Leptos screen of the typing scenarios.
    pub fn scenarios() -> Self {
        Self::page("scenarios", "scenarios-page")
    }

    /// A package's page, served at `/<name>/`.
    pub fn page(name: &str, package: &'static str) -> Self {
        static BUILT: Built<PathBuf> = Mutex::new(BTreeMap::new());
        let build = || web::build(package, Profile::Dev).unwrap();
        let mut built = BUILT.lock().unwrap_or_else(PoisonError::into_inner);
        Self::folder(name, built.entry(package).or_insert_with(build))
    }

    /// The server-rendered example.
    pub fn ssr() -> Self {
        Self::server("demo-leptos-ssr")
    }

    /// A package that is both a server and its pages' script.
    pub fn server(package: &'static str) -> Self {
        static BUILT: Built<Command> = Mutex::new(BTreeMap::new());
        let build = || web::ssr_server(package, Profile::Dev).unwrap();
        let mut built = BUILT.lock().unwrap_or_else(PoisonError::into_inner);
        let built = built.entry(package).or_insert_with(build);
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
