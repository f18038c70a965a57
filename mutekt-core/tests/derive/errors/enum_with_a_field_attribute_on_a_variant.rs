use mutekt_core::prelude::*;

#[derive(Clone, PartialEq, MutableModel)]
enum Access {
    #[mutekt(secret)]
    Token(String),
}

fn main() {}
