use mutekt_core::prelude::*;

#[derive(PartialEq)]
struct Socket;

#[derive(PartialEq, MutableModel)]
struct Client {
    name: String,
    socket: Socket,
}

impl Clone for Client {
    fn clone(&self) -> Self {
        Self { name: self.name.clone(), socket: Socket }
    }
}

fn main() {}
