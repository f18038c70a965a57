use mutekt_core::prelude::*;

#[derive(Clone, PartialEq, MutableModel)]
enum Block {
    Text(#[mutekt(key)] u32, #[mutekt(key)] String),
    Rule(#[mutekt(key)] u32),
}

fn main() {}
