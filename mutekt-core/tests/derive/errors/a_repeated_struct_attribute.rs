use mutekt_core::prelude::*;

#[derive(Clone, PartialEq, MutableModel)]
#[mutekt(crate = mutekt_core, crate = mutekt_core)]
struct Note {
    id: u64,
}

fn main() {}
