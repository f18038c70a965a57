use mutekt_core::prelude::*;

#[derive(Clone, PartialEq, MutableModel)]
enum Page {
    Loaded(#[mutekt(range = 0..=9)] String),
}

fn main() {}
