//! A static file server on loopback, for the demos and their tests.

use std::{
    fs::File,
    io::{self, ErrorKind},
    net::{Ipv4Addr, SocketAddr, TcpListener},
    path::{Path, PathBuf},
    sync::{Arc, PoisonError, RwLock},
    thread,
};

use anyhow::{Context, Result, anyhow};
use tiny_http::{Header, Request, Response, ResponseBox};

/// A folder, served at `/<name>/` and listed on the index at `/`.
#[derive(Clone)]
pub struct Mount {
    /// The first part of its address.
    pub name: String,
    /// What the index says about it.
    pub description: String,
    /// The folder, with an `index.html` in it.
    pub folder: PathBuf,
}

/// Serves until it is dropped.
pub struct Server {
    address: SocketAddr,
    http: Arc<tiny_http::Server>,
    mounts: Arc<RwLock<Vec<Mount>>>,
}

/// Listens on loopback: on `port`, or on any free one if that is busy or 0.
pub fn listen(port: u16) -> Result<TcpListener> {
    let listener = match TcpListener::bind((Ipv4Addr::LOCALHOST, port)) {
        Err(error) if error.kind() == ErrorKind::AddrInUse => {
            eprintln!("Port {port} is busy; taking another.");
            TcpListener::bind((Ipv4Addr::LOCALHOST, 0))
        }
        other => other,
    };
    listener.with_context(|| format!("cannot listen on port {port}"))
}

impl Server {
    /// Starts serving on `port`, or on another if that is busy.
    pub fn start(port: u16, mounts: Vec<Mount>) -> Result<Self> {
        let listener = listen(port)?;
        let address = listener.local_addr()?;
        let http = tiny_http::Server::from_listener(listener, None).map_err(|e| anyhow!(e))?;
        let (http, mounts) = (Arc::new(http), Arc::new(RwLock::new(mounts)));

        let (incoming, served) = (Arc::clone(&http), Arc::clone(&mounts));
        thread::spawn(move || {
            for request in incoming.incoming_requests() {
                let mounts = served
                    .read()
                    .unwrap_or_else(PoisonError::into_inner)
                    .clone();
                // A browser that leaves in mid-answer is no fault of ours.
                thread::spawn(move || answer(request, &mounts).ok());
            }
        });
        Ok(Self {
            address,
            http,
            mounts,
        })
    }

    /// Serves one more folder from now on.
    pub fn add(&self, mount: Mount) {
        let mounts = self.mounts.write();
        mounts.unwrap_or_else(PoisonError::into_inner).push(mount);
    }

    /// The address of the index, with its final slash.
    pub fn url(&self) -> String {
        format!("http://{}/", self.address)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.http.unblock();
    }
}

fn answer(request: Request, mounts: &[Mount]) -> io::Result<()> {
    let url = request.url();
    let path = url.split_once('?').map_or(url, |(path, _)| path);
    let response = route(path, mounts).unwrap_or_else(|| {
        let response = Response::from_string("Not found");
        response.with_status_code(404).boxed()
    });
    request.respond(response.with_header(header("Cache-Control", "no-cache")))
}

fn route(path: &str, mounts: &[Mount]) -> Option<ResponseBox> {
    let parts: Vec<&str> = path.strip_prefix('/')?.split('/').collect();
    let mount = |name| mounts.iter().find(|mount| mount.name == name);
    match parts.as_slice() {
        [""] => {
            let response = Response::from_string(index(mounts));
            Some(response.with_header(content_type("html")).boxed())
        }
        // Browsers ask unprompted, and log an error if refused.
        ["favicon.ico"] => Some(Response::empty(204).boxed()),
        [name] => {
            let location = header("Location", &format!("/{}/", mount(*name)?.name));
            Some(Response::empty(302).with_header(location).boxed())
        }
        [name, rest @ ..] => file(&mount(*name)?.folder, rest),
        [] => None,
    }
}

fn file(folder: &Path, parts: &[&str]) -> Option<ResponseBox> {
    let leaves_folder = |part: &&str| *part == ".." || part.contains(['\\', ':']);
    if parts.iter().any(leaves_folder) {
        return None;
    }
    let path = match parts {
        [""] => folder.join("index.html"),
        _ => folder.join(parts.iter().collect::<PathBuf>()),
    };
    let file = path.is_file().then(|| File::open(&path))?.ok()?;
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    let response = Response::from_file(file).with_header(content_type(&extension));
    Some(response.boxed())
}

fn index(mounts: &[Mount]) -> String {
    let link = |mount: &Mount| {
        let (name, description) = (&mount.name, &mount.description);
        format!(r#"<a href="/{name}/"><b>/{name}/</b> {description}</a>"#)
    };
    include_str!("index.html").replace(
        "<!-- links -->",
        &String::from_iter(mounts.iter().map(link)),
    )
}

fn content_type(extension: &str) -> Header {
    let mime = match extension {
        "html" => "text/html; charset=utf-8",
        "css" => "text/css; charset=utf-8",
        "js" => "text/javascript; charset=utf-8",
        "wasm" => "application/wasm",
        "json" => "application/json",
        "svg" => "image/svg+xml",
        "png" => "image/png",
        _ => "application/octet-stream",
    };
    header("Content-Type", mime)
}

fn header(name: &str, value: &str) -> Header {
    Header::from_bytes(name, value).expect("our headers are ASCII")
}
