use mutekt_core::prelude::*;

#[derive(Clone, PartialEq, MutableModel)]
enum Block {
    Text(#[mutekt(key)] u32, String),
    Rule(#[mutekt(key)] u64),
}

fn main() {}
