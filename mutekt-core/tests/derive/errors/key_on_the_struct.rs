use mutekt_core::prelude::*;

#[derive(Clone, PartialEq, MutableModel)]
#[mutekt(key)]
struct Note {
    id: u64,
}

fn main() {}
