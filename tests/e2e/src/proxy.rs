//! Stands before a site of ours on loopback, and makes its `/api/` slow or faulty.

use std::{
    io::{self, BufRead, BufReader, Write},
    net::{Ipv4Addr, SocketAddr, TcpListener, TcpStream},
    sync::{Arc, Condvar, Mutex, Weak},
    thread,
};

use crate::Site;

/// What becomes of a request under `/api/`.
#[derive(Clone, Copy, PartialEq, Default, Debug)]
pub enum Fault {
    /// It is answered.
    #[default]
    None,
    /// It waits, until another fault is set.
    Slow,
    /// It gets status 503.
    Fails,
    /// The connection is closed in the middle of the answer.
    Drops,
}

/// A port of its own, which forwards `GET` requests. It stops when dropped.
pub struct Proxy {
    address: SocketAddr,
    shared: Arc<Shared>,
    _site: Site,
}

#[derive(Default)]
struct Shared {
    fault: Mutex<Fault>,
    changed: Condvar,
    calls: Mutex<Vec<String>>,
}

impl Proxy {
    /// Forwards to `site`, at first with no fault.
    pub fn before(site: Site) -> Self {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
        let (address, shared) = (listener.local_addr().unwrap(), Arc::default());
        let url = site.url("");
        let upstream = url.split('/').nth(2).unwrap().parse().unwrap();
        let weak = Arc::downgrade(&shared);
        thread::spawn(move || accept(&listener, upstream, &weak));
        Self {
            address,
            shared,
            _site: site,
        }
    }

    /// The address of the front page, followed by `rest`.
    pub fn url(&self, rest: &str) -> String {
        format!("http://{}/{rest}", self.address)
    }

    /// Holds for the requests that are waiting, and for later ones.
    pub fn set_fault(&self, fault: Fault) {
        *self.shared.fault.lock().unwrap() = fault;
        self.shared.changed.notify_all();
    }

    /// The path and query of each request under `/api/` so far.
    pub fn calls(&self) -> Vec<String> {
        self.shared.calls.lock().unwrap().clone()
    }
}

impl Drop for Proxy {
    fn drop(&mut self) {
        self.set_fault(Fault::Drops);
        self.shared = Arc::default();
        // Wakes the listener, which finds that it is not wanted.
        _ = TcpStream::connect(self.address);
    }
}

fn accept(listener: &TcpListener, upstream: SocketAddr, shared: &Weak<Shared>) {
    for client in listener.incoming().flatten() {
        let Some(shared) = shared.upgrade() else {
            return;
        };
        // An error here is a client that left, as one that cancels does.
        thread::spawn(move || _ = serve(client, upstream, &shared));
    }
}

fn serve(mut client: TcpStream, upstream: SocketAddr, shared: &Shared) -> io::Result<()> {
    let lines = BufReader::new(&client).lines().map_while(Result::ok);
    let head: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
    let Some(path) = head.first().and_then(|line| line.split(' ').nth(1)) else {
        return Ok(());
    };
    let mut fault = Fault::None;
    if path.starts_with("/api/") {
        shared.calls.lock().unwrap().push(path.to_owned());
        let (now, is_slow) = (shared.fault.lock().unwrap(), |it: &mut _| {
            *it == Fault::Slow
        });
        fault = *shared.changed.wait_while(now, is_slow).unwrap();
    }
    let mut answer = |status: &str, length: usize, body: &str| {
        let headers = format!("Content-Length: {length}\r\nConnection: close");
        write!(client, "HTTP/1.1 {status}\r\n{headers}\r\n\r\n{body}")
    };
    match fault {
        Fault::Fails => answer("503 Service Unavailable", 4, "Busy"),
        Fault::Drops => answer("200 OK", 1000, "{"),
        Fault::None | Fault::Slow => {
            let mut server = TcpStream::connect(upstream)?;
            let headers = format!("Host: {upstream}\r\nConnection: close");
            write!(server, "GET {path} HTTP/1.1\r\n{headers}\r\n\r\n")?;
            io::copy(&mut server, &mut client).map(drop)
        }
    }
}
