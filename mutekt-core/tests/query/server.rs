//! A server whose requests the test answers, in any order.

use std::{
    io,
    pin::Pin,
    sync::{Arc, Mutex},
};

use futures::channel::oneshot;
use mutekt_core::{prelude::*, query::Query};
use tokio::time::Instant;

use crate::pass;

type Answer = io::Result<String>;
type Reply = Pin<Box<dyn Future<Output = Answer> + Send>>;

#[derive(Clone, Default)]
pub struct Server(Arc<Mutex<Vec<Request>>>);

struct Request {
    key: &'static str,
    at: Instant,
    reply: Option<oneshot::Sender<Option<Answer>>>,
}

impl Server {
    pub fn fetch(&self) -> impl Fn(&'static str) -> Reply + use<> {
        let server = self.clone();
        move |key| {
            let (reply, answer) = oneshot::channel();
            let (at, reply) = (Instant::now(), Some(reply));
            server.0.lock().unwrap().push(Request { key, at, reply });
            Box::pin(async { answer.await.unwrap().expect("the test asked for a panic") })
        }
    }

    /// The key of every request so far.
    pub fn asked(&self) -> Vec<&'static str> {
        self.0.lock().unwrap().iter().map(|it| it.key).collect()
    }

    /// The keys of the requests that somebody still waits for.
    pub fn open(&self) -> Vec<&'static str> {
        let is_open = |it: &&Request| it.reply.as_ref().is_some_and(|it| !it.is_canceled());
        let requests = self.0.lock().unwrap();
        requests.iter().filter(is_open).map(|it| it.key).collect()
    }

    /// The milliseconds from each request to the next.
    pub fn gaps(&self) -> Vec<u128> {
        let gap = |pair: &[Request]| (pair[1].at - pair[0].at).as_millis();
        self.0.lock().unwrap().windows(2).map(gap).collect()
    }

    pub async fn answer(&self, request: usize, value: &str) {
        self.reply(request, Some(Ok(value.to_owned()))).await;
    }

    pub async fn fail(&self, request: usize, error: &str) {
        self.reply(request, Some(Err(io::Error::other(error))))
            .await;
    }

    pub async fn panic(&self, request: usize) {
        self.reply(request, None).await;
    }

    async fn reply(&self, request: usize, answer: Option<Answer>) {
        pass(0).await;
        let reply = self.0.lock().unwrap()[request].reply.take();
        _ = reply.unwrap().send(answer);
        pass(0).await;
    }
}

pub fn setup() -> (Scope, Mutable<&'static str>, Server) {
    (Scope::new(), Mutable::from_value("a"), Server::default())
}

/// The three flows as one text: the value or `-`, then `loading` and the error.
pub fn screen(query: &Query<String, io::Error>) -> StateFlow<String> {
    let flows = (&query.value(), &query.is_loading(), &query.error());
    combine(flows, |(value, is_loading, error)| {
        let mut words = vec![value.clone().unwrap_or("-".into())];
        words.extend(is_loading.then(|| "loading".into()));
        words.extend(error.as_ref().map(ToString::to_string));
        words.join(" ")
    })
}

pub fn shown(query: &Query<String, io::Error>) -> String {
    screen(query).get()
}
