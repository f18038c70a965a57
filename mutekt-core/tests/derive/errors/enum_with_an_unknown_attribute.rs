use mutekt_core::prelude::*;

#[derive(Clone, PartialEq, MutableModel)]
#[mutekt(label = "Access")]
enum Access {
    Token(String),
}

fn main() {}
